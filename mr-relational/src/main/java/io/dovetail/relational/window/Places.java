package io.dovetail.relational.window;

/** The {@link Ranks} of a block's rows, and the positions after their partitions and peers. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Places(Ranks ranks, long[] partitionEnds, long[] peerEnds) {
  /** From the ends of the block's last row. */
  static Places of(Ranks ranks, long lastPartitionEnd, long lastPeerEnd) {
    return new Places(
        ranks,
        ends(ranks.partitionStarts(), lastPartitionEnd),
        ends(ranks.peerStarts(), lastPeerEnd));
  }

  private static long[] ends(long[] starts, long last) {
    long[] ends = new long[starts.length];
    ends[ends.length - 1] = last;
    for (int row = ends.length - 2; row >= 0; row--) {
      ends[row] = starts[row] == starts[row + 1] ? ends[row + 1] : starts[row + 1];
    }
    return ends;
  }

  int rows() {
    return ranks.rows();
  }

  long[] partitionStarts() {
    return ranks.partitionStarts();
  }

  /** Each row's position plus an offset, kept between the start and the end of its partition. */
  long[] moved(long offset) {
    long[] starts = partitionStarts();
    long[] positions = new long[rows()];
    for (int row = 0; row < positions.length; row++) {
      positions[row] =
          Math.max(starts[row], Math.min(partitionEnds[row], ranks.first() + row + offset));
    }
    return positions;
  }
}
