package io.dovetail.core.function;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.expr.ScalarFunction;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Splits a condition at its ANDs; {@code (a AND b) OR (a AND c)} gives a, and {@code b OR c}. */
final class Conjuncts {
  private Conjuncts() {}

  static List<Expr> of(Expr condition) {
    List<Expr> conjuncts = new ArrayList<>();
    for (Expr operand : Logic.AND.operands(condition)) {
      Optional<Expr> plainer = PlainConditions.of(operand);
      if (plainer.isPresent()) {
        conjuncts.addAll(of(plainer.get()));
      } else if (operand instanceof Call call && call.function() == Logic.OR) {
        conjuncts.addAll(factor(call));
      } else if (!operand.equals(Literal.TRUE)) {
        conjuncts.add(operand);
      }
    }
    return conjuncts;
  }

  private static List<Expr> factor(Call disjunction) {
    List<List<Expr>> branches = Logic.OR.operands(disjunction).stream().map(Conjuncts::of).toList();
    Set<Expr> common = new LinkedHashSet<>();
    for (Expr candidate : branches.get(0)) {
      if (branches.stream().allMatch(branch -> canLead(candidate, branch, common))) {
        common.add(candidate);
      }
    }
    List<Expr> conjuncts = new ArrayList<>(common);
    List<Expr> remainders = new ArrayList<>();
    for (List<Expr> branch : branches) {
      List<Expr> rest = branch.stream().filter(conjunct -> !common.contains(conjunct)).toList();
      if (rest.isEmpty()) {
        return conjuncts;
      }
      remainders.add(Logic.AND.of(rest));
    }
    conjuncts.add(common.isEmpty() ? disjunction : Logic.OR.of(remainders));
    return conjuncts;
  }

  /** Whether the branch has the conjunct, and it can move ahead without losing a guard. */
  private static boolean canLead(Expr conjunct, List<Expr> branch, Set<Expr> ahead) {
    int at = branch.indexOf(conjunct);
    return at >= 0 && (ahead.containsAll(branch.subList(0, at)) || !needsGuard(conjunct));
  }

  private static boolean needsGuard(Expr expr) {
    if (!(expr instanceof Call call)) {
      return false;
    }
    ScalarFunction function = call.function();
    boolean divides = function == Arithmetic.DIVIDE || function == Arithmetic.MODULO;
    return (divides && !(call.argument(1) instanceof Literal))
        || (function == Cast.STRICT && call.argument(0).type() == Type.VARCHAR)
        || (function instanceof RealFunction real && real.isPartial())
        || call.arguments().stream().anyMatch(Conjuncts::needsGuard);
  }
}
