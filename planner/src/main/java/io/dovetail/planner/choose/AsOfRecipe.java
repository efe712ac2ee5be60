package io.dovetail.planner.choose;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Comparison;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.flow.Filter;
import io.dovetail.core.flow.Project;
import io.dovetail.core.function.Logic;
import io.dovetail.joins.bulk.Side;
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
import io.dovetail.relational.asof.AsOf;
import java.util.List;
import java.util.Optional;

/** Plans the one job of {@link AsOf}, and applies the tolerances to the partners that it finds. */
final class AsOfRecipe implements Recipe {
  /** Fewer rows are joined by one reducer sooner than they are sampled. */
  private static final double MIN_SAMPLED_ROWS = 50_000;

  /** An index of so many rows is searched mostly in the CPU's cache. */
  private static final double ROWS_PER_PARTITION = 500_000;

  /** How much larger than its rows an index is, with room for an uneven partition. */
  private static final double INDEX_GROWTH = 4;

  private static final int MAX_PARTITIONS_PER_REDUCER = 128;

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
        new Branch(join.left(), row(Side.LEFT)), new Branch(join.right(), row(Side.RIGHT)));
  }

  private List<Expr> row(Side side) {
    List<Expr> compared =
        Lists.concat(
            Lists.append(keys.of(side), join.match().argument(side.of(0, 1))),
            side.of(List.<Expr>of(), join.unrounded().stream().toList()));
    return Lists.concat(
        compared, Lists.without(List.<Expr>copyOf(side.of(lefts, rights)), compared));
  }

  @Override
  public Rows plan(List<Rows> inputs) {
    Rows left = draft.mapped(inputs.get(0));
    Rows right = draft.mapped(inputs.get(1));
    int reducers = draft.capacity().reducersFor(left.count() + right.count());
    int partitions = partitions(right, reducers);
    Optional<Side> sampled = Optional.empty();
    if (partitions > 1
        && (Math.max(left.count(), right.count()) >= MIN_SAMPLED_ROWS
            || draft.capacity().forcedPartitions().isPresent())) {
      Side larger = left.count() > right.count() ? Side.LEFT : Side.RIGHT;
      left = larger == Side.LEFT ? readableByDriver(left) : left;
      right = larger == Side.RIGHT ? readableByDriver(right) : right;
      sampled = Optional.of(larger);
    }
    Node joined =
        new Node.AsOfJoined(left.node(), right.node(), operator(), sampled, partitions, reducers);
    int stage =
        draft.add(
            new StagePlan(
                "join " + join.left().label() + " with " + join.right().label() + " as of each row",
                new StagePlan.Method(
                    "asof",
                    "merge-sort",
                    true,
                    "both sides are partitioned by key and time, and the right rows are put in time order"),
                Rows.makersOf(List.of(left, right)),
                left.count()));
    Layout layout = new Layout(List.copyOf(Lists.concat(lefts, rights)));
    return withinTolerances(
            new Rows(
                joined,
                layout,
                Statistics.guessed(left.count(), layout.types()),
                Operand.State.REDUCED,
                List.of()))
        .endingIn(stage);
  }

  private AsOf operator() {
    return new AsOf(
        keys.conditions().size(),
        join.looksForwards(),
        join.match().function() == Comparison.LESS || join.match().function() == Comparison.GREATER,
        join.unrounded().isPresent(),
        join.keepsUnmatched(),
        Lists.map(lefts, row(Side.LEFT)::indexOf),
        Lists.map(rights, row(Side.RIGHT)::indexOf));
  }

  private int partitions(Rows right, int reducers) {
    double needed =
        Math.max(
            right.count() / ROWS_PER_PARTITION,
            INDEX_GROWTH * right.statistics().bytes() / draft.capacity().memoryBudget());
    return draft
        .capacity()
        .forcedPartitions()
        .orElse(
            reducers
                * (int)
                    Math.max(
                        1, Math.min(MAX_PARTITIONS_PER_REDUCER, Math.ceil(needed / reducers))));
  }

  private Rows readableByDriver(Rows rows) {
    return needsNoTask(rows.node()) ? rows : draft.store(rows);
  }

  private static boolean needsNoTask(Node node) {
    boolean plain =
        node instanceof Node.TableRows
            || node instanceof Node.Stored
            || node instanceof Node.Constants
            || node instanceof Node.Staged
            || node instanceof Node.Concat
            || (node instanceof Node.Apply apply
                && (apply.operator() instanceof Filter || apply.operator() instanceof Project));
    return plain && node.inputs().stream().allMatch(AsOfRecipe::needsNoTask);
  }

  /** Without the partners that are too far off. */
  private Rows withinTolerances(Rows rows) {
    if (!join.keepsUnmatched() || tolerances.isEmpty()) {
      return rows.where(tolerances);
    }
    Expr near = Logic.AND.of(tolerances);
    List<ColumnRef> columns = Lists.concat(lefts, rights);
    return rows.select(Lists.append(columns, near))
        .select(Lists.concat(lefts, Lists.map(rights, column -> Sql.onlyIf(near, column))))
        .as(columns);
  }
}
