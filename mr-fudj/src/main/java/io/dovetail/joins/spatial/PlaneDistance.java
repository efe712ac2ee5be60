package io.dovetail.joins.spatial;

import io.dovetail.joins.spatial.EdgePairs.Verdict;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** The distance between two shapes in the plane. */
final class PlaneDistance {
  /** Up to this product of two sizes, trying all pairs of edges beats an index. */
  private static final long UNINDEXED_WORK = 1 << 18;

  private PlaneDistance() {}

  static double between(Shape left, Shape right) {
    Shape large = left.bytes() >= right.bytes() ? left : right;
    Shape small = left.bytes() >= right.bytes() ? right : left;
    if (large.isPoint()) {
      double dx = large.minX - small.minX;
      double dy = large.minY - small.minY;
      return Math.sqrt(dx * dx + dy * dy);
    }
    boolean indexed = large.bytes() * (small.bytes() + 128L) > UNINDEXED_WORK;
    if (!indexed && !haveEdges(large, small)) {
      return large.geometry().distance(small.geometry());
    }
    if (Topology.INTERSECTS.holds(large, small)) {
      return 0;
    }
    return indexed
        ? large.facets().distance(small.geometry())
        : least(large.edges(), small.edges());
  }

  /**
   * The same as {@code between(left, right) <= limit}. It looks only at edges that are close, and
   * leaves a distance within rounding of the limit to {@link #between}.
   */
  static boolean isWithin(Shape left, Shape right, double limit) {
    Shape large = left.bytes() >= right.bytes() ? left : right;
    Shape small = left.bytes() >= right.bytes() ? right : left;
    if (!haveEdges(large, small) || !(limit >= 0 && limit < Double.MAX_VALUE)) {
      return between(left, right) <= limit;
    }
    if (small.isPoint()
        ? large.isArea() && large.areaCovers(small.minX, small.minY)
        : Topology.INTERSECTS.holds(large, small)) {
      return true;
    }
    double rounding = 1e-150 + 1e-12 * (limit + Math.max(magnitude(large), magnitude(small)));
    Margins margins = new Margins(limit - rounding, limit + rounding);
    Verdict close =
        small.isPoint()
            ? nearPoint(large.edges(), small, margins)
            : nearEdges(large, small, margins);
    return close == Verdict.YES || (close == Verdict.PERHAPS && between(left, right) <= limit);
  }

  /** Just below and just above a limit. */
  private record Margins(double sure, double reach) {
    Verdict judge(double distance) {
      return distance > reach ? Verdict.NO : distance < sure ? Verdict.YES : Verdict.PERHAPS;
    }
  }

  private static Verdict nearPoint(Edges edges, Shape point, Margins margins) {
    IntArrayList near = edges.near(Metric.widened(point.box(), margins.reach()));
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < near.size() && least >= margins.sure(); i++) {
      int edge = near.getInt(i);
      least =
          Math.min(
              least,
              Distance.pointToSegment(
                  new Coordinate(point.minX, point.minY),
                  edges.coordinate(edge),
                  edges.coordinate(edge + 1)));
    }
    return margins.judge(least);
  }

  private static Verdict nearEdges(Shape large, Shape small, Margins margins) {
    double reach = margins.reach();
    Envelope window =
        Metric.widened(small.box(), reach).intersection(Metric.widened(large.box(), reach));
    Edges larges = large.edges();
    Edges smalls = small.edges();
    return window.isNull()
        ? Verdict.NO
        : EdgePairs.strongest(
            larges, smalls, window, reach, (l, s) -> margins.judge(between(larges, l, smalls, s)));
  }

  private static boolean haveEdges(Shape large, Shape small) {
    return large.hasEdges() && (small.hasEdges() || small.isPoint());
  }

  private static double magnitude(Shape shape) {
    return Math.max(Math.max(-shape.minX, shape.maxX), Math.max(-shape.minY, shape.maxY));
  }

  private static double least(Edges large, Edges small) {
    double least = Double.POSITIVE_INFINITY;
    for (int chain = 0; chain < small.chains(); chain++) {
      for (int edge = small.firstVertex(chain); edge < small.lastVertex(chain); edge++) {
        for (int other = 0; other < large.chains(); other++) {
          for (int l = large.firstVertex(other); l < large.lastVertex(other); l++) {
            least = Math.min(least, between(large, l, small, edge));
          }
        }
      }
    }
    return least;
  }

  private static double between(Edges large, int l, Edges small, int s) {
    return small.x(s) == small.x(s + 1) && small.y(s) == small.y(s + 1)
        ? Distance.pointToSegment(small.coordinate(s), large.coordinate(l), large.coordinate(l + 1))
        : Distance.segmentToSegment(
            large.coordinate(l),
            large.coordinate(l + 1),
            small.coordinate(s),
            small.coordinate(s + 1));
  }
}
