package io.dovetail.joins.spatial;

import java.io.Serializable;
import java.util.List;
import org.locationtech.jts.geom.Envelope;

/** A condition on two shapes that holds only if their boxes are within {@link #reach()}. */
public interface ShapeCondition extends Serializable {
  boolean holds(Shape left, Shape right);

  default double reach() {
    return 0;
  }

  /** Whether the order of the two shapes makes no difference. */
  default boolean isSymmetric() {
    return false;
  }

  default Metric metric() {
    return Metric.PLANE;
  }

  /** Holds wherever the boxes meet, for a join whose caller checks the pairs itself. */
  record BoxesMeet(Metric metric) implements ShapeCondition {
    @Override
    public boolean holds(Shape left, Shape right) {
      if (metric == Metric.PLANE) {
        return left.boxMeets(right);
      }
      List<Envelope> others = metric.boxes(right, 0);
      return metric.boxes(left, 0).stream()
          .anyMatch(box -> others.stream().anyMatch(box::intersects));
    }
  }

  /** The same test with its arguments swapped. */
  record Converse(ShapeCondition test) implements ShapeCondition {
    @Override
    public boolean holds(Shape left, Shape right) {
      return test.holds(right, left);
    }

    @Override
    public double reach() {
      return test.reach();
    }

    @Override
    public Metric metric() {
      return test.metric();
    }
  }
}
