package io.dovetail.joins.globe;

import java.util.function.IntConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A tree of boxes over a run of a shape's edges. Neighbours in a ring or a line lie close together.
 */
record Edges(int from, int to, Box box, @Nullable Edges first, @Nullable Edges second) {
  private static final int LEAF = 24;

  static Edges of(Outline outline, int from, int to) {
    if (to - from > LEAF) {
      Edges first = of(outline, from, (from + to) >>> 1);
      Edges second = of(outline, first.to, to);
      return new Edges(from, to, first.box.with(second.box), first, second);
    }
    return new Edges(from, to, outline.box(from, to), null, null);
  }

  int size() {
    return to - from;
  }

  /** Visits at least the edges whose own boxes would pass the test. */
  void visit(Predicate<Box> test, IntConsumer edges) {
    if (!test.test(box)) {
      return;
    }
    if (first != null && second != null) {
      first.visit(test, edges);
      second.visit(test, edges);
      return;
    }
    for (int edge = from; edge < to; edge++) {
      edges.accept(edge);
    }
  }
}
