package io.dovetail.core.geometry;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Ordinates;
import io.dovetail.core.data.Wkb;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.TopologyException;

/** The ways to make one geometry of many: of a group's, an array's or a call's arguments. */
public enum Combination {
  ST_UNION,
  ST_EXTENT,
  ST_COLLECT,
  ST_MAKELINE;

  public String sqlName() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether the result for some of the geometries can stand in for them, and is likely smaller. */
  public boolean condenses() {
    return this == ST_UNION || this == ST_EXTENT;
  }

  /** Null if there is nothing to make it of. */
  public @Nullable Geometry of(List<Geometry> geometries) {
    if (geometries.isEmpty()) {
      return null;
    }
    try {
      return switch (this) {
        case ST_UNION -> PointSets.union(geometries.stream().map(Ordinates.XYZ::keep).toList());
        case ST_EXTENT -> extent(geometries);
        case ST_COLLECT -> collect(geometries);
        case ST_MAKELINE -> Lines.through(geometries);
      };
    } catch (TopologyException | IllegalArgumentException e) {
      throw new UserException(sqlName() + " cannot combine its geometries: " + e.getMessage(), e);
    }
  }

  private static @Nullable Geometry extent(List<Geometry> geometries) {
    Envelope box = new Envelope();
    geometries.forEach(geometry -> box.expandToInclude(geometry.getEnvelopeInternal()));
    return box.isNull() ? null : Wkb.FACTORY.toGeometry(box);
  }

  private static Geometry collect(List<Geometry> geometries) {
    List<Ordinates> ordinates =
        geometries.stream()
            .filter(member -> !member.isEmpty())
            .map(Ordinates::of)
            .distinct()
            .sorted()
            .toList();
    if (ordinates.size() > 1) {
      throw new IllegalArgumentException(
          "some have " + ordinates.get(0) + " coordinates and some " + ordinates.get(1));
    }
    return Members.collect(geometries);
  }
}
