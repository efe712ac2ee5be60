package io.dovetail.core.hadoop;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.flow.EnoughRows;
import io.dovetail.core.flow.PartitionSink;
import io.dovetail.core.flow.ShuffledPartition;
import io.dovetail.core.job.JobPlan;
import java.io.IOException;
import java.util.Iterator;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.mapreduce.Reducer;
import org.jspecify.annotations.Nullable;

/** The reducer of every job: it streams each partition's blocks into the job's operator. */
public final class BlockReducer
    extends Reducer<LongWritable, BlockRecord, LongWritable, BlockRecord> {
  @Override
  public void run(Context context) throws IOException, InterruptedException {
    int index = context.getTaskAttemptID().getTaskID().getId();
    Configuration configuration = context.getConfiguration();
    TaskPlan plan = TaskPlan.read(configuration);
    try (HadoopTask task = new HadoopTask(true, index, context, plan, context::write)) {
      JobPlan.Reduce reduce =
          requireNonNull(plan.reduce()).unpack(JobPlan.Reduce.class, configuration);
      PartitionSink sink = reduce.operator().open(task, reduce.flow().open(task));
      EnoughRows.orAll(
          () -> {
            while (context.nextKey()) {
              Streams partition =
                  new Streams(
                      ShuffleKey.partition(context.getCurrentKey()),
                      context.getValues().iterator(),
                      task);
              sink.accept(partition);
              partition.skipTo(Integer.MAX_VALUE);
            }
            sink.finish();
          });
      task.writeReport();
    } catch (IOException | RuntimeException | Error e) {
      TaskFailure.record(e, index, configuration);
      throw e;
    }
  }

  /** A partition's records, which Hadoop has sorted by stream. */
  private static final class Streams implements ShuffledPartition {
    private final int id;
    private final Iterator<BlockRecord> records;
    private final HadoopTask task;
    private @Nullable BlockRecord ahead;

    Streams(int id, Iterator<BlockRecord> records, HadoopTask task) throws IOException {
      this.id = id;
      this.records = records;
      this.task = task;
      advance();
    }

    @Override
    public int id() {
      return id;
    }

    @Override
    public BlockReader stream(int stream) {
      return new BlockReader() {
        @Override
        public @Nullable Block next() throws IOException {
          skipTo(stream);
          if (ahead == null || ahead.stream() != stream) {
            return null;
          }
          Block block = ahead.block();
          advance();
          return block;
        }

        @Override
        public void close() {}
      };
    }

    void skipTo(int stream) throws IOException {
      while (ahead != null && ahead.stream() < stream) {
        advance();
      }
    }

    private void advance() throws IOException {
      ahead = records.hasNext() ? records.next() : null;
      if (ahead != null) {
        task.receive(ahead);
      }
    }
  }
}
