package io.dovetail.joins.spatial;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The members of a multipolygon or a collection that are not empty. They may overlap. */
final class Parts {
  /** Up to so many boxes are quicker to scan than to index. */
  private static final int SCANNED = 32;

  private final List<Shape> shapes = new ArrayList<>();
  private final @Nullable BoxTree tree;

  Parts(byte[] wkb, int geometry) {
    int[] bounds = WkbWalk.memberBounds(wkb, geometry);
    for (int member = 1; member < bounds.length; member++) {
      Shape shape = Shape.of(wkb, bounds[member - 1], bounds[member]);
      if (shape != null) {
        shapes.add(shape);
      }
    }
    tree = shapes.size() > SCANNED ? index(shapes) : null;
  }

  List<Shape> all() {
    return shapes;
  }

  /** Those whose boxes meet the other's. */
  List<Shape> near(Shape other) {
    List<Shape> found = new ArrayList<>();
    if (tree != null) {
      IntArrayList meeting = new IntArrayList();
      tree.search(other.box(), meeting);
      for (int i = 0; i < meeting.size(); i++) {
        found.add(shapes.get(meeting.getInt(i)));
      }
      return found;
    }
    for (Shape part : shapes) {
      if (part.boxMeets(other)) {
        found.add(part);
      }
    }
    return found;
  }

  private static BoxTree index(List<Shape> shapes) {
    double[] boxes = new double[4 * shapes.size()];
    for (int part = 0; part < shapes.size(); part++) {
      BoxTree.put(shapes.get(part).box(), boxes, part);
    }
    return BoxTree.clustering(boxes);
  }
}
