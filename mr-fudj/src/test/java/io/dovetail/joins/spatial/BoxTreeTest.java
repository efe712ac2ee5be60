package io.dovetail.joins.spatial;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Envelope;

class BoxTreeTest {
  private static final double[] ODD = {
    -0.0, 0.0, Double.MIN_VALUE, -Double.MAX_VALUE, Double.MAX_VALUE
  };

  @Test
  void findsWhatAScanFinds() {
    Random random = new Random(1);
    for (int count : new int[] {0, 1, 8, 9, 64, 65, 700}) {
      List<Envelope> boxes = Stream.generate(() -> box(random)).limit(count).toList();
      double[] packed = new double[4 * count];
      IntStream.range(0, count).forEach(id -> BoxTree.put(boxes.get(id), packed, id));
      for (BoxTree tree : List.of(BoxTree.inOrder(packed), BoxTree.clustering(packed))) {
        for (int round = 0; round < 100; round++) {
          Envelope window = box(random);
          IntArrayList found = new IntArrayList();
          tree.search(window, found);
          assertThat(found.intStream().sorted().toArray())
              .isEqualTo(
                  IntStream.range(0, count)
                      .filter(id -> boxes.get(id).intersects(window))
                      .toArray());
        }
      }
    }
  }

  private static Envelope box(Random random) {
    double x = ordinate(random);
    double y = ordinate(random);
    return new Envelope(x, x + random.nextInt(3), y, random.nextBoolean() ? y : ordinate(random));
  }

  private static double ordinate(Random random) {
    return random.nextInt(10) == 0 ? ODD[random.nextInt(ODD.length)] : random.nextInt(-9, 10);
  }
}
