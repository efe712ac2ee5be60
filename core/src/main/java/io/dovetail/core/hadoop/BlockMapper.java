package io.dovetail.core.hadoop;

import io.dovetail.core.data.BlockSink;
import io.dovetail.core.flow.EnoughRows;
import io.dovetail.core.flow.Flow;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Mapper;

/** The mapper of every job: it pushes its split's blocks into the flow of the split's branch. */
public final class BlockMapper
    extends Mapper<NullWritable, BlockRecord, LongWritable, BlockRecord> {
  @Override
  public void run(Context context) throws IOException, InterruptedException {
    BlockSplit split = (BlockSplit) context.getInputSplit();
    Configuration configuration = context.getConfiguration();
    TaskPlan plan = TaskPlan.read(configuration);
    try (HadoopTask task = new HadoopTask(false, split.index(), context, plan, context::write)) {
      task.progress();
      BlockSink sink =
          plan.mapFlows().get(split.branch()).unpack(Flow.class, configuration).open(task);
      EnoughRows.orAll(
          () -> {
            while (context.nextKeyValue()) {
              sink.accept(context.getCurrentValue().block());
              task.progress();
            }
            sink.finish();
          });
      task.writeReport();
    } catch (IOException | RuntimeException | Error e) {
      TaskFailure.record(e, split.index(), configuration);
      throw e;
    }
  }
}
