package io.dovetail.planner.rules;

import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Comparison;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.function.Addends;
import io.dovetail.planner.logical.AsOfJoin;
import io.dovetail.planner.logical.Columns;
import io.dovetail.planner.logical.Join;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Numbered;
import io.dovetail.planner.logical.OuterJoin;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.logical.Window;
import io.dovetail.planner.recognise.EqualKeys;
import io.dovetail.planner.recognise.Sides;
import io.dovetail.relational.SortTerm;
import java.util.List;
import java.util.stream.Stream;

/**
 * An ASOF join finds a row's closest partner by the equal keys, and checks its other conditions on
 * that one. This is right for a tolerance, which fails for all rows farther off if it fails for
 * one. With any other condition, it becomes the plain join and the first pair of each left row.
 */
final class AsOfToJoin {
  /** Which way a value moves as the right side's time grows. */
  private enum Trend {
    FLAT,
    RISING,
    FALLING,
    UNKNOWN;

    Trend negated() {
      return this == RISING ? FALLING : this == FALLING ? RISING : this;
    }

    Trend plus(Trend other) {
      return this == FLAT ? other : other == FLAT || other == this ? this : UNKNOWN;
    }
  }

  private AsOfToJoin() {}

  static Relation apply(Relation plan, Columns columns) {
    return plan.rewrite(
        node -> node instanceof AsOfJoin join && !isDirect(join) ? asJoin(join, columns) : node);
  }

  /** Whether all conditions are equal keys or tolerances. */
  static boolean isDirect(AsOfJoin join) {
    List<Expr> keys =
        EqualKeys.among(join.conditions(), new Sides(join.left().ids(), join.right().ids()))
            .conditions();
    return Lists.without(join.conditions(), keys).stream()
        .allMatch(condition -> isTolerance(condition, join));
  }

  private static boolean isTolerance(Expr condition, AsOfJoin join) {
    if (trend(condition, join) == Trend.FLAT) {
      return true;
    }
    if (!(condition instanceof Call call && call.function() instanceof Comparison comparison)) {
      return false;
    }
    Trend difference = trend(call.argument(0), join).plus(trend(call.argument(1), join).negated());
    Trend truth =
        switch (comparison) {
          case GREATER, GREATER_OR_EQUAL -> difference;
          case LESS, LESS_OR_EQUAL -> difference.negated();
          case EQUAL, NOT_EQUAL -> Trend.UNKNOWN;
        };
    return truth == (join.looksForwards() ? Trend.FALLING : Trend.RISING);
  }

  private static Trend trend(Expr value, AsOfJoin join) {
    if (!value.columns().intersects(join.right().ids())) {
      return Trend.FLAT;
    }
    if (value.equals(join.match().argument(1))) {
      return Trend.RISING;
    }
    return Addends.of(value)
        .map(
            sum ->
                Stream.concat(
                        sum.added().stream().map(part -> trend(part, join)),
                        sum.subtracted().stream().map(part -> trend(part, join).negated()))
                    .reduce(Trend.FLAT, Trend::plus))
        .orElse(Trend.UNKNOWN);
  }

  private static Relation asJoin(AsOfJoin join, Columns columns) {
    Numbered left = Numbered.of(join.left(), columns);
    List<Expr> conditions = Lists.append(join.conditions(), join.match());
    return Window.first(
        join.keepsUnmatched()
            ? new OuterJoin(OuterJoin.Kind.LEFT, left, join.right(), conditions)
            : new Join(List.of(left, join.right()), conditions),
        List.of(left.number()),
        List.of(
            new SortTerm(
                join.unrounded().orElse(join.match().argument(1)), !join.looksForwards(), false)),
        1);
  }
}
