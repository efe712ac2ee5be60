package io.dovetail.planner.recognise;

import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.function.Logic;
import io.dovetail.joins.sql.spatial.NearestFunction;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Sql;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Finds the ORs among a join's conditions whose every branch can be joined by itself.
 *
 * <pre>
 * s AND (p OR q)  --&gt;  s AND p   beside   s AND p IS NOT TRUE AND q
 * </pre>
 *
 * A branch that only tests each side, as {@code b.x IS NULL} does, pairs all the rows that pass.
 *
 * @param recogniser gives the ways to join by some conditions between the sides
 */
public record Alternatives(Sides sides, Function<List<Expr>, List<JoinMethod>> recogniser) {
  /** Each checks those before it, and nested ORs multiply. */
  private static final int MAX_ALTERNATIVES = 256;

  /** For each such OR, its alternatives. */
  public List<List<Alternative>> among(List<Expr> conditions) {
    // A search for the nearest is no predicate, so it cannot be checked on another join's pairs.
    if (conditions.stream()
        .anyMatch(
            condition ->
                condition instanceof Call call && call.function() instanceof NearestFunction)) {
      return List.of();
    }
    return conditions.stream().flatMap(condition -> split(conditions, condition).stream()).toList();
  }

  private Optional<List<Alternative>> split(List<Expr> conditions, Expr condition) {
    if (!(condition instanceof Call either
        && either.function() == Logic.OR
        && sides.connects(either))) {
      return Optional.empty();
    }
    int at = conditions.indexOf(condition);
    List<Expr> before = new ArrayList<>(conditions.subList(0, at));
    List<Expr> after = conditions.subList(at + 1, conditions.size());
    List<Alternative> all = new ArrayList<>();
    for (Expr branch : either.arguments()) {
      if (branch instanceof Literal && !branch.equals(Literal.TRUE)) {
        continue;
      }
      List<Expr> own = Logic.conjuncts(branch);
      List<Alternative> found = ofBranch(Lists.concat(Lists.concat(before, own), after), own);
      all.addAll(found);
      if (found.isEmpty() || all.size() > MAX_ALTERNATIVES) {
        return Optional.empty();
      }
      before.add(Sql.call("is not true", branch));
    }
    // Where other conditions drive every branch, they may as well drive one join.
    boolean addsNothing =
        all.stream()
            .flatMap(one -> one.methods().stream())
            .allMatch(
                method -> !method.driving().isEmpty() && conditions.containsAll(method.driving()));
    return addsNothing ? Optional.empty() : Optional.of(all);
  }

  /** None if the branch's own conditions leave every pair to be tried. */
  private List<Alternative> ofBranch(List<Expr> conditions, List<Expr> own) {
    List<Expr> between = Lists.filter(conditions, sides::connects);
    List<JoinMethod> methods = recogniser.apply(between);
    boolean drives =
        methods.stream().anyMatch(method -> !Collections.disjoint(method.driving(), own));
    boolean onlyFilters =
        own.stream().noneMatch(sides::connects)
            && own.stream().anyMatch(test -> !test.columns().isEmpty());
    if (!drives && !onlyFilters) {
      return own.stream()
          .flatMap(inner -> split(conditions, inner).stream())
          .findFirst()
          .orElse(List.of());
    }
    UnaryOperator<Expr> left = guarding(Lists.filter(conditions, sides::isLeft));
    UnaryOperator<Expr> right = guarding(Lists.filter(conditions, sides::isRight));
    EqualKeys keys = EqualKeys.among(between, sides);
    return List.of(
        new Alternative(
            conditions,
            new EqualKeys(
                Lists.map(keys.left(), left), Lists.map(keys.right(), right), keys.conditions()),
            Lists.map(methods, method -> method.withParts(left, right))));
  }

  /** A row that fails the guards is not shuffled, and raises no error in its key. */
  private static UnaryOperator<Expr> guarding(List<Expr> guards) {
    return part -> guards.isEmpty() ? part : Sql.onlyIf(Logic.AND.of(guards), part);
  }
}
