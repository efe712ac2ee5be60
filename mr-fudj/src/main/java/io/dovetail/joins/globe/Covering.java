package io.dovetail.joins.globe;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Whether one shape covers another. Cut wherever they meet, edges fall into pieces that are wholly
 * covered or not at all, and so are the faces beside them. One place settles each.
 */
record Covering(Geography outer, Geography inner) {
  /** How far beside an edge its faces are tried: under a tenth of a millimetre. */
  private static final double BESIDE = 100 * Direction.TOLERANCE;

  boolean holds() {
    for (int index = 0; index < inner.outline.size(); index++) {
      if (!isCovered(inner.outline.vertex(index))) {
        return false;
      }
    }
    for (int edge = 0; edge < inner.outline.size(); edge++) {
      if (!middles(inner.outline.edge(edge)).stream().allMatch(this::isCovered)) {
        return false;
      }
    }
    return !inner.hasArea() || (coversFacesOf(inner.outline) && coversFacesOf(outer.outline));
  }

  private boolean coversFacesOf(Outline outline) {
    for (int edge = 0; edge < outline.size(); edge++) {
      Arc arc = outline.edge(edge);
      if (outline.polygon(edge) < 0 || arc.box().gapSquared(inner.box()) > 0) {
        continue;
      }
      for (Direction middle : middles(arc)) {
        Direction step = arc.from().normalWith(arc.to()).unit().times(BESIDE);
        if (isLeftOut(middle.plus(step)) || isLeftOut(middle.minus(step))) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean isLeftOut(Direction place) {
    return inner.encloses(place) && !isCovered(place);
  }

  private boolean isCovered(Direction place) {
    return new Gap(Gap.NONE, 2 * Gap.NONE).between(outer, place).chordSquared() <= Gap.NONE;
  }

  /** The middle of each piece that the edges of both shapes cut an arc into. */
  private List<Direction> middles(Arc arc) {
    List<Direction> cuts = new ArrayList<>(List.of(arc.from(), arc.to()));
    Box around = arc.box();
    for (Geography shape : List.of(outer, inner)) {
      shape.edges.visit(
          box -> box.gapSquared(around) == 0, edge -> cut(arc, shape.outline.edge(edge), cuts));
    }
    cuts.sort(Comparator.comparingDouble(arc.from()::chordSquared));
    List<Direction> middles = new ArrayList<>();
    for (int i = 1; i < cuts.size(); i++) {
      if (cuts.get(i - 1).chordSquared(cuts.get(i)) > Gap.NONE) {
        middles.add(cuts.get(i - 1).plus(cuts.get(i)).unit());
      }
    }
    return middles;
  }

  private static void cut(Arc arc, Arc by, List<Direction> cuts) {
    if (arc.touches(by.from())) {
      cuts.add(by.from());
    }
    Direction crossing = arc.crossingOfCircle(by);
    if (crossing != null && by.touches(crossing)) {
      cuts.add(crossing);
    }
  }
}
