package io.dovetail.joins.text;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/**
 * Cuts texts of one length into one segment more than there are edits. One segment is then intact
 * in any partner, and not far from its place.
 */
record Segments(int length, int edits) {
  private static final long BASE = 0x9E3779B97F4A7C15L;

  /** Hashes each segment of a text of this length, with its number. */
  void hashOwn(int[] text, LongArrayList hashes) {
    for (int segment = 0; segment <= edits; segment++) {
      hashes.add(finish(polynomial(text, start(segment), start(segment + 1)), segment));
    }
  }

  /** Hashes each part of a partner that could be an intact segment, with that segment's number. */
  void hashPartner(int[] text, LongArrayList hashes) {
    int longer = text.length - length;
    for (int segment = 0; segment <= edits; segment++) {
      // Some intact segment has at most its own number of edits before it, and the rest after it.
      int start = start(segment);
      int width = start(segment + 1) - start;
      int first = Math.max(0, Math.max(start - segment, start + longer - (edits - segment)));
      int last =
          Math.min(
              text.length - width, Math.min(start + segment, start + longer + (edits - segment)));
      if (first > last) {
        continue;
      }
      long value = polynomial(text, first, first + width);
      hashes.add(finish(value, segment));
      long leaving = first < last ? power(width) : 0;
      for (int at = first; at < last; at++) {
        value = value * BASE + text[at + width] - text[at] * leaving;
        hashes.add(finish(value, segment));
      }
    }
  }

  /** The most hashes that {@link #hashPartner} gives, about. */
  long partnerHashes() {
    return (edits + 1L) * (edits + 1L) / 2;
  }

  private int start(int segment) {
    return (int) ((long) length * segment / (edits + 1));
  }

  private static long polynomial(int[] text, int from, int to) {
    long value = 0;
    for (int i = from; i < to; i++) {
      value = value * BASE + text[i];
    }
    return value;
  }

  private static long power(int exponent) {
    long power = 1;
    long square = BASE;
    for (int bits = exponent; bits != 0; bits >>>= 1, square *= square) {
      power *= (bits & 1) == 0 ? 1 : square;
    }
    return power;
  }

  private static long finish(long value, int segment) {
    return HashCommon.murmurHash3(value * BASE + segment + 1);
  }
}
