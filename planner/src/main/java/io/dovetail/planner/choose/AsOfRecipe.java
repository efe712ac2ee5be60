package io.dovetail.planner.choose;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Comparison;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.function.Logic;
import io.dovetail.joins.engine.Side;
import io.dovetail.planner.estimate.Statistics;
import io.dovetail.planner.graph.Layout;
import io.dovetail.planner.logical.AsOfJoin;
import io.dovetail.planner.logical.Branch;
import io.dovetail.planner.logical.Columns;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Sql;
import io.dovetail.planner.order.Operand;
import io.dovetail.planner.physical.Node;
import io.dovetail.planner.physical.StagePlan;
import io.dovetail.planner.recognise.EqualKeys;
import io.dovetail.planner.recognise.Sides;
import io.dovetail.relational.sort.SortKey;
import java.util.List;

/**
 * Sorts both sides together by key and time, so that a left row's partner is the last right row
 * before it. A row is: the keys, the time, whether it is a right one, a right time before any
 * rounding, the left columns, the right columns and TRUE.
 */
final class AsOfRecipe implements Recipe {
  private final AsOfJoin join;
  private final Draft draft;
  private final EqualKeys keys;
  private final List<Expr> tolerances;
  private final List<ColumnRef> lefts;
  private final List<ColumnRef> rights;

  AsOfRecipe(AsOfJoin join, List<ColumnRef> wanted, Draft draft) {
    this.join = join;
    this.draft = draft;
    Sides sides = new Sides(join.left().ids(), join.right().ids());
    this.keys = EqualKeys.among(join.conditions(), sides);
    this.tolerances = Lists.without(join.conditions(), keys.conditions());
    List<ColumnRef> read = Columns.readBy(Lists.concat(wanted, tolerances));
    this.lefts = Lists.filter(read, sides::isLeft);
    this.rights = Lists.filter(read, sides::isRight);
  }

  @Override
  public List<Branch> inputs() {
    return List.of(
        new Branch(
            join.left(), row(Side.LEFT, Lists.concat(lefts, Lists.map(rights, Sql::nullLike)))),
        new Branch(
            join.right(), row(Side.RIGHT, Lists.concat(Lists.map(lefts, Sql::nullLike), rights))));
  }

  private List<Expr> row(Side side, List<Expr> columns) {
    List<Expr> sorted =
        Lists.concat(
            keys.of(side),
            List.of(
                join.match().argument(side.of(0, 1)),
                new Literal(Type.BOOLEAN, side == Side.RIGHT)));
    List<Expr> unrounded =
        join.unrounded().map(value -> side.of(Sql.nullLike(value), value)).stream().toList();
    return Lists.append(Lists.concat(Lists.concat(sorted, unrounded), columns), Literal.TRUE);
  }

  @Override
  public Rows plan(List<Rows> inputs) {
    int time = keys.conditions().size();
    List<ColumnRef> sorted =
        Lists.map(
            inputs
                .get(0)
                .layout()
                .columns()
                .subList(0, time + (join.unrounded().isPresent() ? 3 : 2)),
            draft.columns()::like);
    ColumnRef found = draft.columns().create("found", Type.BOOLEAN);
    Layout layout =
        new Layout(Lists.append(Lists.concat(sorted, Lists.concat(lefts, rights)), found));
    Rows left = draft.mapped(inputs.get(0));
    Rows right =
        draft
            .mapped(inputs.get(1))
            .as(layout.columns())
            .where(Lists.map(sorted.subList(0, time + 1), value -> Sql.call("is not null", value)));
    Rows both = Rows.concat(List.of(left, right), layout);
    boolean strict =
        join.match().function() == Comparison.LESS || join.match().function() == Comparison.GREATER;
    // A left row without a time comes first, where no right row is before it.
    List<SortKey> order =
        List.of(
                new SortKey(time, join.looksForwards(), true),
                new SortKey(time + 1, !strict, false),
                new SortKey(time + 2, join.looksForwards(), false))
            .subList(0, sorted.size() - time);
    Node carried =
        new Node.Carried(
            both.node(),
            time,
            List.copyOf(order),
            time + 1,
            sorted.size() + lefts.size(),
            time == 0 ? 1 : draft.capacity().reducers());
    int stage =
        draft.add(
            new StagePlan(
                "join " + join.left().label() + " with " + join.right().label() + " as of each row",
                new StagePlan.Method(
                    "asof",
                    "merge-sort",
                    true,
                    "both sides are partitioned by their keys, and sorted together by time"),
                both.makers(),
                left.count()));
    return settle(
            new Rows(
                carried,
                layout,
                Statistics.guessed(left.count(), layout.types()),
                Operand.State.REDUCED,
                List.of()),
            found)
        .endingIn(stage);
  }

  /** Without the partners that are too far off. */
  private Rows settle(Rows rows, ColumnRef found) {
    List<Expr> passes = Lists.concat(List.of(found), tolerances);
    if (!join.keepsUnmatched()) {
      return rows.where(passes);
    }
    if (tolerances.isEmpty()) {
      return rows;
    }
    Expr near = Logic.AND.of(passes);
    List<ColumnRef> columns = Lists.concat(lefts, rights);
    return rows.select(Lists.append(columns, near))
        .select(Lists.concat(lefts, Lists.map(rights, column -> Sql.onlyIf(near, column))))
        .as(columns);
  }
}
