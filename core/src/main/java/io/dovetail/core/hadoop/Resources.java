package io.dovetail.core.hadoop;

import io.dovetail.core.Setting;
import io.dovetail.core.job.JobPlan;
import java.io.IOException;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.MRConfig;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.TaskType;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;
import org.apache.hadoop.yarn.api.records.NodeReport;
import org.apache.hadoop.yarn.api.records.NodeState;

/**
 * What there is to run tasks with.
 *
 * @param local whether tasks are threads of this JVM, on Hadoop's local job runner
 * @param slots how many run at once
 * @param taskHeap each one's share of the heap
 * @param memoryBudget what one of its operators may hold
 */
record Resources(boolean local, int slots, long taskHeap, long memoryBudget) {
  private static final long MEBIBYTE = 1 << 20;
  private static final long MIN_TASK_HEAP = 96 * MEBIBYTE;
  private static final long MIN_SPLIT = 2 * MEBIBYTE;
  private static final int MAX_SLOTS = 100_000;

  static boolean isLocal(Configuration configuration) {
    return configuration
        .get(MRConfig.FRAMEWORK_NAME, MRConfig.LOCAL_FRAMEWORK_NAME)
        .equals(MRConfig.LOCAL_FRAMEWORK_NAME);
  }

  static Resources of(Configuration configuration) throws IOException {
    Optional<Integer> chosenSlots = Setting.TASK_SLOTS.count(configuration, MAX_SLOTS);
    boolean local = isLocal(configuration);
    int slots;
    long taskHeap;
    if (local) {
      Runtime runtime = Runtime.getRuntime();
      slots =
          chosenSlots.orElse(
              (int)
                  Math.max(
                      1,
                      Math.min(
                          runtime.availableProcessors(), runtime.maxMemory() / MIN_TASK_HEAP)));
      taskHeap = runtime.maxMemory() / slots;
    } else {
      JobConf job = new JobConf(configuration);
      slots = chosenSlots.isPresent() ? chosenSlots.get() : containersThatFit(job);
      taskHeap = Math.min(heapOf(TaskType.MAP, job), heapOf(TaskType.REDUCE, job));
    }
    return new Resources(
        local, slots, taskHeap, Setting.JOIN_MEMORY.bytes(configuration).orElse(taskHeap / 4));
  }

  /** For tasks that run in a heap of that size instead. */
  Resources within(long heap) {
    return new Resources(local, slots, heap, Math.min(memoryBudget, heap / 4));
  }

  /** The size of a map task's input. On YARN a task takes seconds to start, so it gets more. */
  long splitBytes(JobPlan plan, Configuration configuration) {
    long smallest = local ? MIN_SPLIT : 16 * MIN_SPLIT;
    // Where a map's output fits its sort buffer, Hadoop writes it once and never merges it.
    long largest =
        plan.reduce() != null && !local ? Math.min(128 * MEBIBYTE, taskHeap / 8) : 256 * MEBIBYTE;
    // Two waves even out the tasks, unless each has to load a broadcast side first.
    long even = plan.inputBytes() / (slots * (local && plan.sharedFiles().isEmpty() ? 2L : 1L)) + 1;
    long chosen = Math.min(largest, Math.max(smallest, even + even / 64));
    return Math.max(
        1, Math.min(chosen, configuration.getLong(FileInputFormat.SPLIT_MAXSIZE, Long.MAX_VALUE)));
  }

  /** The sort buffer for a map task that sends about so much. */
  int sortMebibytes(long sentBytes) {
    return (int)
        Math.min(1024, Math.min(taskHeap / 4, Math.max(4 * MEBIBYTE, sentBytes)) / MEBIBYTE + 1);
  }

  private static long heapOf(TaskType type, JobConf job) {
    int mebibytes = JobConf.parseMaximumHeapSizeMB(job.getTaskJavaOpts(type));
    return mebibytes > 0
        ? mebibytes * MEBIBYTE
        : (long)
            (job.getMemoryRequired(type) * MEBIBYTE * MRJobConfig.DEFAULT_HEAP_MEMORY_MB_RATIO);
  }

  private static int containersThatFit(JobConf job) throws IOException {
    try (YarnJobs yarn = new YarnJobs(job)) {
      long containers = 0;
      for (NodeReport node : yarn.ask(client -> client.getNodeReports(NodeState.RUNNING))) {
        containers += node.getCapability().getMemorySize() / job.getMemoryRequired(TaskType.MAP);
      }
      // The job's own master takes about two.
      return (int) Math.max(1, Math.min(MAX_SLOTS, containers - 2));
    }
  }
}
