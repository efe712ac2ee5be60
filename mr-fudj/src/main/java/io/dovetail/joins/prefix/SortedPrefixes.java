package io.dovetail.joins.prefix;

import io.dovetail.fudj.Bucket;
import io.dovetail.fudj.PairConsumer;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A bucket's distinct prefixes in order, each linked to the longest other that it begins with. All
 * that sorts between a text and one of its prefixes begins with that prefix too, so the text's
 * prefixes are all on the chain of the last one that is not above it.
 */
final class SortedPrefixes {
  private static final int NONE = -1;

  private final String[] distinct;
  private final int[] shorter;

  /**
   * The bucket's positions by key; those of a distinct prefix lie from its start to the next one's.
   */
  private final int[] positions;

  private final int[] starts;
  private int count;

  SortedPrefixes(Bucket<String> prefixes) {
    String[] keys = new String[prefixes.size()];
    Arrays.setAll(keys, prefixes::key);
    positions = IntStream.range(0, keys.length).toArray();
    IntArrays.mergeSort(positions, (one, other) -> keys[one].compareTo(keys[other]));
    distinct = new String[keys.length];
    shorter = new int[keys.length];
    starts = new int[keys.length + 1];
    for (int i = 0; i < keys.length; i++) {
      String key = keys[positions[i]];
      if (count == 0 || !key.equals(distinct[count - 1])) {
        shorter[count] = longestPrefix(key, count - 1);
        distinct[count++] = key;
      }
      starts[count] = i + 1;
    }
  }

  /** Reports the position of a prefix, and then that of a text which begins with it. */
  void probe(Bucket<String> texts, PairConsumer pairs) {
    for (int position = 0; position < texts.size(); position++) {
      String text = texts.key(position);
      int found = Arrays.binarySearch(distinct, 0, count, text);
      for (int prefix = found >= 0 ? found : longestPrefix(text, -found - 2);
          prefix != NONE;
          prefix = shorter[prefix]) {
        for (int i = starts[prefix]; i < starts[prefix + 1]; i++) {
          pairs.accept(positions[i], position);
        }
      }
    }
  }

  private int longestPrefix(String text, int lastBelow) {
    int prefix = lastBelow;
    while (prefix != NONE && !text.startsWith(distinct[prefix])) {
      prefix = shorter[prefix];
    }
    return prefix;
  }
}
