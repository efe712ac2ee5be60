package io.dovetail.core.flow;

import io.dovetail.core.data.Block;
import java.io.IOException;
import java.io.Serializable;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** What a running task offers its operators. Whatever a failed attempt did is discarded. */
public interface TaskContext {
  Configuration configuration();

  /** The task's number among the job's map tasks, or among its reduce tasks. */
  int taskIndex();

  /**
   * The first of so many consecutive numbers that the job's other map tasks, or reduce tasks, do
   * not get. The task gives them out, as several flows may share it.
   */
  long takeNumbers(int count);

  /** The bytes that one operator may hold before it spills. */
  long memoryBudget();

  /** A file on the task's own disk. It is deleted when closed, or else when the task ends. */
  SpillFile newSpillFile() throws IOException;

  /**
   * Where to write a file that is committed with the task. Once the job has succeeded, it lies
   * under the returned name in {@code JobResult.directory()}. Each call gives another name.
   */
  Path newOutputFile(String prefix, String extension) throws IOException;

  /** The nearest copy of one of {@link Operator#sharedFiles()}. */
  Path shared(String file) throws IOException;

  /**
   * Sends a block to reducer {@code partition % reducers}. {@link Scatter} batches rows for this.
   * The block's memory may be reused afterwards.
   */
  void shuffle(int partition, int stream, Block block) throws IOException;

  /** Hands a small value to the driver, which finds it in {@code JobResult.published}. */
  void publish(String name, Serializable value);

  /** Adds to a total that the driver finds in {@code JobResult.counter}. */
  void count(String counter, long amount);

  /** Tells Hadoop that a long computation is alive. */
  void progress();
}
