package io.dovetail.joins.text;

import static java.nio.charset.StandardCharsets.UTF_8;

/** Tokens are the runs of letters and digits, with their combining marks, after {@link Folding}. */
public final class WordTokenizer implements Tokenizer {
  /** The lower case of each byte, or 0 for a separator. Bytes beyond ASCII stay as they are. */
  private static final byte[] FOLDED = foldedBytes();

  private final TokenSetWriter writer = new TokenSetWriter();
  private byte[] folded = new byte[0];
  private int[] bounds = new int[0];
  private int words;

  @Override
  public int tokenize(byte[] text, int from, int to) {
    boolean isAscii = split(text, from, to);
    if (!isAscii) {
      byte[] spaced = spacedWords(new String(text, from, to - from, UTF_8)).getBytes(UTF_8);
      split(spaced, 0, spaced.length);
    }
    return writer.write(folded, bounds, words);
  }

  @Override
  public byte[] output() {
    return writer.output();
  }

  /** Folds the text and finds its words, with no branch per byte. Says whether it was all ASCII. */
  private boolean split(byte[] text, int from, int to) {
    int length = to - from;
    if (folded.length < length + Long.BYTES) {
      folded = new byte[Math.max(length + Long.BYTES, 2 * folded.length)];
      bounds = new int[folded.length];
    }
    byte[] lower = folded;
    int[] edges = bounds;
    int count = 0;
    int allBits = 0;
    int wasInWord = 0;
    for (int i = 0; i < length; i++) {
      byte value = FOLDED[text[from + i] & 0xFF];
      int isInWord = -(value & 0xFF) >>> (Integer.SIZE - 1);
      lower[i] = value;
      allBits |= value;
      edges[count] = i;
      count += isInWord ^ wasInWord;
      wasInWord = isInWord;
    }
    edges[count] = length;
    words = (count + 1) / 2;
    return allBits >= 0;
  }

  /** The folded text with a space for all that is not part of a word. */
  private static String spacedWords(String written) {
    String text = Folding.of(written);
    StringBuilder spaced = new StringBuilder(text.length());
    boolean inWord = false;
    for (int at = 0; at < text.length(); ) {
      int point = text.codePointAt(at);
      at += Character.charCount(point);
      inWord = Character.isLetterOrDigit(point) || (inWord && isMark(point));
      spaced.appendCodePoint(inWord ? point : ' ');
    }
    return spaced.toString();
  }

  private static boolean isMark(int point) {
    int type = Character.getType(point);
    return type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK
        || type == Character.ENCLOSING_MARK;
  }

  private static byte[] foldedBytes() {
    byte[] bytes = new byte[256];
    for (int value = 0; value < bytes.length; value++) {
      if (value >= 0x80) {
        bytes[value] = (byte) value;
      } else if (Character.isLetterOrDigit(value)) {
        bytes[value] = (byte) Character.toLowerCase(value);
      }
    }
    return bytes;
  }
}
