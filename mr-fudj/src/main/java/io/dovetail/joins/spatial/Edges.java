package io.dovetail.joins.spatial;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * The edges of lines or of rings, whose vertices lie end to end as in WKB. Edge {@code e} runs from
 * vertex {@code e} to the next. A chain is a line or a ring; it repeats no vertex at once, unless
 * it is a single point.
 */
final class Edges {
  /** Up to so many vertices are quicker to scan than to index. */
  private static final int SCANNED = 96;

  /** So many successive edges share a box in the index. */
  private static final int RUN = 12;

  private final byte[] data;
  private final int from;
  private final int[] chainStarts;
  private @Nullable Runs runs;

  /** Run {@code r} has the edges from {@code bounds[2 * r]} up to {@code bounds[2 * r + 1]}. */
  private record Runs(IntArrayList bounds, BoxTree tree) {}

  /**
   * @param from where the first vertex is in the data
   * @param chainStarts each chain's first vertex, and then the number of vertices
   */
  Edges(byte[] data, int from, int[] chainStarts) {
    this.data = data;
    this.from = from;
    this.chainStarts = chainStarts;
  }

  static Edges ofPoint(double x, double y) {
    byte[] twice = new byte[2 * WkbWalk.VERTEX];
    WkbWalk.putVertex(twice, 0, x, y);
    WkbWalk.putVertex(twice, WkbWalk.VERTEX, x, y);
    return new Edges(twice, 0, new int[] {0, 2});
  }

  double x(int vertex) {
    return WkbWalk.x(data, from + WkbWalk.VERTEX * vertex);
  }

  double y(int vertex) {
    return WkbWalk.y(data, from + WkbWalk.VERTEX * vertex);
  }

  Coordinate coordinate(int vertex) {
    return new Coordinate(x(vertex), y(vertex));
  }

  Envelope box(int edge) {
    return new Envelope(x(edge), x(edge + 1), y(edge), y(edge + 1));
  }

  int vertices() {
    return chainStarts[chains()];
  }

  int chains() {
    return chainStarts.length - 1;
  }

  int firstVertex(int chain) {
    return chainStarts[chain];
  }

  int lastVertex(int chain) {
    return chainStarts[chain + 1] - 1;
  }

  boolean isIndexed() {
    return vertices() > SCANNED;
  }

  /** The edges whose boxes meet a finite window. */
  IntArrayList near(Envelope window) {
    if (!isIndexed()) {
      int[] found = new int[vertices()];
      int count = 0;
      for (int chain = 0; chain < chains(); chain++) {
        count = scan(firstVertex(chain), lastVertex(chain), window, found, count);
      }
      return IntArrayList.wrap(found, count);
    }
    Runs index = runs();
    IntArrayList nearRuns = new IntArrayList();
    index.tree().search(window, nearRuns);
    int[] found = new int[RUN * nearRuns.size()];
    int count = 0;
    for (int i = 0; i < nearRuns.size(); i++) {
      int run = nearRuns.getInt(i);
      count =
          scan(
              index.bounds().getInt(2 * run),
              index.bounds().getInt(2 * run + 1),
              window,
              found,
              count);
    }
    return IntArrayList.wrap(found, count);
  }

  boolean boxMeets(int edge, Envelope window) {
    return (sidesBeyond(edge, window) & sidesBeyond(edge + 1, window)) == 0;
  }

  /** Returns the new count. */
  private int scan(int first, int last, Envelope window, int[] found, int count) {
    int next = count;
    int before = sidesBeyond(first, window);
    for (int edge = first; edge < last; edge++) {
      int after = sidesBeyond(edge + 1, window);
      // Written always, and kept unless both ends lie beyond the same side.
      found[next] = edge;
      next += ((before & after) - 1) >>> (Integer.SIZE - 1);
      before = after;
    }
    return next;
  }

  /** A bit for each side of the window. */
  private int sidesBeyond(int vertex, Envelope window) {
    double x = x(vertex);
    double y = y(vertex);
    return (int)
        (Signs.ofDifference(x, window.getMinX()) >>> 63
            | Signs.ofDifference(window.getMaxX(), x) >>> 63 << 1
            | Signs.ofDifference(y, window.getMinY()) >>> 63 << 2
            | Signs.ofDifference(window.getMaxY(), y) >>> 63 << 3);
  }

  private Runs runs() {
    if (runs == null) {
      IntArrayList bounds = new IntArrayList();
      for (int chain = 0; chain < chains(); chain++) {
        for (int edge = firstVertex(chain); edge < lastVertex(chain); edge += RUN) {
          bounds.add(edge);
          bounds.add(Math.min(edge + RUN, lastVertex(chain)));
        }
      }
      double[] boxes = new double[2 * bounds.size()];
      for (int run = 0; run < bounds.size() / 2; run++) {
        Envelope box = new Envelope();
        for (int vertex = bounds.getInt(2 * run); vertex <= bounds.getInt(2 * run + 1); vertex++) {
          box.expandToInclude(x(vertex), y(vertex));
        }
        BoxTree.put(box, boxes, run);
      }
      // Successive chains may lie far apart.
      runs = new Runs(bounds, chains() == 1 ? BoxTree.inOrder(boxes) : BoxTree.clustering(boxes));
    }
    return runs;
  }
}
