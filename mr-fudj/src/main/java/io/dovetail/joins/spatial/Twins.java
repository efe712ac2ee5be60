package io.dovetail.joins.spatial;

import io.dovetail.fudj.Bucket;
import it.unimi.dsi.fastutil.HashCommon;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether two buckets hold the same shapes, as they do when a table is joined to itself.
 */
final class Twins {
  private static final int FREE = 0;

  private Twins() {}

  /** For each left position, the right one with the same bytes; null unless all pair off. */
  static int @Nullable [] of(Bucket<Shape> left, Bucket<Shape> right) {
    if (left.size() != right.size() || left.key(0).isPoint()) {
      return null;
    }
    // Chained by a hash of their boxes, with positions counted from 1.
    int[] heads = new int[2 * Integer.highestOneBit(right.size())];
    int[] next = new int[right.size() + 1];
    for (int position = 0; position < right.size(); position++) {
      int slot = hash(right.key(position)) & (heads.length - 1);
      next[position + 1] = heads[slot];
      heads[slot] = position + 1;
    }
    int[] twins = new int[left.size()];
    for (int position = 0; position < twins.length; position++) {
      Shape shape = left.key(position);
      int slot = hash(shape) & (heads.length - 1);
      int previous = FREE;
      int link = heads[slot];
      while (link != FREE && !shape.hasSameBytes(right.key(link - 1))) {
        previous = link;
        link = next[link];
      }
      if (link == FREE) {
        return null;
      }
      if (previous == FREE) {
        heads[slot] = next[link];
      } else {
        next[previous] = next[link];
      }
      twins[position] = link - 1;
    }
    return twins;
  }

  private static int hash(Shape shape) {
    long lower =
        31 * Double.doubleToRawLongBits(shape.minX) + Double.doubleToRawLongBits(shape.minY);
    long upper =
        31 * Double.doubleToRawLongBits(shape.maxX) + Double.doubleToRawLongBits(shape.maxY);
    return (int) HashCommon.murmurHash3(HashCommon.murmurHash3(lower) + upper);
  }
}
