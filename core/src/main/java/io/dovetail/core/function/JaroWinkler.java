package io.dovetail.core.function;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * {@code jaro_winkler_similarity(a, b [, cutoff])}. It compares UTF-8 bytes and rounds as DuckDB
 * does, so a threshold that was tuned there passes the same pairs.
 */
enum JaroWinkler implements RowFunction {
  INSTANCE;

  /** Only texts more similar than this gain from a common prefix. */
  private static final double BONUS_THRESHOLD = 0.7;

  private static final int MAX_PREFIX = 4;
  private static final double PREFIX_WEIGHT = 0.1;

  @Override
  public String sqlName() {
    return "jaro_winkler_similarity";
  }

  @Override
  public Object apply(BoxedRow row) {
    byte[] first = row.text(0).getBytes(UTF_8);
    byte[] second = row.text(1).getBytes(UTF_8);
    double similarity = jaro(first, second);
    if (similarity > BONUS_THRESHOLD) {
      similarity += commonPrefix(first, second) * PREFIX_WEIGHT * (1 - similarity);
    }
    return row.size() > 2 && similarity < (Double) row.get(2) ? 0.0 : similarity;
  }

  private static int commonPrefix(byte[] first, byte[] second) {
    int most = Math.min(MAX_PREFIX, Math.min(first.length, second.length));
    int length = 0;
    while (length < most && first[length] == second[length]) {
      length++;
    }
    return length;
  }

  private static double jaro(byte[] first, byte[] second) {
    int window = Math.max(0, Math.max(first.length, second.length) / 2 - 1);
    boolean[] taken = new boolean[second.length];
    byte[] matched = new byte[first.length];
    int matches = 0;
    for (int i = 0; i < first.length; i++) {
      int end = Math.min(second.length, i + window + 1);
      for (int j = Math.max(0, i - window); j < end; j++) {
        if (first[i] == second[j] && !taken[j]) {
          taken[j] = true;
          matched[matches++] = first[i];
          break;
        }
      }
    }
    if (matches == 0) {
      return 0;
    }
    int misplaced = 0;
    int next = 0;
    for (int j = 0; j < second.length; j++) {
      if (taken[j] && second[j] != matched[next++]) {
        misplaced++;
      }
    }
    int transpositions = misplaced / 2;
    double common = matches;
    return (common / first.length + common / second.length + (common - transpositions) / common)
        / 3;
  }
}
