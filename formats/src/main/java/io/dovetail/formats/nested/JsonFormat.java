package io.dovetail.formats.nested;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import io.dovetail.core.crs.ReferenceSystem;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.Field;
import io.dovetail.core.data.Type;
import io.dovetail.core.data.ValueText;
import io.dovetail.formats.ResultFormat;
import io.dovetail.formats.files.ColumnNames;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * Results as JSON objects. Dates are ISO strings. Geometry is WKT, but for the first in GeoJSON.
 */
public enum JsonFormat implements ResultFormat {
  /** One array. */
  JSON,
  /** An object on each line. */
  JSONL,
  GEOJSON;

  @Override
  public String extension() {
    return "." + name().toLowerCase(Locale.ROOT);
  }

  @Override
  public BlockSink open(List<Field> fields, OutputStream stream) throws IOException {
    List<String> names = ColumnNames.unique(fields.stream().map(Field::name).toList());
    int shape = this == GEOJSON ? Field.types(fields).indexOf(Type.GEOMETRY) : -1;
    JsonGenerator out = JsonSyntax.FACTORY.createGenerator(stream).setRootValueSeparator(null);
    out.writeRaw(
        this == JSONL
            ? ""
            : this == JSON
                ? "[\n"
                : "{\"type\":\"FeatureCollection\","
                    + crs(shape < 0 ? ReferenceSystem.UNKNOWN : fields.get(shape).system())
                    + "\"features\":[\n");
    return new BlockSink() {
      private boolean first = true;

      @Override
      public void accept(Block block) throws IOException {
        for (int row = 0; row < block.rows(); row++) {
          out.writeRaw(first || JsonFormat.this == JSONL ? "" : ",\n");
          first = false;
          if (JsonFormat.this == GEOJSON) {
            out.writeStartObject();
            out.writeStringField("type", "Feature");
            out.writeFieldName("properties");
            writeMembers(block, row);
            out.writeFieldName("geometry");
            GeometryWriter.write(shape < 0 ? null : (Geometry) block.column(shape).get(row), out);
            out.writeEndObject();
          } else {
            writeMembers(block, row);
            out.writeRaw(JsonFormat.this == JSONL ? "\n" : "");
          }
        }
      }

      @Override
      public void finish() throws IOException {
        out.writeRaw(JsonFormat.this == JSONL ? "" : JsonFormat.this == JSON ? "\n]\n" : "\n]}\n");
        out.flush();
      }

      private void writeMembers(Block block, int row) throws IOException {
        out.writeStartObject();
        for (int i = 0; i < names.size(); i++) {
          if (i != shape) {
            out.writeFieldName(names.get(i));
            write(block.column(i).get(row), out);
          }
        }
        out.writeEndObject();
      }
    };
  }

  /** JSON has no NaN or infinity, so those are strings. */
  public static void write(@Nullable Object value, JsonGenerator out) throws IOException {
    if (value == null) {
      out.writeNull();
    } else if (value instanceof Boolean
        || (value instanceof Number number
            && (!(number instanceof Double) || Double.isFinite(number.doubleValue())))) {
      out.writeRawValue(ValueText.of(value));
    } else {
      out.writeString(ValueText.of(value));
    }
  }

  /** The member by which GeoJSON of 2008 names a system other than WGS 84, which GDAL reads. */
  private static String crs(ReferenceSystem system) {
    if (!system.isKnown() || system.equals(ReferenceSystem.WGS84)) {
      return "";
    }
    String name =
        system.srid() == 0
            ? system.wkt()
            : "urn:ogc:def:crs:" + system.authority() + "::" + system.srid();
    return "\"crs\":{\"type\":\"name\",\"properties\":{\"name\":\""
        + new String(JsonStringEncoder.getInstance().quoteAsString(name))
        + "\"}},";
  }
}
