package io.dovetail.sql.bind;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.function.Cast;
import io.dovetail.planner.logical.Change;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Sql;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Keeps a subquery from failing for the rows that never ask for it, as in {@code CASE WHEN n <> 0
 * THEN (SELECT ... / n) END}. A subquery is computed for all rows, so what can fail in it is given
 * NULLs in place of those rows' values.
 */
final class Guards {
  private static final Set<String> PARTIAL =
      Set.of("/", "%", "mod", "sqrt", "ln", "log", "log2", "log10", "power", "make_date");

  private final Deferred deferred;
  private final Context context;

  /** A subquery from before is an earlier item of the select list, which all rows need. */
  private final Set<ColumnRef> earlier;

  /** To be made before the operands are bound. */
  Guards(Clause clause) {
    this.deferred = clause.deferred();
    this.context = clause.context();
    this.earlier = deferred.columns();
  }

  /** For pairs of WHEN and THEN, and an ELSE. */
  void ofCase(List<Expr> operands) {
    for (int i = 1; i < operands.size(); i++) {
      int at = i;
      guard(
          operands.get(at),
          value -> {
            List<Expr> branches = new ArrayList<>();
            for (int when = 0; when < at; when += 2) {
              branches.addAll(
                  List.of(operands.get(when), when == at - 1 ? value : Sql.nullLike(value)));
            }
            branches.add(at % 2 == 0 ? value : Sql.nullLike(value));
            return context.call("case", branches);
          });
    }
  }

  /**
   * For an AND or an OR, where an operand is needed until those before it have settled the result.
   */
  void ofLogic(String operator, List<Expr> operands) {
    for (int i = 1; i < operands.size(); i++) {
      List<Expr> before = operands.subList(0, i);
      guard(
          operands.get(i),
          value ->
              Sql.onlyIf(
                  context.call(
                      operator.equals("or") ? "is not true" : "is not false",
                      before.size() == 1 ? before.get(0) : context.call(operator, before)),
                  value));
    }
  }

  /** For coalesce, where an operand is needed while those before it are NULL. */
  void ofFallbacks(List<Expr> operands) {
    for (int i = 1; i < operands.size(); i++) {
      List<Expr> before = operands.subList(0, i);
      guard(
          operands.get(i),
          value -> Sql.onlyIf(Sql.isNull(context.call("coalesce", before)), value));
    }
  }

  private void guard(Expr operand, UnaryOperator<Expr> whereNeeded) {
    for (ColumnRef column : Lists.without(deferred.awaitedBy(List.of(operand)), earlier)) {
      for (Computation subquery : deferred.all(List.of(column), Computation.Dependent.class)) {
        Set<Expr> outer = Set.copyOf(subquery.reads());
        deferred.add(
            column,
            subquery.map(
                expr ->
                    masked(
                        expr,
                        read ->
                            read.substitute(
                                own -> outer.contains(own) ? whereNeeded.apply(own) : own))));
      }
    }
  }

  private static Expr masked(Expr expr, Change mask) {
    if (!(expr instanceof Call call)) {
      return expr;
    }
    boolean mayFail =
        PARTIAL.contains(call.function().sqlName())
            || (call.function() instanceof Cast && call.argument(0).type() == Type.VARCHAR);
    return mayFail
        ? mask.apply(call)
        : new Call(
            call.function(),
            call.type(),
            Lists.map(call.arguments(), argument -> masked(argument, mask)));
  }
}
