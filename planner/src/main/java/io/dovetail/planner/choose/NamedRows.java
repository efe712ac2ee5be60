package io.dovetail.planner.choose;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.planner.estimate.Statistics;
import io.dovetail.planner.graph.Layout;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Name;
import io.dovetail.planner.logical.Recursion;
import io.dovetail.planner.order.Needs;
import io.dovetail.planner.physical.StagePlan;
import io.dovetail.planner.physical.Task;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The shared rows that have been stored, by the names that references read them under. */
final class NamedRows {
  /** What a recursion is taken to give, in rounds as large as its first. */
  private static final int USUAL_ROUNDS = 10;

  private final Draft draft;
  private final Map<Name, Rows> named = new LinkedHashMap<>();

  NamedRows(Draft draft, List<Name> given) {
    this.draft = draft;
    given.forEach(
        name ->
            named.put(
                name,
                draft.stored(
                    draft.newResult(),
                    new Layout(List.of()),
                    Statistics.guessed(0, List.of()),
                    List.of())));
  }

  /** Such results know their columns by position, as every reader has names of its own. */
  void define(Name name, Rows rows) {
    named.put(
        name,
        draft
            .store(
                List.of(rows.as(ColumnRef.all(rows.layout().types()))),
                List.of(Optional.of(Needs.NONE)))
            .get(0));
  }

  void alias(Name name, Name of) {
    named.put(name, get(of));
  }

  Rows read(Name name, List<ColumnRef> columns) {
    return read(get(name), columns);
  }

  /** Once {@code all} names the seed's rows, and {@code latest} the first round's. */
  Rows repeat(Recursion recursion) {
    Rows seed = get(recursion.all());
    Rows first = get(recursion.latest());
    Statistics expected =
        Statistics.guessed(seed.count() + USUAL_ROUNDS * first.count(), seed.layout().types());
    int stage =
        draft.add(
            new StagePlan(
                "repeat " + recursion.label(),
                new StagePlan.Method(
                    "recursion",
                    "rounds",
                    false,
                    "each further round is planned as the first was, from what the last one left"),
                Rows.makersOf(List.of(seed, first)),
                expected.rows()));
    Map<Name, Integer> results = new LinkedHashMap<>();
    named.forEach((name, rows) -> results.put(name, rows.result()));
    int result = draft.newResult();
    draft.add(new Task.Repeat(result, stage, recursion, results, draft.columns()));
    return read(draft.stored(result, seed.layout(), expected, List.of(stage)), recursion.columns());
  }

  private Rows get(Name name) {
    return requireNonNull(named.get(name));
  }

  private static Rows read(Rows stored, List<ColumnRef> columns) {
    Layout positions = new Layout(ColumnRef.all(Lists.map(columns, ColumnRef::type)));
    return new Rows(stored.node(), positions, stored.statistics(), stored.state(), stored.makers())
        .as(columns);
  }
}
