package io.dovetail.formats.parquet;

import io.dovetail.core.crs.ReferenceSystem;
import io.dovetail.formats.nested.JsonTree;
import io.dovetail.schemas.StoredFormat;
import java.io.IOException;
import java.util.Map;
import org.apache.parquet.schema.LogicalTypeAnnotation.GeographyLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.GeometryLogicalTypeAnnotation;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** The reference system that GeoParquet's metadata, or else Parquet's own type, gives a column. */
final class GeoSystems {
  private GeoSystems() {}

  static ReferenceSystem of(Type stored, Map<String, String> metadata) throws IOException {
    JsonTree column =
        JsonTree.parse(metadata.getOrDefault(ParquetFile.GEO, "{}"))
            .get("columns")
            .get(stored.getName());
    if (column.has("crs")) {
      return ProjJson.read(column.get("crs"));
    }
    // The first release named no system, whatever the coordinates were in. So do other writers.
    ReferenceSystem usual =
        metadata.containsKey(StoredFormat.RESULT.metadataKey()) || !mayBeDegrees(column.get("bbox"))
            ? ReferenceSystem.UNKNOWN
            : ReferenceSystem.WGS84;
    if (stored.getLogicalTypeAnnotation() instanceof GeometryLogicalTypeAnnotation geometry) {
      return named(geometry.getCrs(), usual, metadata);
    }
    return stored.getLogicalTypeAnnotation() instanceof GeographyLogicalTypeAnnotation geography
        ? named(geography.getCrs(), usual, metadata)
        : usual;
  }

  private static ReferenceSystem named(
      @Nullable String crs, ReferenceSystem usual, Map<String, String> metadata)
      throws IOException {
    if (crs == null || crs.isEmpty() || crs.equals("OGC:CRS84")) {
      return usual;
    }
    String text = metadata.getOrDefault(crs.replaceFirst("^projjson:", ""), crs);
    return text.startsWith("{")
        ? ProjJson.read(JsonTree.parse(text))
        : ReferenceSystem.stated(text);
  }

  private static boolean mayBeDegrees(JsonTree box) {
    int upper = box.members().size() / 2;
    try {
      return upper == 0 || (isDegrees(box, 0) && isDegrees(box, upper));
    } catch (NumberFormatException noBox) {
      return true;
    }
  }

  private static boolean isDegrees(JsonTree box, int x) {
    return ReferenceSystem.mayBeDegrees(
        Double.parseDouble(box.text(String.valueOf(x))),
        Double.parseDouble(box.text(String.valueOf(x + 1))));
  }
}
