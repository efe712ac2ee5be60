package io.dovetail.joins.engine;

import io.dovetail.core.job.JobRunner;
import io.dovetail.core.job.Pipeline;
import io.dovetail.joins.bulk.Side;
import java.io.IOException;
import java.util.function.IntConsumer;

/**
 * For joins with their own {@code match}. Each left bucket has one home partition, and a right
 * bucket goes to the homes of the left buckets that it matches, so no side is sent everywhere.
 */
record MatchRouter(int partitions, Homes homes, Visits visits) implements Router {
  /** Runs a job over each side. */
  static MatchRouter of(
      PlannedJoin<?, ?, ?> join,
      Pipeline.Mapped left,
      Pipeline.Mapped right,
      int partitions,
      JobRunner runner)
      throws IOException {
    Homes homes = BucketCensus.take(join, left, runner).homes(partitions);
    return new MatchRouter(partitions, homes, Visits.find(join, homes, right, runner));
  }

  @Override
  public void route(Side side, long bucket, long equalHash, int ticket, IntConsumer out) {
    if (side == Side.LEFT) {
      out.accept(homes.of(bucket));
      return;
    }
    for (int partition : visits.of(bucket)) {
      out.accept(partition);
    }
  }

  @Override
  public Scope scope(int partition) {
    return (side, bucket, equalHash) -> side == Side.RIGHT || homes.of(bucket) == partition;
  }
}
