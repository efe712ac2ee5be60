package io.dovetail.formats.geopackage;

import io.dovetail.core.crs.ReferenceSystem;
import io.dovetail.core.data.Field;
import io.dovetail.core.flow.Slice;
import io.dovetail.core.flow.Source;
import io.dovetail.formats.Table;
import io.dovetail.formats.files.ColumnNames;
import io.dovetail.formats.files.Excerpt;
import io.dovetail.formats.files.FileSource;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.SharedSystem;
import io.dovetail.formats.files.TableOptions;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;

/** One layer of each of some GeoPackages. */
final class GeoPackageTable implements Table {
  private final List<InputFile> files;
  private final Configuration configuration;
  private final TableOptions options;
  private final Layer first;
  private final long firstRows;

  GeoPackageTable(List<InputFile> files, TableOptions options, Configuration configuration)
      throws IOException {
    this.files = files;
    this.configuration = configuration;
    this.options = options;
    try (Database database = Database.open(files.get(0), configuration)) {
      first = Layer.of(database, files.get(0), options);
      firstRows =
          Long.parseLong(
              database.values("SELECT count(*) FROM " + Database.quoted(first.name())).get(0));
    }
  }

  @Override
  public String format() {
    return "geopackage, layer " + Excerpt.of(first.name());
  }

  @Override
  public List<Field> fields() {
    List<String> names = ColumnNames.unique(first.columns().stream().map(Field::name).toList());
    return IntStream.range(0, names.size())
        .mapToObj(i -> new Field(names.get(i), first.columns().get(i).type()))
        .toList();
  }

  @Override
  public ReferenceSystem system(int column) throws IOException {
    SharedSystem shared = new SharedSystem();
    for (InputFile file : files) {
      try (Database database = Database.open(file, configuration)) {
        shared.add(Layer.of(database, file, options).system(database), file);
      }
    }
    return shared.get();
  }

  @Override
  public long estimatedRows() {
    return Math.round((double) firstRows * InputFile.totalLength(files) / files.get(0).length());
  }

  @Override
  public Source scan(List<Integer> columns) {
    return FileSource.of(
        fields(),
        columns,
        files,
        (file, targetBytes, configuration) ->
            file
                .split(
                    Database.opensInPlace(file, configuration) ? targetBytes : Long.MAX_VALUE,
                    configuration)
                .stream()
                .<Slice>map(
                    range ->
                        new LayerSlice(file, range, options, first.columns(), List.copyOf(columns)))
                .toList());
  }
}
