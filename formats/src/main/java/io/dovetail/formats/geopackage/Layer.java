package io.dovetail.formats.geopackage;

import io.dovetail.core.UserException;
import io.dovetail.core.crs.ReferenceSystem;
import io.dovetail.core.data.Field;
import io.dovetail.core.data.Type;
import io.dovetail.formats.files.Excerpt;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.Layers;
import io.dovetail.formats.files.TableOptions;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A table or view of a GeoPackage.
 *
 * @param columns by their names in the file
 * @param key the column that is the table's row id; empty if none is
 */
record Layer(String name, List<Field> columns, String key) implements Serializable {
  /** What QGIS and GDAL add for their own needs. */
  private static final Set<String> BOOKKEEPING = Set.of("layer_styles", "ogr_empty_table");

  /** The one that the option names, or else the only one. */
  static Layer of(Database database, InputFile file, TableOptions options) {
    if (!database.has("gpkg_contents")) {
      throw new UserException(
          file + " is an SQLite database but no GeoPackage; export it as a GeoPackage or as CSV");
    }
    List<String> names =
        database
            .values(
                "SELECT table_name FROM gpkg_contents"
                    + " WHERE lower(data_type) IN ('features', 'attributes', 'aspatial') ORDER BY 1")
            .stream()
            .filter(name -> options.get("layer").isPresent() || !BOOKKEEPING.contains(name))
            .toList();
    String name = Layers.pick(names, file, options);
    List<String> geometries =
        database.has("gpkg_geometry_columns")
            ? database.values(
                "SELECT column_name FROM gpkg_geometry_columns WHERE table_name = ? COLLATE NOCASE",
                name)
            : List.of();
    List<Field> columns = new ArrayList<>();
    List<String> keys = new ArrayList<>();
    for (List<String> column :
        database.query("SELECT name, upper(type), pk FROM pragma_table_xinfo(?)", name)) {
      String own = column.get(0);
      Type type =
          geometries.stream().anyMatch(own::equalsIgnoreCase)
              ? Type.GEOMETRY
              : declared(column.get(1)).orElseGet(() -> stored(database, name, own));
      columns.add(new Field(own, type));
      if (!column.get(2).equals("0")) {
        keys.add(column.get(1).equals("INTEGER") ? own : "");
      }
    }
    if (columns.isEmpty()) {
      throw new UserException(
          file + " lists the layer " + Excerpt.of(name) + " but lacks its table; export it again");
    }
    return new Layer(name, columns, keys.size() == 1 ? keys.get(0) : "");
  }

  private static Optional<Type> declared(String type) {
    return Optional.ofNullable(
        switch (type.replaceFirst("\\s*\\(.*", "")) {
          case "BOOLEAN" -> Type.BOOLEAN;
          case "TINYINT", "SMALLINT", "MEDIUMINT", "INT", "INTEGER", "BIGINT" -> Type.BIGINT;
          case "FLOAT", "DOUBLE", "REAL" -> Type.DOUBLE;
          case "TEXT", "VARCHAR", "BLOB" -> Type.VARCHAR;
          case "DATE" -> Type.DATE;
          case "DATETIME", "TIMESTAMP" -> Type.TIMESTAMP;
          default -> null;
        });
  }

  /** A view's computed columns have no type but that of their values. */
  private static Type stored(Database database, String table, String column) {
    List<String> kinds =
        database.values(
            "SELECT DISTINCT typeof(%s) FROM %s WHERE %s IS NOT NULL"
                .formatted(
                    Database.quoted(column), Database.quoted(table), Database.quoted(column)));
    if (kinds.isEmpty() || kinds.contains("text") || kinds.contains("blob")) {
      return Type.VARCHAR;
    }
    return kinds.contains("real") ? Type.DOUBLE : Type.BIGINT;
  }

  /** The standard's two undefined systems have the ids 0 and -1. */
  ReferenceSystem system(Database database) {
    if (!database.has("gpkg_spatial_ref_sys")) {
      return ReferenceSystem.UNKNOWN;
    }
    return database
        .query(
            "SELECT organization || ':' || organization_coordsys_id, definition FROM gpkg_spatial_ref_sys JOIN gpkg_geometry_columns USING (srs_id) WHERE srs_id > 0 AND table_name = ? COLLATE NOCASE",
            name)
        .stream()
        .flatMap(List::stream)
        .map(ReferenceSystem::stated)
        .filter(ReferenceSystem::isKnown)
        .findFirst()
        .orElse(ReferenceSystem.UNKNOWN);
  }
}
