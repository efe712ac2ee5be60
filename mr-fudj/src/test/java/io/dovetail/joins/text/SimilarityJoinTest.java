package io.dovetail.joins.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.dovetail.fudj.Bucket;
import io.dovetail.fudj.InMemoryJoin;
import io.dovetail.fudj.InMemoryJoin.Pair;
import io.dovetail.fudj.Summarizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SimilarityJoinTest {
  private static final double[] THRESHOLDS = {
    Double.MIN_VALUE, 0.1, 0.2, 0.3, 1.0 / 3, 0.4, 0.5, 0.6, 2.0 / 3, 0.7, 0.8, 0.9, 1.0, 1.5
  };
  private static final int[] BUCKETS = {1, 2, 3, 7, 64, 100_000};

  @Test
  void equalsNestedLoop() {
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      int vocabulary = List.of(4, 12, 40, 300).get(seed % 4);
      check(random, words(vocabulary), Math.min(2 * vocabulary, 90), 10, PrefixPlan.TIE_BITS);
    }
  }

  @Test
  void equalsNestedLoopWhenCountsAndRanksCollide() {
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      check(random, words(30), 5 + seed, random.nextInt(4), random.nextInt(5));
    }
  }

  @Test
  void equalsNestedLoopForLargeSetsByEveryMeasure() {
    for (Similarity similarity : Similarity.values()) {
      Random random = new Random(similarity.name().length());
      List<TokenSet> sets = sets(texts(random, words(700), 900));
      for (double t : new double[] {0.2, 0.35, 0.5, 0.9}) {
        List<Pair> expected = new ArrayList<>();
        for (int l = 0; l < sets.size(); l++) {
          for (int r = 0; r < sets.size(); r++) {
            if (similarity.of(sets.get(l), sets.get(r)) >= t) {
              expected.add(new Pair(l, r));
            }
          }
        }
        assertThat(InMemoryJoin.run(new SimilarityJoin(similarity, t, 1), sets, sets, 3))
            .as("%s at %s", similarity, t)
            .isEqualTo(expected);
      }
    }
  }

  @Test
  void equalsNestedLoopWhenHashesCollide() {
    List<String> vocabulary = Words.colliding(4);
    for (int seed = 0; seed < 5; seed++) {
      check(new Random(seed), vocabulary, 8, 10, PrefixPlan.TIE_BITS);
    }
  }

  @Test
  void keepsEverySubsetExactlyOnTheThreshold() {
    List<String> words = words(100);
    for (int size = 1; size <= words.size(); size++) {
      List<TokenSet> whole = sets(List.of(String.join(" ", words.subList(0, size))));
      for (int shared = 1; shared <= size; shared++) {
        // The tokens that are not shared are the rarest, so they fill the prefix but for one place.
        List<TokenSet> part = sets(List.of(String.join(" ", words.subList(0, shared))));
        double exact = (double) shared / size;
        assertThat(InMemoryJoin.run(join(exact, 1, 10, 24), whole, part, 3)).hasSize(1);
        assertThat(InMemoryJoin.run(join(Math.nextUp(exact), 1, 10, 24), whole, part, 3)).isEmpty();
      }
    }
  }

  @Test
  void joinsKeysThatNoSummarySawInPartsOfBuckets() {
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      List<String> texts = texts(random, words(25), 15);
      List<TokenSet> sets = sets(texts);
      SimilarityJoin join = join(0.5, 1, 10, PrefixPlan.TIE_BITS);
      Summarizer<TokenSet, int[]> counter = join.summarizer();
      int[] other = counter.add(counter.empty(), new WordTokenizer().tokenize("w1 w2 unrelated"));
      PrefixPlan plan = join.divide(other, counter.empty(), 3);
      List<Pair> pairs = new ArrayList<>();
      for (int bucket = 0; bucket < 3; bucket++) {
        for (int start = 0; start < sets.size(); start += 7) {
          int from = start;
          List<TokenSet> part = sets.subList(from, Math.min(from + 7, sets.size()));
          join.joinBuckets(
              Bucket.of(bucket, sets),
              Bucket.of(bucket, part),
              plan,
              (l, r) -> pairs.add(new Pair(l, from + r)));
        }
      }
      Collections.sort(pairs);
      assertThat(pairs).isEqualTo(within(similarities(texts, texts), 0.5, 1));
    }
  }

  @Test
  void putsRareTokensFirst() {
    List<TokenSet> sets = sets(words(200).stream().map(word -> "the " + word).toList());
    SimilarityJoin join = new SimilarityJoin(Similarity.JACCARD, 0.9, 1);
    int[] counts = join.summarizer().empty();
    sets.forEach(set -> join.summarizer().add(counts, set));
    PrefixPlan plan = join.divide(counts, counts, 4);
    int[] load = new int[4];
    sets.forEach(set -> join.assign(set, plan, bucket -> load[(int) bucket]++));
    assertThat(IntStream.of(load).sum()).isEqualTo(200);
    assertThat(IntStream.of(load).max().orElseThrow()).isLessThan(75);
  }

  @Test
  void refusesThresholdThatDisjointSetsReach() {
    assertThatThrownBy(() -> new SimilarityJoin(Similarity.JACCARD, 0, 1))
        .isInstanceOf(IllegalArgumentException.class);
  }

  private static void check(
      Random random, List<String> vocabulary, int maxWords, int slotBits, int tieBits) {
    List<String> texts = texts(random, vocabulary, maxWords);
    List<String> left = texts.subList(0, 10 + random.nextInt(50));
    List<String> right = texts.subList(random.nextInt(50), texts.size());
    double[][] similarities = similarities(left, right);
    // The same keys serve every plan, so ranks cached for an earlier one must not be used.
    List<TokenSet> leftSets = sets(left);
    List<TokenSet> rightSets = sets(right);
    for (double t : THRESHOLDS) {
      for (double[] range : new double[][] {{t, 1}, {Math.nextUp(t), 1}, {t, t}}) {
        SimilarityJoin join = join(range[0], range[1], slotBits, tieBits);
        int buckets = BUCKETS[random.nextInt(BUCKETS.length)];
        assertThat(InMemoryJoin.run(join, leftSets, rightSets, buckets))
            .as("%s in %s buckets", Arrays.toString(range), buckets)
            .isEqualTo(within(similarities, range[0], range[1]));
      }
    }
  }

  private static SimilarityJoin join(double least, double most, int slotBits, int tieBits) {
    return new SimilarityJoin(new Threshold(Similarity.JACCARD, least), most, slotBits, tieBits);
  }

  /** Skewed texts, some empty, and half of them copies or light edits of others. */
  private static List<String> texts(Random random, List<String> vocabulary, int maxWords) {
    List<String> texts = new ArrayList<>(List.of("", "?"));
    while (texts.size() < 60) {
      boolean isEdit = random.nextBoolean();
      StringBuilder text = new StringBuilder(isEdit ? texts.get(random.nextInt(texts.size())) : "");
      for (int i = random.nextInt(isEdit ? 4 : maxWords); i > 0; i--) {
        text.append(' ')
            .append(vocabulary.get(random.nextInt(1 + random.nextInt(vocabulary.size()))));
      }
      texts.add(text.toString());
    }
    Collections.shuffle(texts, random);
    return texts;
  }

  private static List<String> words(int count) {
    return IntStream.range(0, count).mapToObj(i -> "w" + i).toList();
  }

  private static List<TokenSet> sets(List<String> texts) {
    Tokenizer tokenizer = new WordTokenizer();
    return texts.stream().map(tokenizer::tokenize).toList();
  }

  private static double[][] similarities(List<String> left, List<String> right) {
    List<Set<String>> rights = right.stream().map(Words::of).toList();
    return left.stream()
        .map(Words::of)
        .map(l -> rights.stream().mapToDouble(r -> Words.jaccard(l, r)).toArray())
        .toArray(double[][]::new);
  }

  private static List<Pair> within(double[][] similarities, double least, double most) {
    List<Pair> pairs = new ArrayList<>();
    for (int l = 0; l < similarities.length; l++) {
      for (int r = 0; r < similarities[l].length; r++) {
        if (similarities[l][r] >= least && similarities[l][r] <= most) {
          pairs.add(new Pair(l, r));
        }
      }
    }
    return pairs;
  }
}
