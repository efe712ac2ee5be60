package io.dovetail.planner.order;

import io.dovetail.core.Setting;
import io.dovetail.core.hadoop.HadoopJobRunner;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;

/**
 * What a plan can count on.
 *
 * @param slots how many tasks run at once
 * @param memoryBudget what a task's join may hold
 * @param jobNanos the work that all slots could do while a job starts and ends
 * @param forcedPartitions the user's choice, which also rules out broadcasts
 */
public record Capacity(
    int slots, long memoryBudget, double jobNanos, Optional<Integer> forcedPartitions) {
  private static final int MAX_PARTITIONS = 100_000;
  private static final double LOCAL_JOB_NANOS = 2e8;
  private static final double CLUSTER_JOB_NANOS = 2e10;

  /** Forced partitions get a reducer each up to this many, even if they then run in waves. */
  private static final int FORCED_REDUCERS = 8;

  public static Capacity of(int slots, long memoryBudget, Configuration configuration) {
    double job = HadoopJobRunner.isLocal(configuration) ? LOCAL_JOB_NANOS : CLUSTER_JOB_NANOS;
    return new Capacity(
        slots,
        memoryBudget,
        job * slots,
        Setting.JOIN_PARTITIONS.count(configuration, MAX_PARTITIONS));
  }

  /** For a shuffle by key. */
  public int reducers() {
    return reducers(forcedPartitions.orElse(slots));
  }

  int reducers(int partitions) {
    return Math.min(
        partitions, Math.max(slots, Math.min(FORCED_REDUCERS, forcedPartitions.orElse(0))));
  }
}
