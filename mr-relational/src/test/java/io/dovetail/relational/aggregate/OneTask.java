package io.dovetail.relational.aggregate;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.Column;
import io.dovetail.core.job.RunningTask;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;

/** A task with little memory, and nothing but its disk. */
final class OneTask extends RunningTask {
  private final Path folder;

  private OneTask(Path folder) {
    super(true, 0);
    this.folder = folder;
  }

  static Column over(AggregateCall call, List<Block> blocks, Path folder) throws IOException {
    try (OneTask task = new OneTask(folder)) {
      PartialLayout layout = new PartialLayout(List.of(), List.of(call));
      List<Block> results = new ArrayList<>();
      BlockSink input =
          new PartialAggregate(layout, false)
              .open(task, new Merger(layout, false, task, results::add));
      BlockReader.of(blocks).drainTo(input);
      input.finish();
      return results.get(0).column(0);
    }
  }

  @Override
  public long memoryBudget() {
    return 4096;
  }

  @Override
  protected Path spillFolder() {
    return folder;
  }

  @Override
  public void progress() {}

  @Override
  public Configuration configuration() {
    throw new UnsupportedOperationException();
  }

  @Override
  public org.apache.hadoop.fs.Path shared(String file) {
    throw new UnsupportedOperationException();
  }

  @Override
  protected org.apache.hadoop.fs.Path outputFolder() {
    throw new UnsupportedOperationException();
  }

  @Override
  protected void emit(int partition, int stream, Block block) {
    throw new UnsupportedOperationException();
  }
}
