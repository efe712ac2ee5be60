package io.dovetail.joins.sample;

import java.io.Serializable;
import java.util.Arrays;

/**
 * A uniform sample of pairs of longs, and the number of pairs offered. Each is kept with the chance
 * {@code 2^-level}, and the level rises whenever the sample is full.
 */
public final class PairSample implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int CAPACITY = 1 << 15;

  private long[] values = new long[32];
  private int size;
  private int level;
  private long offered;
  private long random = 0x2545F4914F6CDD1DL;

  public void offer(long first, long second) {
    offered++;
    if (keeps(level)) {
      append(first, second);
      if (size == CAPACITY) {
        thinTo(level + 1);
      }
    }
  }

  /** Changes and returns this sample; the other may be thinned. */
  public PairSample merge(PairSample other) {
    thinTo(Math.max(level, other.level));
    other.thinTo(level);
    for (int i = 0; i < other.size; i++) {
      append(other.first(i), other.second(i));
    }
    offered += other.offered;
    while (size >= CAPACITY) {
      thinTo(level + 1);
    }
    return this;
  }

  /** Changes and returns this sample, as if {@code factor} times as many pairs had been offered. */
  public PairSample standingFor(double factor) {
    offered = Math.round((double) offered * factor);
    return this;
  }

  public int size() {
    return size;
  }

  public long offered() {
    return offered;
  }

  /** How many of the offered pairs each sampled one stands for. */
  public double weight() {
    return (double) offered / Math.max(1, size);
  }

  public long first(int index) {
    return values[2 * index];
  }

  public long second(int index) {
    return values[2 * index + 1];
  }

  private void append(long first, long second) {
    if (2 * size == values.length) {
      values = Arrays.copyOf(values, 4 * size);
    }
    values[2 * size] = first;
    values[2 * size++ + 1] = second;
  }

  private void thinTo(int higher) {
    int all = size;
    size = 0;
    for (int i = 0; i < all; i++) {
      if (keeps(higher - level)) {
        append(first(i), second(i));
      }
    }
    level = higher;
  }

  private boolean keeps(int halvings) {
    random = random * 6364136223846793005L + 1442695040888963407L;
    return Long.numberOfLeadingZeros(random) >= halvings;
  }
}
