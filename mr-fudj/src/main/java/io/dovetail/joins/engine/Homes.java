package io.dovetail.joins.engine;

import io.dovetail.fudj.BucketMatcher;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/** The one partition of each left bucket, in a join with its own {@code match}. */
final class Homes implements Serializable {
  private static final long serialVersionUID = 1L;

  private final long[] buckets;
  private final int[] partitions;

  /** The buckets ascend. */
  Homes(long[] buckets, int[] partitions) {
    this.buckets = buckets;
    this.partitions = partitions;
  }

  /** -1 for a bucket that has no rows. */
  int of(long bucket) {
    int position = Arrays.binarySearch(buckets, bucket);
    return position < 0 ? -1 : partitions[position];
  }

  /** For each of some ascending right buckets, the homes of the left ones that it matches. */
  List<BitSet> matching(long[] rights, BucketMatcher matcher) {
    List<BitSet> homes = Stream.generate(BitSet::new).limit(rights.length).toList();
    matcher.matchAll(buckets, rights, (left, right) -> homes.get(right).set(partitions[left]));
    return homes;
  }
}
