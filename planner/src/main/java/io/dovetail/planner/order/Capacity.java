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
 * @param taskNanos the least work that is worth a task of its own
 * @param forcedPartitions the user's choice, which also rules out broadcasts
 */
public record Capacity(
    int slots,
    long memoryBudget,
    double jobNanos,
    double taskNanos,
    Optional<Integer> forcedPartitions) {
  /** Roughly what shuffling and joining a row costs, and finding a pair. */
  private static final double ROW_NANOS = 300;

  private static final double PAIR_NANOS = 20;

  /** So many tasks start as quickly as one. */
  private static final int FEW_SLOTS = 4;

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
        job / 8,
        Setting.JOIN_PARTITIONS.count(configuration, MAX_PARTITIONS));
  }

  /**
   * With no more slots than so much work can keep busy, unless the user has chosen the partitions.
   */
  Capacity forWork(double rows, double pairs) {
    int busy =
        (int)
            Math.min(
                slots, Math.max(FEW_SLOTS, (rows * ROW_NANOS + pairs * PAIR_NANOS) / taskNanos));
    return forcedPartitions.isPresent()
        ? this
        : new Capacity(busy, memoryBudget, jobNanos, taskNanos, forcedPartitions);
  }

  /** For a shuffle of about so many rows by key. */
  public int reducersFor(double rows) {
    return reducers(forcedPartitions.orElse(forWork(rows, 0).slots));
  }

  int reducers(int partitions) {
    return Math.min(
        partitions, Math.max(slots, Math.min(FORCED_REDUCERS, forcedPartitions.orElse(0))));
  }
}
