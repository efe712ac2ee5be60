package io.dovetail.joins.spatial;

import io.dovetail.joins.spatial.EdgePairs.Verdict;
import org.locationtech.jts.algorithm.CGAlgorithmsDD;

/** How edges meet, by JTS's robust orientation test. */
enum Contact {
  NONE,
  /** At a vertex, or along a stretch. */
  TOUCH,
  /** At one point that is inside both edges. */
  CROSS;

  /** Whether any two edges meet. */
  static boolean exists(Shape large, Shape small) {
    return search(large, small, Verdict.YES, Verdict.YES) == Verdict.YES;
  }

  /** {@link #CROSS} if any two edges cross, whether or not others touch. */
  static Contact crossingFirst(Shape large, Shape small) {
    Verdict crosses = search(large, small, Verdict.PERHAPS, Verdict.YES);
    return crosses == Verdict.NO ? NONE : crosses == Verdict.YES ? CROSS : TOUCH;
  }

  /** {@link #TOUCH} if any two edges touch, whether or not others cross. */
  static Contact touchingFirst(Shape large, Shape small) {
    Verdict touches = search(large, small, Verdict.YES, Verdict.PERHAPS);
    return touches == Verdict.NO ? NONE : touches == Verdict.YES ? TOUCH : CROSS;
  }

  private static Verdict search(Shape large, Shape small, Verdict onTouch, Verdict onCross) {
    if (!large.boxMeets(small)) {
      return Verdict.NO;
    }
    Edges larges = large.edges();
    Edges smalls = small.edges();
    return EdgePairs.strongest(
        larges,
        smalls,
        large.box().intersection(small.box()),
        0,
        (l, s) -> {
          Contact contact = of(larges, l, smalls, s);
          return contact == NONE ? Verdict.NO : contact == TOUCH ? onTouch : onCross;
        });
  }

  /** Of two edges whose boxes meet. */
  static Contact of(Edges some, int one, Edges others, int other) {
    int sides = turn(some, one, others, other) * turn(some, one, others, other + 1);
    if (sides > 0) {
      return NONE;
    }
    int otherSides = turn(others, other, some, one) * turn(others, other, some, one + 1);
    if (otherSides > 0) {
      return NONE;
    }
    return sides < 0 && otherSides < 0 ? CROSS : TOUCH;
  }

  /** 1 if the vertex is to the left of the edge, -1 if to its right, and 0 if in line with it. */
  static int turn(Edges edges, int edge, Edges vertices, int vertex) {
    return CGAlgorithmsDD.orientationIndex(
        edges.x(edge),
        edges.y(edge),
        edges.x(edge + 1),
        edges.y(edge + 1),
        vertices.x(vertex),
        vertices.y(vertex));
  }
}
