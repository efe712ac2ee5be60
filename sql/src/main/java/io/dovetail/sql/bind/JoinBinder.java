package io.dovetail.sql.bind;

import io.dovetail.core.UserException;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Comparison;
import io.dovetail.core.expr.Expr;
import io.dovetail.planner.logical.AsOfJoin;
import io.dovetail.planner.logical.DependentJoin;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.OuterJoin;
import io.dovetail.planner.logical.Relation;
import io.dovetail.sql.syntax.TableTree.JoinKind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the node of one JOIN or comma. An inner join only adds to the inputs of its FROM. */
record JoinBinder(From left, From right, JoinCondition condition, Deferred deferred) {
  /** With {@code lateral}, the right side reads the left. */
  From bind(JoinKind kind, boolean lateral) {
    List<Expr> conditions = condition.conditions();
    if (kind == JoinKind.CROSS || kind == JoinKind.INNER) {
      return lateral
          ? From.of(dependent(DependentJoin.Kind.INNER, left, right), condition.scope())
          : new From(
              Lists.concat(left.inputs(), right.inputs()),
              Lists.concat(Lists.concat(left.conditions(), right.conditions()), conditions),
              condition.scope());
    }
    if (lateral && kind != JoinKind.LEFT) {
      throw new UserException(
          "a table that reads the one on its left must follow a comma, CROSS JOIN, JOIN or LEFT JOIN");
    }
    boolean readsBoth =
        subqueries().stream().anyMatch(subquery -> reads(subquery, left) && reads(subquery, right));
    if (readsBoth && kind != JoinKind.LEFT && kind != JoinKind.RIGHT) {
      throw new UserException(
          "a subquery in the ON of a FULL or ASOF join can read only one of its sides");
    }
    From kept = kind == JoinKind.RIGHT ? right : left;
    From other = kind == JoinKind.RIGHT ? left : right;
    if (lateral || readsBoth) {
      return From.of(dependent(DependentJoin.Kind.LEFT, kept, other), condition.scope());
    }
    Relation keptRows =
        deferred.provide(
            kept.rows(deferred), Lists.filter(subqueries(), subquery -> reads(subquery, kept)));
    Relation otherRows = deferred.provide(other.rows(deferred), subqueries());
    return From.of(
        kind.isAsOf()
            ? asOf(keptRows, otherRows, kind == JoinKind.LEFT_ASOF)
            : new OuterJoin(
                kind == JoinKind.FULL ? OuterJoin.Kind.FULL : OuterJoin.Kind.LEFT,
                keptRows,
                otherRows,
                conditions),
        condition.scope());
  }

  private List<ColumnRef> subqueries() {
    return deferred.awaitedBy(
        Lists.concat(condition.conditions(), Stream.ofNullable(condition.match()).toList()));
  }

  private boolean reads(ColumnRef subquery, From side) {
    return side.scope().hasAny(deferred.reach(List.of(subquery)));
  }

  /** Conditions with subqueries become part of the inner side, which can read both. */
  private Relation dependent(DependentJoin.Kind kind, From outer, From inner) {
    return subqueries().isEmpty()
        ? new DependentJoin(
            kind,
            outer.rows(deferred),
            inner.rows(deferred),
            condition.conditions(),
            Optional.empty())
        : new DependentJoin(
            kind,
            outer.rows(deferred),
            inner.where(condition.conditions()).rows(deferred),
            List.of(),
            Optional.empty());
  }

  private Relation asOf(Relation leftRows, Relation rightRows, boolean keepsUnmatched) {
    List<Expr> conditions = new ArrayList<>(condition.conditions());
    Expr written = condition.match();
    for (Expr candidate : written == null ? condition.conditions() : List.of(written)) {
      Call match = leftFirst(candidate, leftRows.ids(), rightRows.ids());
      if (match != null) {
        conditions.remove(candidate);
        return new AsOfJoin(leftRows, rightRows, List.copyOf(conditions), match, keepsUnmatched);
      }
    }
    throw new UserException(
        (written == null ? "ON of an ASOF JOIN" : "MATCH_CONDITION")
            + " must compare a value of each side by <, <=, > or >=");
  }

  /** The condition with the left side's value first, if it is an inequality between the sides. */
  private static @Nullable Call leftFirst(Expr candidate, BitSet leftIds, BitSet rightIds) {
    if (!(candidate instanceof Call call && call.function() instanceof Comparison comparison)
        || comparison == Comparison.EQUAL
        || comparison == Comparison.NOT_EQUAL) {
      return null;
    }
    BiPredicate<Expr, Expr> inOrder =
        (first, second) ->
            first.columns().intersects(leftIds)
                && !first.columns().intersects(rightIds)
                && second.columns().intersects(rightIds)
                && !second.columns().intersects(leftIds);
    return inOrder.test(call.argument(0), call.argument(1))
        ? call
        : inOrder.test(call.argument(1), call.argument(0))
            ? comparison.flipped().of(call.argument(1), call.argument(0))
            : null;
  }
}
