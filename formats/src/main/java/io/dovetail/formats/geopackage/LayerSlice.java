package io.dovetail.formats.geopackage;

import io.dovetail.core.UserException;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.Field;
import io.dovetail.core.store.FileRange;
import io.dovetail.core.store.RangeSlice;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.TableOptions;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;

/**
 * The share of a layer's row ids that a range is of its file's bytes. The first range has all the
 * rows of a layer without ids.
 *
 * @param all the columns of the table's first file
 */
record LayerSlice(
    InputFile file, FileRange range, TableOptions options, List<Field> all, List<Integer> wanted)
    implements RangeSlice {

  @Override
  public BlockReader open(Configuration configuration) throws IOException {
    Database database = Database.open(file, configuration);
    try {
      Layer layer = Layer.of(database, file, options);
      if (!Set.copyOf(layer.columns()).equals(Set.copyOf(all))) {
        throw new UserException(
            "the columns of "
                + file
                + " differ from those of the table's first file; the files of one table need the same columns");
      }
      List<Field> columns = wanted.stream().map(all::get).toList();
      String sql =
          Stream.concat(
                  Stream.of(layer.key().isEmpty() ? "NULL" : Database.quoted(layer.key())),
                  columns.stream().map(column -> Database.quoted(column.name())))
              .collect(Collectors.joining(", ", "SELECT ", " FROM "));
      return new LayerReader(
          file,
          database,
          layer,
          columns,
          sql + Database.quoted(layer.name()) + " WHERE " + share(database, layer));
    } catch (RuntimeException e) {
      database.close();
      throw e;
    }
  }

  private String share(Database database, Layer layer) {
    if (layer.key().isEmpty() || range.bytes() == file.length()) {
      return range.start() == 0 ? "1" : "0";
    }
    String key = Database.quoted(layer.key());
    String bound = "SELECT coalesce(%s(" + key.replace("%", "%%") + "), 0) FROM %s";
    String table = Database.quoted(layer.name());
    double least = Double.parseDouble(database.values(bound.formatted("min", table)).get(0));
    double most = Double.parseDouble(database.values(bound.formatted("max", table)).get(0));
    long from = (long) (least + (most - least) * range.start() / file.length());
    long to = (long) (least + (most - least) * range.end() / file.length());
    return (range.start() == 0 ? "1" : key + " >= " + from)
        + (range.end() == file.length() ? "" : " AND " + key + " < " + to);
  }
}
