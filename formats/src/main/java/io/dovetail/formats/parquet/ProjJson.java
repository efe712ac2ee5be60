package io.dovetail.formats.parquet;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import io.dovetail.core.crs.Definition;
import io.dovetail.core.crs.ReferenceSystem;
import io.dovetail.formats.nested.JsonTree;
import java.util.Locale;
import java.util.stream.Collectors;

/** Reference systems as PROJJSON, in which GeoParquet has them. */
final class ProjJson {
  /** Marks the remarks that hold a system as it was given, which PROJJSON may say less of. */
  private static final String SOURCE = "Made from ";

  private ProjJson() {}

  static ReferenceSystem read(JsonTree crs) {
    if (crs.has("source_crs") || crs.has("components")) {
      return read(crs.has("components") ? crs.get("components").get("0") : crs.get("source_crs"));
    }
    JsonTree id = crs.has("ids") ? crs.get("ids").get("0") : crs.get("id");
    ReferenceSystem named =
        ReferenceSystem.stated(
            id.has("code")
                ? id.text("authority") + ":" + id.text("code")
                : crs.text("remarks").startsWith(SOURCE)
                    ? crs.text("remarks").substring(SOURCE.length())
                    : crs.text());
    return named.isKnown() || crs.members().isEmpty() ? named : ReferenceSystem.stated(wkt(crs));
  }

  private static String wkt(JsonTree crs) {
    JsonTree globe = crs.has("base_crs") ? crs.get("base_crs") : crs;
    JsonTree datum = globe.get(globe.has("datum") ? "datum" : "datum_ensemble");
    JsonTree figure = datum.get("ellipsoid");
    String base =
        "GEOGCS[\"%s\",DATUM[\"%s\",SPHEROID[\"\",%s,%s]],PRIMEM[\"\",%s]]"
            .formatted(
                globe.text("name"),
                datum.text("name"),
                figure.text(figure.has("radius") ? "radius" : "semi_major_axis"),
                figure.has("radius") ? "0" : figure.text("inverse_flattening"),
                datum.has("prime_meridian") ? datum.get("prime_meridian").text("longitude") : "0");
    if (!crs.has("base_crs")) {
      return base;
    }
    JsonTree conversion = crs.get("conversion");
    StringBuilder text =
        new StringBuilder(
            "PROJCS[\"%s\",%s,PROJECTION[\"%s\"]"
                .formatted(crs.text("name"), base, conversion.get("method").text("name")));
    try {
      double unit = factor(crs.get("coordinate_system").get("axis").get("0").get("unit"));
      for (JsonTree parameter : conversion.get("parameters").members().values()) {
        JsonTree own = parameter.get("unit");
        boolean isLength = own.text().equals("metre") || own.text("type").equals("LinearUnit");
        text.append(
            ",PARAMETER[\"%s\",%s]"
                .formatted(
                    parameter.text("name"),
                    Double.parseDouble(parameter.text("value"))
                        * (isLength ? factor(own) / unit : 1)));
      }
      return text + ",UNIT[\"\"," + unit + "]]";
    } catch (NumberFormatException malformed) {
      return "";
    }
  }

  private static double factor(JsonTree unit) {
    return unit.has("conversion_factor") ? Double.parseDouble(unit.text("conversion_factor")) : 1;
  }

  /** JSON's null for the unknown system. Of a code without a definition, only the code. */
  static String write(ReferenceSystem system) {
    if (!system.isKnown()) {
      return "null";
    }
    String id =
        system.srid() == 0
            ? "\"remarks\":" + quoted(SOURCE + system.text())
            : system.equals(ReferenceSystem.WGS84)
                ? "\"id\":{\"authority\":\"OGC\",\"code\":\"CRS84\"}"
                : "\"id\":{\"authority\":\""
                    + system.authority()
                    + "\",\"code\":"
                    + system.srid()
                    + "}";
    return "{"
        + system
            .definition()
            .map(
                own ->
                    (own.isProjected()
                            ? projected(own)
                            : geographic(own.name(), own.datum(), own.unit()))
                        + ",")
            .orElse("")
        + id
        + "}";
  }

  private static String geographic(String name, Definition.Datum datum, double degrees) {
    String figure =
        datum.inverseFlattening() == 0
            ? "\"radius\":" + datum.semiMajor()
            : "\"semi_major_axis\":"
                + datum.semiMajor()
                + ",\"inverse_flattening\":"
                + datum.inverseFlattening();
    String unit = degrees == 1 ? "\"degree\"" : unit("AngularUnit", Math.toRadians(degrees));
    return json(
        "'type':'GeographicCRS','name':%s,'datum':{'type':'GeodeticReferenceFrame','name':%s,'ellipsoid':{'name':'unnamed',%s},'prime_meridian':{'name':%s,'longitude':%s}},%s",
        quoted(name),
        quoted(datum.name()),
        figure,
        quoted(datum.meridian() == 0 ? "Greenwich" : "unnamed"),
        datum.meridian(),
        axes("ellipsoidal", "Longitude", "Latitude", unit));
  }

  private static String projected(Definition system) {
    String length = system.unit() == 1 ? "\"metre\"" : unit("LinearUnit", system.unit());
    String parameters =
        system.epsgParameters().entrySet().stream()
            .map(
                parameter -> {
                  String name = parameter.getKey().toLowerCase(Locale.ROOT);
                  String unit =
                      name.contains("easting")
                              || name.contains("northing")
                              || name.startsWith("semi")
                          ? length
                          : name.startsWith("scale") ? "\"unity\"" : "\"degree\"";
                  return json(
                      "{'name':%s,'value':%s,'unit':%s}",
                      quoted(parameter.getKey()), parameter.getValue(), unit);
                })
            .collect(Collectors.joining(","));
    return json(
        "'type':'ProjectedCRS','name':%s,'base_crs':{%s},'conversion':{'name':'unnamed','method':{'name':%s},'parameters':[%s]},%s",
        quoted(system.name()),
        geographic(system.datum().name(), system.datum(), 1),
        quoted(system.epsgMethod()),
        parameters,
        axes("Cartesian", "Easting", "Northing", length));
  }

  private static String axes(String kind, String x, String y, String unit) {
    return json(
        "'coordinate_system':{'subtype':'%s','axis':[{'name':'%s','abbreviation':'X','direction':'east','unit':%s},{'name':'%s','abbreviation':'Y','direction':'north','unit':%s}]}",
        kind, x, unit, y, unit);
  }

  private static String unit(String type, double factor) {
    return json("{'type':'%s','name':'unnamed','conversion_factor':%s}", type, factor);
  }

  private static String json(String withApostrophes, Object... values) {
    return withApostrophes.replace('\'', '"').formatted(values);
  }

  private static String quoted(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }
}
