package io.dovetail.joins.spatial;

/** The predicates that geographies have: INTERSECTS, COVERS and COVEREDBY. */
public record GlobeTopology(Topology topology) implements ShapeCondition {
  private static final Near MEET = new Near(Metric.SPHERE, 0);

  @Override
  public boolean holds(Shape left, Shape right) {
    Shape outer = topology == Topology.COVEREDBY ? right : left;
    Shape inner = topology == Topology.COVEREDBY ? left : right;
    return (topology == Topology.INTERSECTS || inner.isPoint())
        ? MEET.holds(left, right)
        : outer.geography().covers(inner.geography());
  }

  /** Not 0, as a pole and the antimeridian are written in more than one way. */
  @Override
  public double reach() {
    return MEET.reach();
  }

  @Override
  public Metric metric() {
    return MEET.metric();
  }
}
