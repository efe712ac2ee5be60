package io.dovetail.joins.text;

import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.fudj.InMemoryJoin;
import io.dovetail.fudj.InMemoryJoin.Pair;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EditJoinTest {
  /** Some are alike in their low bits, and some lie beyond 16 bits. */
  private static final int[] ALPHABET = {
    'a', 'b', 'a' + 256, 0, 'é', 0x1F600, '東', '!', 'c', 'd', 'e', 'f', 'g', 0x10FFFF
  };

  @Test
  void distancesEqualTheFullTable() {
    Levenshtein levenshtein = new Levenshtein();
    for (int seed = 0; seed < 12; seed++) {
      Random random = new Random(seed);
      List<int[]> texts = texts(random, 25, List.of(5, 66, 130, 200).get(seed % 4));
      for (int[] first : texts) {
        for (int[] second : texts) {
          int distance = byFullTable(first, second);
          assertThat(levenshtein.distance(first, second)).isEqualTo(distance);
          for (int limit :
              new int[] {0, 3, 12, Math.max(0, distance - 1), distance, Integer.MAX_VALUE}) {
            assertThat(levenshtein.isWithin(first, second, limit)).isEqualTo(distance <= limit);
          }
        }
      }
    }
  }

  @Test
  void equalsNestedLoopWithAndWithoutSlices() {
    for (int seed = 0; seed < 15; seed++) {
      Random random = new Random(seed);
      List<int[]> texts = texts(random, 130, List.of(3, 8, 14, 30, 80).get(seed % 5));
      List<int[]> left = texts.subList(0, 100);
      List<int[]> right = texts.subList(80, 130);
      int[][] distances =
          left.stream()
              .map(l -> right.stream().mapToInt(r -> byFullTable(l, r)).toArray())
              .toArray(int[][]::new);
      for (int edits : new int[] {0, 1, 2, 3, 5, 9, 33, Integer.MAX_VALUE - 1}) {
        for (int textsPerSlice : new int[] {3, 1000}) {
          assertThat(
                  InMemoryJoin.run(
                      new EditJoin(edits, textsPerSlice), spellings(left), spellings(right), 4))
              .as("seed %s, %s edits, slices of %s", seed, edits, textsPerSlice)
              .isEqualTo(within(distances, edits));
        }
      }
    }
  }

  private static List<Pair> within(int[][] distances, int edits) {
    List<Pair> pairs = new ArrayList<>();
    for (int l = 0; l < distances.length; l++) {
      for (int r = 0; r < distances[l].length; r++) {
        if (distances[l][r] <= edits) {
          pairs.add(new Pair(l, r));
        }
      }
    }
    return pairs;
  }

  private static List<Spelling> spellings(List<int[]> texts) {
    return texts.stream().map(Spelling::new).toList();
  }

  /** An empty text, some of about the given length, and many light edits of those. */
  private static List<int[]> texts(Random random, int count, int length) {
    int letters = 2 + random.nextInt(ALPHABET.length - 1);
    List<int[]> texts = new ArrayList<>();
    texts.add(new int[0]);
    while (texts.size() < count) {
      boolean isNew = random.nextInt(4) == 0;
      IntArrayList text = new IntArrayList(texts.get(isNew ? 0 : random.nextInt(texts.size())));
      for (int i = isNew ? length - random.nextInt(4) : random.nextInt(4); i > 0; i--) {
        text.add(random.nextInt(text.size() + 1), ALPHABET[random.nextInt(letters)]);
      }
      for (int i = isNew ? 0 : random.nextInt(4); i > 0 && !text.isEmpty(); i--) {
        text.removeInt(random.nextInt(text.size()));
      }
      texts.add(text.toIntArray());
    }
    Collections.shuffle(texts, random);
    return texts;
  }

  private static int byFullTable(int[] first, int[] second) {
    int[] row = IntStream.rangeClosed(0, second.length).toArray();
    for (int character : first) {
      int diagonal = row[0]++;
      for (int j = 1; j < row.length; j++) {
        int replaced = diagonal + (character == second[j - 1] ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[second.length];
  }
}
