package io.dovetail.planner.choose;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Comparison;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.function.Logic;
import io.dovetail.planner.graph.JoinGraph;
import io.dovetail.planner.graph.Layout;
import io.dovetail.planner.logical.Aggregate;
import io.dovetail.planner.logical.Branch;
import io.dovetail.planner.logical.Change;
import io.dovetail.planner.logical.Columns;
import io.dovetail.planner.logical.Defined;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Numbered;
import io.dovetail.planner.logical.OuterJoin;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.logical.Sql;
import io.dovetail.planner.recognise.Sides;
import io.dovetail.relational.aggregate.AggregateCall;
import io.dovetail.relational.aggregate.CallStates;
import io.dovetail.relational.aggregate.FinishRows;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An aggregate over a left join, grouped by values of the left rows. The join aggregates each row's
 * pairs, and a row without any counts once, beside NULLs.
 *
 * @param keys over the join's columns, as are the calls; none if each left row is a group
 */
record LeftAggregateRecipe(
    Aggregate aggregate,
    OuterJoin join,
    GroupJoin folding,
    Optional<List<Expr>> keys,
    List<AggregateCall> calls,
    Draft draft)
    implements Recipe {
  static Optional<Recipe> of(Aggregate aggregate, List<ColumnRef> wanted, Draft draft) {
    JoinGraph graph =
        JoinGraph.of(
            new Branch(aggregate.input(), List.copyOf(aggregate.input().columns())),
            draft.columns());
    if (graph.leaves().size() > 1
        || !graph.conditions().isEmpty()
        || !graph.definitions().isEmpty()
        || !(graph.leaves().get(0).relation() instanceof OuterJoin join)
        || join.kind() != OuterJoin.Kind.LEFT) {
      return Optional.empty();
    }
    Change inlining = Change.of(Lists.zip(aggregate.input().columns(), graph.outputs()));
    List<Expr> keys = inlining.all(Defined.values(aggregate.keys()));
    List<AggregateCall> calls = Lists.map(aggregate.calls(), call -> call.value().map(inlining));
    if (!calls.stream().allMatch(CallStates::canFold)
        || !keys.stream().allMatch(key -> Sides.within(key, join.left().ids()))) {
      return Optional.empty();
    }
    Relation unnumbered =
        join.left() instanceof Numbered numbered
                && keys.equals(List.of(numbered.number()))
                && !wanted.contains(aggregate.columns().get(0))
                && !Columns.readBy(
                        Lists.concat(
                            join.conditions(),
                            calls.stream().flatMap(call -> call.expressions().stream()).toList()))
                    .contains(numbered.number())
            ? numbered.input()
            : null;
    return GroupJoin.of(unnumbered == null ? join.left() : unnumbered, join, draft)
        .map(
            folding ->
                new LeftAggregateRecipe(
                    aggregate,
                    join,
                    folding,
                    Optional.of(keys).filter(unused -> unnumbered == null),
                    calls,
                    draft));
  }

  @Override
  public List<Branch> inputs() {
    return List.of(folding.input(carried(), overPairs()));
  }

  @Override
  public boolean keepsFirstLeaf() {
    return true;
  }

  @Override
  public Rows plan(List<Rows> inputs) {
    Rows rows = folding.ended(folding.rows(inputs.get(0), carried(), overPairs()), join);
    Layout layout = rows.layout();
    Expr unmatched =
        Comparison.EQUAL.of(layout.columns().get(layout.columns().size() - 1), Sql.number(0));
    List<FinishRows.Part> parts = new ArrayList<>();
    int state = carried().size();
    for (AggregateCall call : calls) {
      if (readsRowAlone(call)) {
        parts.add(new FinishRows.Part(call.map(layout::bind), -1, true));
      } else {
        AggregateCall alone =
            countsPadding(call) ? padded(call).where(unmatched).map(layout::bind) : call;
        parts.add(new FinishRows.Part(alone, state, countsPadding(call)));
        state += CallStates.types(List.of(call)).size();
      }
    }
    FinishRows finish = new FinishRows(layout.bind(keys.orElse(List.of())), parts, keys.isEmpty());
    if (keys.isEmpty()) {
      return rows.then(finish, new Layout(List.copyOf(Defined.columns(aggregate.calls()))));
    }
    // Rows that are counted for their partners are mostly grouped by something like their key.
    return new AggregateRecipe(aggregate, draft)
        .fromStates(
            rows.then(finish, new Layout(List.copyOf(ColumnRef.all(finish.types())))),
            keys.get().isEmpty() ? 1 : rows.count());
  }

  private List<AggregateCall> overPairs() {
    return Lists.filter(calls, call -> !readsRowAlone(call));
  }

  private List<ColumnRef> carried() {
    Stream<Expr> read =
        calls.stream()
            .filter(call -> readsRowAlone(call) || countsPadding(call))
            .flatMap(call -> padded(call).expressions().stream());
    return Columns.readBy(Lists.concat(keys.orElse(List.of()), read.toList()));
  }

  private boolean readsRowAlone(AggregateCall call) {
    return CallStates.ignoresRepeats(call)
        && call.expressions().stream().allMatch(value -> Sides.within(value, join.left().ids()));
  }

  /** Unless the NULLs beside an unmatched row plainly keep it out. */
  private boolean countsPadding(AggregateCall call) {
    return Stream.concat(
            Stream.ofNullable(call.argument()),
            Stream.ofNullable(call.filter()).flatMap(filter -> Logic.conjuncts(filter).stream()))
        .noneMatch(
            value -> value instanceof ColumnRef column && join.right().columns().contains(column));
  }

  private AggregateCall padded(AggregateCall call) {
    List<ColumnRef> right = join.right().columns();
    return call.map(Change.of(Lists.zip(right, Lists.map(right, Sql::nullLike))));
  }
}
