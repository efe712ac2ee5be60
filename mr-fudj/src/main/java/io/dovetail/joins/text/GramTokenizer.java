package io.dovetail.joins.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.stream.IntStream;

/**
 * Tokens are the runs of {@code size} code points of the text after {@link Folding}; a shorter text
 * is one token.
 */
public final class GramTokenizer implements Tokenizer {
  private final TokenSetWriter writer = new TokenSetWriter();
  private final int size;

  public GramTokenizer(int size) {
    this.size = size;
  }

  @Override
  public int tokenize(byte[] text, int from, int to) {
    byte[] lower = Folding.of(new String(text, from, to - from, UTF_8)).getBytes(UTF_8);
    int[] starts =
        IntStream.rangeClosed(0, lower.length)
            .filter(at -> at == lower.length || (lower[at] & 0xc0) != 0x80)
            .toArray();
    int points = starts.length - 1;
    int grams = Math.min(points, Math.max(1, points - size + 1));
    int[] bounds = new int[2 * grams];
    for (int gram = 0; gram < grams; gram++) {
      bounds[2 * gram] = starts[gram];
      bounds[2 * gram + 1] = starts[gram + Math.min(size, points)];
    }
    return writer.write(lower, bounds, grams);
  }

  @Override
  public byte[] output() {
    return writer.output();
  }
}
