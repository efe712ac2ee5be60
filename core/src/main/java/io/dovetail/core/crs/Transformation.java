package io.dovetail.core.crs;

import io.dovetail.core.UserException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.CoordinateSequenceFilter;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.proj4j.BasicCoordinateTransform;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;

/** Moves geometries from one system to another with Proj4J. Z and M stay as they are. */
public final class Transformation {
  /** Proj4J's projections keep their intermediate results in fields. */
  private static final ThreadLocal<Map<List<String>, Transformation>> MADE =
      ThreadLocal.withInitial(HashMap::new);

  /** The projections in which Proj4J agrees with PROJ. In some others it is far off. */
  private static final String TRUSTED =
      "longlat|utm|tmerc|lcc|aea|laea|stere|sterea|somerc|merc|cass|cea|moll|robin|eqc|nzmg|omerc";

  private final ReferenceSystem from;
  private final ReferenceSystem to;
  private final CoordinateTransform steps;
  private final boolean takesDegrees;

  private Transformation(ReferenceSystem from, ReferenceSystem to) {
    this.from = from;
    this.to = to;
    this.steps = new BasicCoordinateTransform(load(from), load(to));
    this.takesDegrees = from.parameters().contains("=longlat");
  }

  /** Between systems as {@link ReferenceSystem#named} reads them; for this thread only. */
  public static Transformation between(String from, String to) {
    return MADE.get()
        .computeIfAbsent(
            List.of(from, to),
            unused -> new Transformation(ReferenceSystem.named(from), ReferenceSystem.named(to)));
  }

  public Geometry apply(Geometry geometry) {
    if (from.equals(to)) {
      return geometry;
    }
    Geometry moved = geometry.copy();
    moved.apply(
        new CoordinateSequenceFilter() {
          @Override
          public void filter(CoordinateSequence positions, int i) {
            ProjCoordinate position = move(positions.getX(i), positions.getY(i));
            positions.setOrdinate(i, CoordinateSequence.X, position.x);
            positions.setOrdinate(i, CoordinateSequence.Y, position.y);
          }

          @Override
          public boolean isDone() {
            return false;
          }

          @Override
          public boolean isGeometryChanged() {
            return true;
          }
        });
    return moved;
  }

  private ProjCoordinate move(double x, double y) {
    ProjCoordinate moved = new ProjCoordinate(Double.NaN, Double.NaN);
    try {
      if (!takesDegrees || (Math.abs(y) <= 90 + 1e-9 && Math.abs(x) <= 540)) {
        // Proj4J would clamp a longitude beyond 180 degrees.
        steps.transform(
            new ProjCoordinate(
                takesDegrees && Math.abs(x) > 180 + 1e-9 ? x - Math.copySign(360, x) : x, y, 0),
            moved);
      }
    } catch (Proj4jException | IllegalStateException e) {
      throw outside(x, y);
    }
    if (!Double.isFinite(moved.x) || !Double.isFinite(moved.y)) {
      throw outside(x, y);
    }
    return moved;
  }

  private UserException outside(double x, double y) {
    return new UserException(
        "ST_Transform cannot move the position (%s %s) from %s to %s; check the system, and that x comes first, or leave such rows out"
            .formatted(x, y, from, to));
  }

  private static CoordinateReferenceSystem load(ReferenceSystem system) {
    String parameters = system.parameters();
    if (!parameters.matches(".*proj=(" + TRUSTED + ") .*")
        || parameters.matches(".*=merc .*lat_ts=-?[1-9].*|.*=stere (?!.*lat_ts).*")) {
      throw unsupported(system, "its projection");
    }
    // As in PROJ: the plain series is kilometres off far from its meridian.
    boolean isSphere =
        system.definition().filter(own -> own.datum().inverseFlattening() == 0).isPresent();
    try {
      return new CRSFactory()
          .createFromParameters(
              system.text(), isSphere ? parameters : parameters.replace("=tmerc", "=etmerc"));
    } catch (Proj4jException | IllegalStateException e) {
      throw unsupported(system, String.valueOf(e.getMessage()));
    }
  }

  private static UserException unsupported(ReferenceSystem system, String reason) {
    return new UserException(
        "ST_Transform does not support %s (%s); convert the data with another tool"
            .formatted(system, reason));
  }
}
