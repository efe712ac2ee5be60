package io.dovetail.planner.order;

import io.dovetail.core.Setting;
import io.dovetail.core.data.BlockCodec;
import io.dovetail.interval.IntervalCondition;
import io.dovetail.interval.IntervalJoin;
import io.dovetail.interval.OipJoin;
import io.dovetail.interval.local.Arrivals;
import io.dovetail.interval.local.LocalCost;
import io.dovetail.interval.local.LocalJoin;
import io.dovetail.interval.local.SpillMethod;
import io.dovetail.interval.local.SpillModel;
import io.dovetail.interval.local.Workload;
import io.dovetail.interval.sql.EndsKeys;
import io.dovetail.joins.bulk.Side;
import io.dovetail.joins.engine.JoinKey;
import io.dovetail.joins.engine.KeyedJoin;
import io.dovetail.matrix.Multiway;
import io.dovetail.planner.estimate.IntervalModel;
import io.dovetail.planner.estimate.Sample;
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
    Optional<LocalCost> best =
        costs.stream()
            .filter(cost -> hints.local().orElse(cost.algorithm()) == cost.algorithm())
            .filter(cost -> hints.spill().orElse(cost.method()) == cost.method())
            .findFirst();
    LocalJoin local = best.map(LocalCost::algorithm).or(hints::local).orElse(LocalJoin.FS);
    SpillMethod spill = best.map(LocalCost::method).or(hints::spill).orElse(SpillMethod.SPLIT);
    String why =
        (hints.local().isPresent()
                ? Setting.INTERVAL_LOCAL.key() + " forces " + local.label()
                : local.label() + " is the cheapest local join")
            + (costs.isEmpty() ? "" : " (comparisons, by predicted time: " + ranking(costs) + ")")
            + best.filter(cost -> cost.spill().written() > 0).map(this::spilling).orElse("");

    JoinMethod method = step.method();
    KeyedJoin<?, ?, ?, ?, ?> join =
        new KeyedJoin<>(
            byMatch()
                ? new OipJoin(condition, local, spill)
                : new IntervalJoin(condition, local, spill),
            new JoinKey<>(method.join().left().parts(), EndsKeys.INSTANCE),
            new JoinKey<>(method.join().right().parts(), EndsKeys.INSTANCE));
    return step.with(
        method.runAs(byMatch() ? "oip" : method.algorithm(), local.label(), join), why);
  }

  private boolean byMatch() {
    return hints.partitioning().equals(Optional.of(Hints.Partitioning.OIP));
  }

  private static String ranking(List<LocalCost> costs) {
    return costs.stream()
        .map(
            cost ->
                cost.algorithm().label()
                    + " "
                    + Amounts.count(cost.comparisons())
                    + (cost.spill().written() > 0
                        ? " and "
                            + Amounts.bytes(cost.spill().written() + cost.spill().read())
                            + " of I/O by "
                            + cost.method().label()
                        : ""))
        .distinct()
        .collect(Collectors.joining(", "));
  }

  private String spilling(LocalCost cost) {
    return "; spills by "
        + cost.method().label()
        + (hints.spill().isPresent() ? ", as " + Setting.INTERVAL_SPILL.key() + " forces" : "")
        + ", predicted to write "
        + Amounts.count(cost.spill().written())
        + " and read "
        + Amounts.count(cost.spill().read())
        + " bytes";
  }

  /** Equal keys thin a bucket's rows out, and then it is joined once for each. */
  private List<LocalCost> costs(JoinStep step) {
    Statistics left = step.edge().left().statistics();
    Statistics right = step.edge().right().statistics();
    double keys =
        step.equalKeys().left().stream().mapToDouble(left::distinctValues).max().orElse(1);
    return IntervalModel.of(step.method(), left, right)
        .map(
            all ->
                LocalCost.ranked(
                    all.part(step.buckets(), 1 / keys),
                    step.buckets() * keys,
                    spills(step, all, keys)))
        .orElse(List.of());
  }

  private SpillModel spills(JoinStep step, Workload all, double keys) {
    SpillModel.Input left = input(all.left(), step.edge().left().statistics());
    SpillModel.Input right = input(all.right(), step.edge().right().statistics());
    Side held = step.distribution().held();
    return new SpillModel(
        all.range(),
        held.of(left, right),
        held.of(right, left),
        new SpillModel.Spread(step.distribution().partitions(), step.buckets(), keys, !byMatch()),
        (double) capacity.memoryBudget());
  }

  /** A sample shows how well the rows pack on disk. */
  private static SpillModel.Input input(List<Arrivals> classes, Statistics statistics) {
    double packing =
        statistics.samples().stream()
            .map(Sample::rows)
            .filter(rows -> rows.bytes() > 0)
            .mapToDouble(rows -> new BlockCodec().encode(rows).limit() / (double) rows.bytes())
            .average()
            .orElse(1);
    return new SpillModel.Input(classes, statistics.rowBytes(), EndsKeys.BYTES_PER_ROW, packing);
  }
}
