package io.dovetail.formats.geojson;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.util.JsonGeneratorDelegate;
import io.dovetail.core.UserException;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.EnumFunction;
import io.dovetail.core.expr.FunctionLibrary;
import io.dovetail.core.function.BoxedRow;
import io.dovetail.core.function.RowFunction;
import io.dovetail.core.function.Signature;
import io.dovetail.formats.files.Excerpt;
import io.dovetail.formats.nested.GeometryWriter;
import io.dovetail.formats.nested.JsonSyntax;
import io.dovetail.formats.text.WkbBuffer;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** Geometries from and to GeoJSON text, as in PostGIS. */
public enum GeoJsonFunction implements EnumFunction, RowFunction {
  ST_GEOMFROMGEOJSON,
  ST_ASGEOJSON;

  public static final FunctionLibrary LIBRARY =
      (name, arguments) ->
          Optional.ofNullable(
              switch (name) {
                case "st_geomfromgeojson" ->
                    new Signature(name, arguments)
                        .bind(ST_GEOMFROMGEOJSON, Type.GEOMETRY, 1, Type.VARCHAR);
                case "st_asgeojson" ->
                    new Signature(name, arguments)
                        .bind(ST_ASGEOJSON, Type.VARCHAR, 1, Type.GEOMETRY, Type.BIGINT);
                default -> null;
              });

  private static final long DEFAULT_DECIMALS = 9;

  /** No double has a digit further down. */
  private static final long MAX_DECIMALS = 340;

  @Override
  public @Nullable Object apply(BoxedRow row) {
    try {
      return this == ST_GEOMFROMGEOJSON
          ? read((String) row.get(0))
          : write((Geometry) row.get(0), row.size() > 1 ? (Long) row.get(1) : DEFAULT_DECIMALS);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static @Nullable Object read(String text) throws IOException {
    WkbBuffer wkb = new WkbBuffer();
    try (JsonParser parser = JsonSyntax.FACTORY.createParser(text)) {
      if (parser.nextToken() == JsonToken.VALUE_NULL) {
        return null;
      }
      Shape.read(parser).write(wkb);
      if (parser.nextToken() != null) {
        throw new Shape.Malformed("there is text after the geometry");
      }
    } catch (JsonProcessingException e) {
      throw refusal(text, JsonSyntax.problem(e).replace("the file", "the text"));
    } catch (Shape.Malformed e) {
      throw refusal(text, String.valueOf(e.getMessage()));
    }
    ColumnBuilder one = new ColumnBuilder(Type.GEOMETRY, 1);
    wkb.addTo(one);
    return one.build().get(0);
  }

  private static UserException refusal(String text, String problem) {
    return new UserException(
        "ST_GeomFromGeoJSON cannot read %s: %s; it takes a geometry such as {\"type\":\"Point\",\"coordinates\":[1,2]}"
            .formatted(Excerpt.of(text), problem));
  }

  private static String write(Geometry geometry, long decimals) throws IOException {
    int scale = (int) Math.max(0, Math.min(decimals, MAX_DECIMALS));
    StringWriter text = new StringWriter();
    try (JsonGenerator out =
        new JsonGeneratorDelegate(JsonSyntax.FACTORY.createGenerator(text)) {
          @Override
          public void writeNumber(double ordinate) throws IOException {
            if (Double.isFinite(ordinate)) {
              BigDecimal exact = BigDecimal.valueOf(ordinate);
              writeNumber(
                  exact
                      .setScale(scale, RoundingMode.HALF_EVEN)
                      .stripTrailingZeros()
                      .toPlainString());
            } else {
              super.writeNumber(ordinate);
            }
          }
        }) {
      GeometryWriter.write(geometry, out);
    }
    return text.toString();
  }
}
