package io.dovetail.engine.run;

import io.dovetail.core.UserException;
import io.dovetail.core.crs.ReferenceSystem;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Expr;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.physical.PhysicalPlan;
import io.dovetail.planner.recognise.Sides;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** Sees by their samples that one side of a spatial join is in degrees, and the other is not. */
record ExtentScales(PhysicalPlan.Joined joined) {
  private static final int MAX_ROWS = 1000;

  /** How far from the origin a side has to lie to be taken for metres or feet. */
  private static final double FAR = 10_000;

  Optional<String> warning(Expr condition) {
    if (!(condition instanceof Call call)
        || joined.leaves().stream()
            .anyMatch(leaf -> Sides.within(call, leaf.operand().columns()))) {
      return Optional.empty();
    }
    List<Expr> sides = Lists.filter(call.arguments(), argument -> argument.type() == Type.GEOMETRY);
    if (sides.size() != 2) {
      return call.arguments().stream().flatMap(argument -> warning(argument).stream()).findFirst();
    }
    Envelope left = extent(sides.get(0));
    Envelope right = extent(sides.get(1));
    if (left.isNull()
        || right.isNull()
        || !((isNear(left) && isFar(right)) || (isNear(right) && isFar(left)))) {
      return Optional.empty();
    }
    return Optional.of(
        "%s and %s, so they cannot be in the same units; name each one's reference system with --with TABLE.crs= or ST_SetSRID, and use ST_Transform"
            .formatted(describe(sides.get(0), left), describe(sides.get(1), right)));
  }

  private Envelope extent(Expr geometry) {
    Envelope extent = new Envelope();
    for (PhysicalPlan.Joined.Leaf leaf : joined.leaves()) {
      if (Sides.readsOnly(geometry, leaf.operand().columns())) {
        try {
          leaf.operand()
              .statistics()
              .sampleOf(List.of(geometry))
              .ifPresent(sample -> expand(extent, sample.evaluate(List.of(geometry)).column(0)));
        } catch (UserException needsItsGuard) {
          return new Envelope();
        }
      }
    }
    return extent;
  }

  private static void expand(Envelope extent, Column values) {
    for (int row = 0; row < Math.min(values.size(), MAX_ROWS); row++) {
      if (values.get(row) instanceof Geometry geometry) {
        extent.expandToInclude(geometry.getEnvelopeInternal());
      }
    }
  }

  private static boolean isNear(Envelope extent) {
    return ReferenceSystem.mayBeDegrees(extent.getMinX(), extent.getMinY())
        && ReferenceSystem.mayBeDegrees(extent.getMaxX(), extent.getMaxY());
  }

  private static boolean isFar(Envelope extent) {
    return !new Envelope(-FAR, FAR, -FAR, FAR).covers(extent);
  }

  private String describe(Expr geometry, Envelope extent) {
    return String.format(
        Locale.ROOT,
        "%s spans (%.1f %.1f) to (%.1f %.1f)",
        joined.graph().describe(List.of(geometry), ""),
        extent.getMinX(),
        extent.getMinY(),
        extent.getMaxX(),
        extent.getMaxY());
  }
}
