package io.dovetail.matrix;

import io.dovetail.core.data.ValueOrder;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * How a hot cell is cut into pieces: a grid with a dimension for each relation. A row is dealt to
 * one place in its own dimension and copied across the others, so the rows of any tuple meet in
 * exactly one piece (Afrati and Ullman, "Optimizing Joins in a Map-Reduce Environment", 2010).
 *
 * @param ways by relation
 */
record Split(List<Integer> ways) implements Serializable {
  /** Cuts the relation with the most rows in a piece again, until there are enough pieces. */
  static Split into(int pieces, double[] rows) {
    int[] ways = new int[rows.length];
    Arrays.fill(ways, 1);
    while (Arrays.stream(ways).reduce(1, Math::multiplyExact) < pieces) {
      ways[
          IntStream.range(0, ways.length)
              .boxed()
              .max(Comparator.comparingDouble(relation -> rows[relation] / ways[relation]))
              .orElseThrow()]++;
    }
    return new Split(Arrays.stream(ways).boxed().toList());
  }

  int pieces() {
    return stride(ways.size());
  }

  /** Gives a row's pieces; {@code ticket} varies from row to row. */
  void route(int relation, long ticket, IntConsumer pieces) {
    int stride = stride(relation);
    int own = ways.get(relation);
    int all = pieces();
    for (int run = stride * Math.floorMod(ValueOrder.mix(ticket), own);
        run < all;
        run += stride * own) {
      for (int piece = run; piece < run + stride; piece++) {
        pieces.accept(piece);
      }
    }
  }

  private int stride(int relation) {
    int stride = 1;
    for (int before = 0; before < relation; before++) {
      stride *= ways.get(before);
    }
    return stride;
  }
}
