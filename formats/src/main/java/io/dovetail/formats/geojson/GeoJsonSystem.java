package io.dovetail.formats.geojson;

import io.dovetail.core.UserException;
import io.dovetail.core.crs.ReferenceSystem;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.nested.JsonTree;
import java.io.IOException;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;

/** The reference system of a GeoJSON file, by its first features. */
final class GeoJsonSystem {
  private static final int HEAD_BYTES = 32 << 10;

  private GeoJsonSystem() {}

  /** What its {@code crs} names, or else WGS 84 if the coordinates can be degrees. */
  static ReferenceSystem of(InputFile file, Configuration configuration) throws IOException {
    try (FeatureStream features =
        new FeatureStream(
            file, RecordText.of(file.open(0, configuration)), property -> false, true)) {
      boolean seen = false;
      boolean mayBeDegrees = true;
      Feature feature;
      while (features.crs().isEmpty()
          && (!seen || features.position() < HEAD_BYTES)
          && (feature = features.next()) != null) {
        seen |= feature.geometry != null || features.position() > 32 * HEAD_BYTES;
        mayBeDegrees &= feature.geometry == null || feature.geometry.mayBeDegrees();
      }
      Optional<JsonTree> crs = features.crs();
      if (crs.isPresent()) {
        JsonTree properties = crs.get().get("properties");
        return ReferenceSystem.stated(
            crs.get().text() + properties.text(properties.has("code") ? "code" : "name"));
      }
      return seen && mayBeDegrees ? ReferenceSystem.WGS84 : ReferenceSystem.UNKNOWN;
    } catch (UserException forTheScanToReport) {
      return ReferenceSystem.UNKNOWN;
    }
  }
}
