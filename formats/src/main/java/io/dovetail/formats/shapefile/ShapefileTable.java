package io.dovetail.formats.shapefile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.dovetail.core.crs.ReferenceSystem;
import io.dovetail.core.data.Field;
import io.dovetail.core.data.Type;
import io.dovetail.core.flow.Slice;
import io.dovetail.core.flow.Source;
import io.dovetail.formats.Table;
import io.dovetail.formats.files.ColumnNames;
import io.dovetail.formats.files.FileSource;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.SharedSystem;
import io.dovetail.formats.files.TableOptions;
import io.dovetail.formats.files.TextEncoding;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;

/** Shapefiles, with their attributes and then {@code geometry} as columns. */
public final class ShapefileTable implements Table {
  private static final int USUAL_SHAPE_BYTES = 100;
  private static final int PRJ_BYTES = 16 << 10;

  private final List<InputFile> files;
  private final Configuration configuration;
  private final TableOptions options;
  private final List<String> warnings = new ArrayList<>();
  private final List<Field> attributes;
  private final long estimatedRows;

  public ShapefileTable(List<InputFile> files, TableOptions options, Configuration configuration)
      throws IOException {
    this.files = files;
    this.configuration = configuration;
    this.options = options;
    Parts parts = Parts.of(files.get(0), options, configuration);
    InputFile index = parts.index();
    long rows =
        index == null ? files.get(0).length() / USUAL_SHAPE_BYTES : ShapeRecords.count(index);
    try (Attributes first = parts.openAttributes(configuration)) {
      this.attributes = first == null ? List.of() : first.fields();
      rows = first == null ? rows : first.rows();
      if (first == null) {
        warnings.add(files.get(0) + " has no .dbf file beside it, so its only column is geometry");
      } else if (first.guessesCodePage()) {
        warnings.add(
            parts.attributes()
                + " is not UTF-8, and is read as "
                + TextEncoding.WESTERN
                + "; for another code page set the option encoding");
      }
    }
    this.estimatedRows =
        Math.round((double) rows * InputFile.totalLength(files) / files.get(0).length());
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public String format() {
    return "shapefile";
  }

  @Override
  public List<Field> fields() {
    List<String> names =
        ColumnNames.unique(
            Stream.concat(Stream.of("geometry"), attributes.stream().map(Field::name)).toList());
    return Stream.concat(
            IntStream.range(0, attributes.size())
                .mapToObj(i -> new Field(names.get(i + 1), attributes.get(i).type())),
            Stream.of(new Field(names.get(0), Type.GEOMETRY)))
        .toList();
  }

  @Override
  public ReferenceSystem system(int column) throws IOException {
    SharedSystem shared = new SharedSystem();
    for (InputFile file : files) {
      Optional<InputFile> prj = file.companion("prj", configuration);
      if (prj.isPresent()) {
        try (InputStream in = prj.get().openStored(0, configuration)) {
          // Also without a byte-order mark and the zeros of UTF-16.
          String text = new String(in.readNBytes(PRJ_BYTES), ISO_8859_1).replaceAll("[^ -~]", "");
          shared.add(ReferenceSystem.stated(text), file);
        }
      }
    }
    return shared.get();
  }

  @Override
  public long estimatedRows() {
    return estimatedRows;
  }

  @Override
  public Source scan(List<Integer> columns) {
    return FileSource.of(
        fields(),
        columns,
        files,
        (file, targetBytes, configuration) -> {
          Parts parts = Parts.of(file, options, configuration);
          return file
              .split(parts.index() == null ? Long.MAX_VALUE : targetBytes, configuration)
              .stream()
              .<Slice>map(
                  range -> new ShapefileSlice(parts, range, attributes, List.copyOf(columns)))
              .toList();
        });
  }
}
