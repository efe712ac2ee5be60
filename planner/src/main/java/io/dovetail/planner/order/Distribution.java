package io.dovetail.planner.order;

import io.dovetail.core.Setting;
import io.dovetail.joins.bulk.Side;
import io.dovetail.joins.engine.JoinJobs;

/**
 * How a join is spread over tasks.
 *
 * @param held the side that tasks keep in memory
 * @param buckets how many the join is asked to divide into
 * @param partitions how many are shuffled; 0 for a broadcast
 */
public record Distribution(Side held, int buckets, int partitions, int reducers, String reason) {
  /** So few that a bucket's keys stay in the CPU's cache. */
  private static final double ROWS_PER_BUCKET = 32_768;

  private static final double PAIRS_PER_BUCKET = 4e6;
  private static final int USUAL_COPIES = 6;
  private static final int MAX_BUCKETS = 1 << 20;
  private static final int PARTITIONS_PER_SLOT = 256;

  /** A held side this small costs a task nothing to load. */
  private static final double FEW_ROWS = 20_000;

  /** Below this a side is read by one map task. */
  private static final double SPLIT_BYTES = 2 << 20;

  /**
   * Broadcasts the smaller side where it fits and pays, and else shuffles.
   *
   * @param pairs how many the join will look at
   * @param hashes whether it is a hash join; any other goes through the held side again for each
   *     batch
   */
  static Distribution choose(
      Operand left, Operand right, double pairs, boolean hashes, Capacity all) {
    Capacity capacity = all.forWork(left.rows() + right.rows(), pairs);
    Side held = joinBytes(left) < joinBytes(right) ? Side.LEFT : Side.RIGHT;
    Operand small = held.of(left, right);
    Operand large = held.of(right, left);
    String size = small.label() + " takes about " + Amounts.bytes(joinBytes(small));
    if (capacity.forcedPartitions().isPresent()) {
      return shuffle(
          held,
          small,
          large,
          pairs,
          hashes,
          capacity,
          Setting.JOIN_PARTITIONS.key() + " forces a shuffle");
    }
    if (joinBytes(small) + large.heldBytes() > Math.min(capacity.memoryBudget() / 2, 1 << 29)) {
      return shuffle(held, small, large, pairs, hashes, capacity, size + ", too much to broadcast");
    }
    if (small.rows() > FEW_ROWS
        && small.rows() * capacity.slots() * (hashes ? 2 : 16) > large.rows()) {
      return shuffle(
          held,
          small,
          large,
          pairs,
          hashes,
          capacity,
          size + ", more for every task to load than a shuffle moves");
    }
    if (pairs > 4 * PAIRS_PER_BUCKET
        && (large.isStored() || large.state() == Operand.State.SAMPLED)
        && large.statistics().bytes() < capacity.slots() * SPLIT_BYTES) {
      return shuffle(
          held,
          small,
          large,
          pairs,
          hashes,
          capacity,
          "about "
              + Amounts.count(pairs)
              + " pairs are too many for the few map tasks of such small inputs");
    }
    return new Distribution(
        held,
        (int) Math.ceil((small.rows() + 1) / ROWS_PER_BUCKET),
        0,
        0,
        size + ", so it is broadcast");
  }

  private static Distribution shuffle(
      Side held,
      Operand small,
      Operand large,
      double pairs,
      boolean hashes,
      Capacity capacity,
      String reason) {
    double cached = (small.rows() + large.rows()) / ROWS_PER_BUCKET / (hashes ? 3 : 1);
    // A reducer has to sort a partition's rows into its buckets, which pays only for many.
    double bySize =
        cached > 4 * mostPartitions(capacity) ? cached : Math.min(cached, mostPartitions(capacity));
    double byWork = Math.min(pairs / PAIRS_PER_BUCKET, 8.0 * capacity.slots());
    int wanted =
        capacity
            .forcedPartitions()
            .orElseGet(() -> roundUp(Math.max(bySize, byWork), capacity.slots()));
    // More buckets than partitions let a reducer split what does not fit its memory.
    int toFit = (int) Math.min(MAX_BUCKETS, 4 * joinBytes(small) / capacity.memoryBudget());
    // One bucket over would double the load of the reducer that gets it.
    int buckets =
        roundUp(Math.max(wanted, toFit), capacity.forcedPartitions().orElse(capacity.slots()));
    int partitions =
        capacity.forcedPartitions().orElse(Math.min(buckets, mostPartitions(capacity)));
    int reducers = capacity.reducers(partitions);
    return new Distribution(
        held, Math.max(buckets, JoinJobs.bucketsToBalance(reducers)), partitions, reducers, reason);
  }

  /**
   * For a join that sends each row to several buckets at random, and so to the fewer partitions the
   * fewer there are.
   */
  Distribution withFewPartitions(Operand small, Capacity capacity) {
    if (isBroadcast() || capacity.forcedPartitions().isPresent()) {
      return this;
    }
    int count = reducers;
    // Ranks and postings take several times what the rows do.
    while (count < mostPartitions(capacity)
        && (1 - Math.pow(1 - 1.0 / count, USUAL_COPIES)) * 4 * joinBytes(small)
            > Math.min(capacity.memoryBudget() / 2, 1 << 29)) {
      count += reducers;
    }
    return new Distribution(held, Math.max(buckets, count), count, reducers, reason);
  }

  private static int mostPartitions(Capacity capacity) {
    return Math.min(PARTITIONS_PER_SLOT * capacity.slots(), 4096 + 4 * capacity.slots());
  }

  /** To a whole number of waves of tasks. */
  private static int roundUp(double buckets, int slots) {
    return buckets <= 1 ? 1 : (int) Math.min(MAX_BUCKETS, Math.ceil(buckets / slots) * slots);
  }

  /** The memory of the rows, their keys and an index on them. */
  static double joinBytes(Operand operand) {
    return operand.rows() * (2 * operand.statistics().rowBytes() + 64);
  }

  public boolean isBroadcast() {
    return partitions == 0;
  }
}
