package io.dovetail.core.job;

import io.dovetail.core.data.Block;
import io.dovetail.core.flow.SpillFile;
import io.dovetail.core.flow.TaskContext;
import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.Path;

/** The part of a task's context that is the same whoever runs the task. */
public abstract class RunningTask implements TaskContext, Closeable {
  private static final int ROW_BITS = 40;

  private final boolean reducer;
  private final int index;
  private final Map<String, Long> counters = new HashMap<>();
  private final Map<String, List<Serializable>> published = new HashMap<>();
  private final List<SpillFile> spills = new ArrayList<>();
  private int outputFiles;
  private long numbersTaken;

  protected RunningTask(boolean reducer, int index) {
    this.reducer = reducer;
    this.index = index;
  }

  /** The folder whose files are committed with the task. */
  protected abstract Path outputFolder() throws IOException;

  /** A folder on the local disk. */
  protected abstract java.nio.file.Path spillFolder() throws IOException;

  protected abstract void emit(int partition, int stream, Block block) throws IOException;

  @Override
  public final int taskIndex() {
    return index;
  }

  @Override
  public final long takeNumbers(int count) {
    long first = ((long) index << ROW_BITS) + numbersTaken;
    numbersTaken += count;
    return first;
  }

  @Override
  public final SpillFile newSpillFile() throws IOException {
    SpillFile spill =
        new SpillFile(
            Files.createTempFile(spillFolder(), "dovetail", ".spill"),
            bytes -> count(TaskReport.SPILLED_BYTES, bytes),
            bytes -> count(TaskReport.SPILL_READ_BYTES, bytes));
    spills.add(spill);
    return spill;
  }

  @Override
  public final Path newOutputFile(String prefix, String extension) throws IOException {
    String number = Integer.toString(index);
    String task = (reducer ? "-r-" : "-m-") + "0".repeat(Math.max(0, 5 - number.length())) + number;
    return new Path(outputFolder(), prefix + task + "-" + outputFiles++ + extension);
  }

  @Override
  public final void shuffle(int partition, int stream, Block block) throws IOException {
    count(TaskReport.SHUFFLED_ROWS, block.rows());
    emit(partition, stream, block);
  }

  @Override
  public final void publish(String name, Serializable value) {
    published.computeIfAbsent(name, unused -> new ArrayList<>()).add(value);
  }

  @Override
  public final void count(String counter, long amount) {
    counters.merge(counter, amount, Long::sum);
  }

  public final TaskReport report() {
    return new TaskReport(reducer, index, counters, published);
  }

  @Override
  public void close() throws IOException {
    for (SpillFile spill : spills) {
      spill.close();
    }
  }
}
