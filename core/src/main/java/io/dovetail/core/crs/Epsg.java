package io.dovetail.core.crs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** The definitions that proj4j-epsg bundles. Each of its files is read when it is first needed. */
final class Epsg {
  private static final String WKT = "wkt/epsg.properties";
  private static final Map<String, String> FILES = new ConcurrentHashMap<>();

  private Epsg() {}

  static Optional<String> wkt(int code) {
    return line(WKT, code + "=");
  }

  static Stream<String> allWkt() {
    return file(WKT).lines().map(line -> line.substring(line.indexOf('=') + 1));
  }

  /** As PROJ spells them. */
  static Optional<String> parameters(int code) {
    return line(parameterFile(code), "<" + code + ">")
        .map(
            line ->
                line.replaceAll("<>|\\+?no_defs|\\+(vunits|vto_meter|geoidgrids)=\\S+", "")
                    .strip());
  }

  /** As the comment above a code's parameters has it. */
  static Optional<String> name(int code) {
    String text = file(parameterFile(code));
    int at = text.indexOf("\n<" + code + ">");
    return at < 0
        ? Optional.empty()
        : Optional.of(text.substring(text.lastIndexOf('#', at) + 1, at).strip());
  }

  private static String parameterFile(int code) {
    return code > Short.MAX_VALUE ? "nad/esri" : "nad/epsg";
  }

  /** What ESRI calls a datum; empty if that is not listed. */
  static String esriName(int datum) {
    return line("gdal_datum.csv", datum + ",")
        .map(line -> line.substring(line.lastIndexOf(',') + 1))
        .orElse("");
  }

  /** The rest of the line that starts so. */
  private static Optional<String> line(String file, String start) {
    String text = file(file);
    int at = text.indexOf("\n" + start);
    return at < 0
        ? Optional.empty()
        : Optional.of(text.substring(at + 1 + start.length(), text.indexOf('\n', at + 1)).strip());
  }

  private static String file(String name) {
    return FILES.computeIfAbsent(
        name,
        unused -> {
          try (InputStream in =
              requireNonNull(Epsg.class.getResourceAsStream("/proj4/" + name), name)) {
            return "\n" + new String(in.readAllBytes(), ISO_8859_1) + "\n";
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }
}
