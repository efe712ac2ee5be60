package io.dovetail.planner.estimate;

import io.dovetail.interval.Extent;
import io.dovetail.interval.ExtentSampler;
import io.dovetail.interval.IntervalCondition;
import io.dovetail.interval.local.Workload;
import io.dovetail.interval.sql.EndsKeys;
import io.dovetail.joins.engine.JoinKey;
import io.dovetail.joins.sample.PairSample;
import io.dovetail.planner.recognise.JoinMethod;
import java.util.Objects;
import java.util.Optional;

/** Fits the interval cost models to samples of a join's sides. */
public final class IntervalModel {
  private IntervalModel() {}

  /** Empty for another kind of join, and where a side has no sample of its key. */
  public static Optional<Workload> of(JoinMethod method, Statistics left, Statistics right) {
    if (method.intervals().isEmpty()) {
      return Optional.empty();
    }
    IntervalCondition condition = method.intervals().get();
    PairSample lefts = extents(method.join().left(), condition.left(), left);
    PairSample rights = extents(method.join().right(), condition.right(), right);
    return lefts.size() == 0 || rights.size() == 0
        ? Optional.empty()
        : Optional.of(Workload.fit(lefts, left.rows(), rights, right.rows()));
  }

  private static PairSample extents(JoinKey<?> key, Extent extent, Statistics statistics) {
    PairSample extents = new PairSample();
    statistics
        .sampleOf(key.parts())
        .map(sample -> sample.evaluate(key.parts()))
        .ifPresent(
            parts ->
                EndsKeys.INSTANCE.read(parts.columns(), parts.rows()).stream()
                    .filter(Objects::nonNull)
                    .forEach(ends -> new ExtentSampler(extent).add(extents, ends)));
    return extents;
  }
}
