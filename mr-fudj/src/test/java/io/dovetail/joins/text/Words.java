package io.dovetail.joins.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The plain definitions that the tests hold the fast code to. */
final class Words {
  private Words() {}

  static Set<String> of(String text) {
    String lower =
        Normalizer.normalize(text, Normalizer.Form.NFC)
            .toLowerCase(Locale.ROOT)
            .replace('ς', 'σ')
            .replaceAll("i\u0307+", "i");
    return Pattern.compile("[\\p{L}\\p{Nd}][\\p{L}\\p{Nd}\\p{M}]*")
        .matcher(Normalizer.normalize(lower, Normalizer.Form.NFC))
        .results()
        .map(MatchResult::group)
        .collect(Collectors.toSet());
  }

  static double jaccard(Set<String> first, Set<String> second) {
    Set<String> union = new HashSet<>(first);
    union.addAll(second);
    long shared = first.stream().filter(second::contains).count();
    return union.isEmpty() ? 0 : (double) shared / union.size();
  }

  /** Different words with the same hash, two by two. */
  static List<String> colliding(int pairs) {
    Map<Integer, String> seen = new HashMap<>();
    List<String> words = new ArrayList<>();
    for (int i = 0; words.size() < 2 * pairs; i++) {
      String word = "c" + i;
      String earlier = seen.put(TokenLayout.hash(word.getBytes(UTF_8), 0, word.length()), word);
      if (earlier != null) {
        words.addAll(List.of(earlier, word));
      }
    }
    return words;
  }
}
