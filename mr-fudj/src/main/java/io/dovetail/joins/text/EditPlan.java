package io.dovetail.joins.text;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The buckets of an {@link EditJoin}. Each length of the left texts has one. A length that very
 * many have is cut into slices by the hashes of segments, and each slice is a bucket.
 */
public final class EditPlan implements Serializable {
  /** Lengths are counted modulo this. */
  static final int COUNTED_LENGTHS = 1024;

  private static final long serialVersionUID = 1L;

  private final int[] slices = new int[COUNTED_LENGTHS];

  EditPlan(long[] textsByLength, int textsPerSlice) {
    Arrays.setAll(slices, length -> (int) (textsByLength[length] / textsPerSlice + 1));
  }

  boolean isSliced(int length) {
    return slices[length % COUNTED_LENGTHS] > 1;
  }

  /** For a length that is not sliced, the length itself. */
  long bucket(int length, long segmentHash) {
    long slice =
        ((segmentHash >>> Integer.SIZE) * slices[length % COUNTED_LENGTHS]) >>> Integer.SIZE;
    return slice << Integer.SIZE | length;
  }
}
