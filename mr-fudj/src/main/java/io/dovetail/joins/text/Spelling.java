package io.dovetail.joins.text;

/**
 * A text as code points, with two signatures that bound its edit distance to another from below.
 * Each character flips a bit of the one, and each pair of neighbours a bit of the other.
 */
public final class Spelling {
  /**
   * A character's repeats flip bits this far apart, which keeps them clear of the other letters.
   */
  private static final int REPEAT_STEP = 27;

  private final int[] characters;
  private final long singles;
  private final long pairs;

  /** It keeps the array. */
  public Spelling(int[] characters) {
    byte[] repeats = new byte[Long.SIZE];
    long singleBits = 0;
    long pairBits = 0;
    int previous = 0;
    for (int character : characters) {
      int kind = character & (Long.SIZE - 1);
      singleBits ^= 1L << (kind + REPEAT_STEP * repeats[kind]++);
      pairBits ^= pairBit(previous, character);
      previous = character;
    }
    this.characters = characters;
    this.singles = singleBits;
    this.pairs = pairBits ^ pairBit(previous, 0);
  }

  int[] characters() {
    return characters;
  }

  int length() {
    return characters.length;
  }

  /** A replacement flips at most two of these bits, and an insertion or a deletion one. */
  long singles() {
    return singles;
  }

  /** A replacement flips at most four of these bits, and an insertion or a deletion three. */
  long pairs() {
    return pairs;
  }

  private static long pairBit(int first, int second) {
    return 1L << (((first * 0x2545F491 + second) * 0x9E3779B9) >>> 26);
  }
}
