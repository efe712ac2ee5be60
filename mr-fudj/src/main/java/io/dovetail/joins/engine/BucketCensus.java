package io.dovetail.joins.engine;

import io.dovetail.core.UserException;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.flow.Flow;
import io.dovetail.core.flow.TaskContext;
import io.dovetail.core.job.JobRunner;
import io.dovetail.core.job.Mergeable;
import io.dovetail.core.job.Pipeline;
import io.dovetail.joins.bulk.Side;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.io.IOException;

/** The buckets that the left rows are assigned to, and how many rows each has. */
final class BucketCensus implements Mergeable {
  private static final long serialVersionUID = 1L;
  private static final String NAME = "census";

  /** Every task is told where each bucket goes. */
  private static final int MAX_BUCKETS = 1 << 20;

  private final Long2LongOpenHashMap rows = new Long2LongOpenHashMap();

  private record Count(PlannedJoin<?, ?, ?> join) implements Flow {
    @Override
    public BlockSink open(TaskContext context) {
      BucketCensus census = new BucketCensus();
      context.publish(NAME, census);
      return block -> {
        Assignment<?> assignment = join.assign(Side.LEFT, block);
        for (int entry = 0; entry < assignment.entries(); entry++) {
          census.add(assignment.bucket(entry), 1);
        }
      };
    }
  }

  static BucketCensus take(PlannedJoin<?, ?, ?> join, Pipeline.Mapped left, JobRunner runner)
      throws IOException {
    return runner
        .run(left.into("count buckets", new Count(join)))
        .merged(NAME, BucketCensus.class)
        .orElseGet(BucketCensus::new);
  }

  static void requireFew(int buckets) {
    if (buckets > MAX_BUCKETS) {
      throw new UserException(
          "a join with its own match may use at most "
              + MAX_BUCKETS
              + " buckets a side; make its divide plan fewer");
    }
  }

  /**
   * Buckets with close ids tend to match the same others, so a partition is home to a run of ids.
   */
  Homes homes(int partitions) {
    long[] buckets = rows.keySet().longStream().sorted().toArray();
    int[] homes = new int[buckets.length];
    double total = (double) rows.values().longStream().sum();
    long before = 0;
    for (int i = 0; i < buckets.length; i++) {
      homes[i] = (int) Math.min(partitions - 1, before / total * partitions);
      before += rows.get(buckets[i]);
    }
    return new Homes(buckets, homes);
  }

  @Override
  public Mergeable merge(Mergeable later) {
    ((BucketCensus) later)
        .rows
        .long2LongEntrySet()
        .forEach(entry -> add(entry.getLongKey(), entry.getLongValue()));
    return this;
  }

  private void add(long bucket, long count) {
    rows.addTo(bucket, count);
    requireFew(rows.size());
  }
}
