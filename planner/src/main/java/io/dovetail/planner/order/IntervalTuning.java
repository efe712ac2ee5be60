package io.dovetail.planner.order;

import io.dovetail.core.Setting;
import io.dovetail.interval.IntervalCondition;
import io.dovetail.interval.IntervalJoin;
import io.dovetail.interval.OipJoin;
import io.dovetail.interval.local.LocalCost;
import io.dovetail.interval.local.LocalJoin;
import io.dovetail.interval.sql.EndsKeys;
import io.dovetail.joins.engine.JoinKey;
import io.dovetail.joins.engine.KeyedJoin;
import io.dovetail.matrix.Multiway;
import io.dovetail.planner.estimate.IntervalModel;
import io.dovetail.planner.estimate.Statistics;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.recognise.Inequality;
import io.dovetail.planner.recognise.JoinMethod;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Settles how a chosen two-way interval join runs within a task, by the cost models or as forced.
 */
record IntervalTuning(Capacity capacity, Hints hints) {
  Step tune(Step step) {
    if (step instanceof UnionStep union) {
      return new UnionStep(union.edge(), Lists.map(union.branches(), this::tuneJoin));
    }
    return step instanceof JoinStep join ? tuneJoin(join) : step;
  }

  private JoinStep tuneJoin(JoinStep step) {
    JoinStep tuned =
        step.method().intervals().map(condition -> withLocalJoin(step, condition)).orElse(step);
    boolean ofIntervals =
        step.method().intervals().isPresent()
            || step.conditions().stream().anyMatch(Inequality::equatesEnds);
    if (!ofIntervals || !hints.multiway().equals(Optional.of(Multiway.CASCADE))) {
      return tuned;
    }
    JoinMethod method = tuned.method();
    return tuned.with(
        method.runAs(Multiway.CASCADE.label(), method.localAlgorithm(), method.join()),
        "a step of the cascade, by " + method.algorithm());
  }

  private JoinStep withLocalJoin(JoinStep step, IntervalCondition condition) {
    List<LocalCost> costs = costs(step);
    LocalJoin local =
        hints.local().orElse(costs.isEmpty() ? LocalJoin.FS : costs.get(0).algorithm());
    String weighed =
        costs.stream()
            .map(
                cost ->
                    cost.algorithm().label()
                        + " "
                        + Amounts.count(cost.comparisons() * step.buckets())
                        + (cost.spilledRows() > 0
                            ? " and "
                                + Amounts.count(cost.spilledRows() * step.buckets())
                                + " rows of I/O"
                            : ""))
            .collect(Collectors.joining(", "));
    String why =
        (hints.local().isPresent()
                ? Setting.INTERVAL_LOCAL.key() + " forces " + local.label()
                : local.label() + " is the cheapest local join")
            + (costs.isEmpty() ? "" : " (comparisons, by predicted time: " + weighed + ")");

    JoinMethod method = step.method();
    boolean byMatch = hints.partitioning().equals(Optional.of(Hints.Partitioning.OIP));
    KeyedJoin<?, ?, ?, ?, ?> join =
        new KeyedJoin<>(
            byMatch ? new OipJoin(condition, local) : new IntervalJoin(condition, local),
            new JoinKey<>(method.join().left().parts(), EndsKeys.INSTANCE),
            new JoinKey<>(method.join().right().parts(), EndsKeys.INSTANCE));
    return step.with(method.runAs(byMatch ? "oip" : method.algorithm(), local.label(), join), why);
  }

  /** For one bucket. Equal keys thin its rows out, and then it is joined once for each. */
  private List<LocalCost> costs(JoinStep step) {
    Statistics left = step.edge().left().statistics();
    Statistics right = step.edge().right().statistics();
    double keys =
        step.equalKeys().left().stream().mapToDouble(left::distinctValues).max().orElse(1);
    double memoryRows =
        capacity.memoryBudget() / Math.max(1, Math.max(left.rowBytes(), right.rowBytes()));
    return IntervalModel.of(step.method(), left, right)
        .map(all -> LocalCost.ranked(all.part(step.buckets(), 1 / keys), memoryRows))
        .orElse(List.of())
        .stream()
        .map(
            cost ->
                new LocalCost(
                    cost.algorithm(),
                    cost.comparisons() * keys,
                    cost.spilledRows() * keys,
                    cost.nanos() * keys))
        .toList();
  }
}
