package io.dovetail.joins.bulk;

import io.dovetail.fudj.Bucket;
import java.io.Serializable;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Keys that are a few longs each, without an object for each. A list of keys may offer this. */
public interface PackedKeys {
  /** One of the longs of every key. The array may be longer, and must not be changed. */
  long[] part(int index);

  /** The rows without a key; null if there is none. */
  boolean @Nullable [] nulls();

  /**
   * One of the longs of each key of a bucket, in an array that may be longer and must not be
   * changed.
   */
  static <K> long[] of(Bucket<K> bucket, int index, ToLongFunction<K> unpack) {
    long[] packed = bucket instanceof Source members ? members.part(index) : null;
    return packed != null
        ? packed
        : IntStream.range(0, bucket.size())
            .mapToLong(position -> unpack.applyAsLong(bucket.key(position)))
            .toArray();
  }

  /** A bucket whose keys may be packed. */
  interface Source {
    /** As {@link PackedKeys#part}; null if they are not. */
    long @Nullable [] part(int index);
  }

  /** A join that gives each key consecutive buckets, and can assign all keys of a block at once. */
  interface Assigner {
    /** Writes each key's first and last bucket, as assigning it alone would find them. */
    void assign(Side side, PackedKeys keys, Serializable plan, long[] firsts, long[] lasts);
  }
}
