package io.dovetail.fudj;

/** How a pair whose keys meet in several pairs of buckets is reported only once. */
public enum Deduplication {
  /** Kept in the first matching pair of buckets, ordered by left id and then by right id. */
  FIRST_MATCH,
  /** Kept where {@link PartitionedJoin#dedup} says so. */
  CUSTOM,
  /** Reported wherever it meets, and dropped by a job of its own, which shuffles every pair. */
  ELIMINATE,
  /** No pair meets twice, or {@link PartitionedJoin#joinBuckets} itself reports it only once. */
  NONE
}
