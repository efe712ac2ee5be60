package io.dovetail.joins.spatial;

/** Holds where the distance is at most {@code limit}. */
public record Near(Metric metric, double limit) implements ShapeCondition {
  @Override
  public boolean holds(Shape left, Shape right) {
    return metric.isWithin(left, right, limit);
  }

  @Override
  public double reach() {
    // A distance that is too small to square comes out as 0.
    return Math.max(limit, 1e-150);
  }
}
