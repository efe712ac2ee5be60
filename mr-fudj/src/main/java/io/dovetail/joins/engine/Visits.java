package io.dovetail.joins.engine;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.data.Type;
import io.dovetail.core.data.ValueOrder;
import io.dovetail.core.flow.Flow;
import io.dovetail.core.flow.RowScatter;
import io.dovetail.core.flow.StreamPartitions;
import io.dovetail.core.flow.TaskContext;
import io.dovetail.core.job.JobRunner;
import io.dovetail.core.job.Mergeable;
import io.dovetail.core.job.Pipeline;
import io.dovetail.fudj.BucketMatcher;
import io.dovetail.joins.bulk.Side;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The partitions that each right bucket goes to. A job finds them: its mappers send the ids of the
 * right buckets, and each reducer matches its share of those with the left ones.
 */
final class Visits implements Mergeable {
  private static final long serialVersionUID = 1L;
  private static final String NAME = "visits";
  private static final int[] NOWHERE = {};

  /** A reducer shows that it is alive after so many right buckets. */
  private static final int BATCH = 4096;

  private final Long2ObjectOpenHashMap<int[]> partitions = new Long2ObjectOpenHashMap<>();

  static Visits find(
      PlannedJoin<?, ?, ?> join, Homes homes, Pipeline.Mapped right, JobRunner runner)
      throws IOException {
    Pipeline ids =
        new Pipeline.Reduced(
            List.of(Type.BIGINT),
            List.of(new Pipeline.Sender(right, new SendBuckets(join, runner.slots()))),
            new StreamPartitions(),
            runner.slots(),
            List.of());
    return runner
        .run(ids.into("match buckets", new Match(join, homes)))
        .merged(NAME, Visits.class)
        .orElseGet(Visits::new);
  }

  int[] of(long bucket) {
    return partitions.getOrDefault(bucket, NOWHERE);
  }

  @Override
  public Mergeable merge(Mergeable later) {
    partitions.putAll(((Visits) later).partitions);
    BucketCensus.requireFew(partitions.size());
    return this;
  }

  private record SendBuckets(PlannedJoin<?, ?, ?> join, int reducers) implements Flow {
    @Override
    public BlockSink open(TaskContext context) {
      LongSet seen = new LongOpenHashSet();
      return new BlockSink() {
        @Override
        public void accept(Block block) {
          Assignment<?> assignment = join.assign(Side.RIGHT, block);
          for (int entry = 0; entry < assignment.entries(); entry++) {
            seen.add(assignment.bucket(entry));
          }
          BucketCensus.requireFew(seen.size());
        }

        @Override
        public void finish() throws IOException {
          long[] ids = seen.toLongArray();
          RowScatter scatter = new RowScatter(context, 0, reducers);
          scatter.start(
              new Block(ids.length, List.of(new LongColumn(Type.BIGINT, ids, ids.length, null))));
          for (int row = 0; row < ids.length; row++) {
            scatter.send(row, Math.floorMod(ValueOrder.mix(ids[row]), reducers));
          }
          scatter.finish();
        }
      };
    }
  }

  private record Match(PlannedJoin<?, ?, ?> join, Homes homes) implements Flow {
    @Override
    public BlockSink open(TaskContext context) {
      LongSet seen = new LongOpenHashSet();
      return new BlockSink() {
        @Override
        public void accept(Block block) {
          Arrays.stream(((LongColumn) block.column(0)).values(), 0, block.rows())
              .forEach(seen::add);
          BucketCensus.requireFew(seen.size());
        }

        @Override
        public void finish() {
          BucketMatcher matcher = join.matcher().orElseThrow();
          long[] all = seen.longStream().sorted().toArray();
          Visits visits = new Visits();
          for (int from = 0; from < all.length; from += BATCH) {
            long[] rights = Arrays.copyOfRange(all, from, Math.min(all.length, from + BATCH));
            List<BitSet> matching = homes.matching(rights, matcher);
            for (int i = 0; i < rights.length; i++) {
              visits.partitions.put(rights[i], matching.get(i).stream().toArray());
            }
            context.progress();
          }
          context.publish(NAME, visits);
        }
      };
    }
  }
}
