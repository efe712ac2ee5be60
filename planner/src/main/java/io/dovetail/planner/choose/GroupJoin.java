package io.dovetail.planner.choose;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.joins.bulk.Side;
import io.dovetail.planner.estimate.Statistics;
import io.dovetail.planner.graph.JoinGraph;
import io.dovetail.planner.graph.Layout;
import io.dovetail.planner.graph.Leaf;
import io.dovetail.planner.logical.Branch;
import io.dovetail.planner.logical.Columns;
import io.dovetail.planner.logical.Join;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Numbered;
import io.dovetail.planner.logical.OuterJoin;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.logical.Sql;
import io.dovetail.planner.physical.Node;
import io.dovetail.planner.physical.StagePlan;
import io.dovetail.planner.physical.Task;
import io.dovetail.planner.recognise.Alternatives;
import io.dovetail.planner.recognise.Recognisers;
import io.dovetail.planner.recognise.Sides;
import io.dovetail.planner.rules.FindNearest;
import io.dovetail.relational.aggregate.AggregateCall;
import io.dovetail.relational.aggregate.AggregateFunction;
import io.dovetail.relational.aggregate.Aggregation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * An outer join of which only aggregates for each left row are wanted. The join itself computes
 * them, also for the rows without a partner. The few rows that it saw in several places are merged
 * afterwards, by their numbers.
 */
record GroupJoin(Join inner, Draft draft) {
  /** Empty where the join has to give pairs, or its conditions would drop left rows before it. */
  static Optional<GroupJoin> of(Relation left, OuterJoin join, Draft draft) {
    Join inner =
        new Join(
            List.of(asOneLeaf(left, draft), asOneLeaf(join.right(), draft)), join.conditions());
    JoinGraph graph = graphOf(inner, draft);
    boolean possible =
        join.kind() != OuterJoin.Kind.FULL
            && draft.terms().hints().multiway().isEmpty()
            && FindNearest.in(inner) instanceof Join
            && Set.copyOf(graph.filtersOf(graph.leaves().get(0)))
                .equals(Set.copyOf(graphOf(inner.inputs().get(0), draft).conditions()))
            && !mayBeUnion(graph);
    return possible ? Optional.of(new GroupJoin(inner, draft)) : Optional.empty();
  }

  private static boolean mayBeUnion(JoinGraph graph) {
    Sides sides = new Sides(graph.leaves().get(0).columns(), graph.leaves().get(1).columns());
    return !new Alternatives(
            sides,
            conditions ->
                Recognisers.ALL.stream()
                    .flatMap(one -> one.recognise(conditions, sides).stream())
                    .toList())
        .among(graph.between(sides))
        .isEmpty();
  }

  /** Numbering keeps a side whole: no join of its own can be put off until after this one. */
  private static Relation asOneLeaf(Relation side, Draft draft) {
    List<Leaf> leaves = graphOf(side, draft).leaves();
    return leaves.size() == 1 && !leaves.get(0).relation().columns().isEmpty()
        ? side
        : Numbered.of(side, draft.columns());
  }

  private static JoinGraph graphOf(Relation rows, Draft draft) {
    return JoinGraph.of(new Branch(rows, List.of()), draft.columns());
  }

  Branch input(List<ColumnRef> carried, List<AggregateCall> calls) {
    return new Branch(
        inner,
        Columns.readBy(
                Lists.concat(
                    carried, calls.stream().flatMap(call -> call.expressions().stream()).toList()))
            .stream()
            .<Expr>map(column -> column)
            .toList());
  }

  /** For each left row: the carried columns, the calls' states and the number of its partners. */
  Rows rows(Rows pairs, List<ColumnRef> carried, List<AggregateCall> calls) {
    OpenJoin join = OpenJoin.under(pairs).orElseThrow();
    BitSet left = graphOf(inner, draft).leaves().get(0).columns();
    Side side = join.sideOf(left);
    Rows folded = join.keepingAll(side, List.copyOf(carried), calls);
    List<Type> types = folded.layout().types();
    Layout numbered = new Layout(List.copyOf(ColumnRef.all(types.subList(1, types.size()))));
    Statistics expected =
        Statistics.guessed(
            join.joined().step().inputs().get(side.of(0, 1)).rows(), numbered.types());
    Rows all =
        join.holds(side.other())
            ? folded.select(folded.layout().columns().subList(1, types.size()))
            : merged(folded, numbered, carried.size(), calls, expected);
    List<Expr> names = new ArrayList<>(carried);
    types
        .subList(2 + carried.size(), types.size())
        .forEach(type -> names.add(draft.columns().create("state", type)));
    return all.select(all.layout().columns().subList(1, types.size() - 1)).as(names).with(expected);
  }

  Rows ended(Rows rows, OuterJoin join) {
    StagePlan.Method method =
        new StagePlan.Method(
            join.kind().givesPairs() ? "outer" : "mark",
            "in the join",
            false,
            "the join has aggregated each row's partners");
    return rows.endingIn(
        draft.add(
            new StagePlan(OuterJoinRecipe.describe(join), method, rows.makers(), rows.count())));
  }

  private Rows merged(
      Rows folded, Layout numbered, int carried, List<AggregateCall> calls, Statistics expected) {
    Task.Split split = new Task.Split(draft.newResult(), draft.newResult(), folded.node());
    draft.add(split);
    Rows whole = draft.stored(split.whereTrue(), numbered, expected, folded.makers());
    Rows parts =
        draft.stored(split.whereFalse(), numbered, expected.thinned(0.01), folded.makers());
    if (draft.isKnownEmpty(parts.node())) {
      return whole;
    }
    List<AggregateCall> values =
        Lists.map(
            numbered.columns().subList(1, 1 + carried),
            value -> new AggregateCall(AggregateFunction.ANY_VALUE, value, false));
    Aggregation byNumber =
        new Aggregation(
            numbered.columns().subList(0, 1),
            Lists.append(Lists.concat(values, calls), Sql.COUNT_ROWS));
    Node merging = new Node.MergedAggregate(parts.node(), byNumber, true, parts.count());
    return Rows.concat(List.of(whole, draft.store(parts.then(merging, numbered))), numbered);
  }
}
