package io.dovetail.bench.data;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;

/**
 * A file; as CSV, with a header.
 *
 * @param columns each a name and an SQL type, as in {@code id BIGINT}
 */
public record Table(String name, char delimiter, List<String> columns, String extension) {
  Table(String name, char delimiter, List<String> columns) {
    this(name, delimiter, columns, "csv");
  }

  Table(String name, String... columns) {
    this(name, ',', List.of(columns));
  }

  public Table inParquet() {
    return new Table(name, delimiter, columns, "parquet");
  }

  public Path file(Path folder) {
    return folder.resolve(name + "." + extension);
  }

  /** Starts the file with its header. */
  Writer create(Path folder) throws IOException {
    Writer out = Files.newBufferedWriter(file(folder));
    return out.append(
            String.join(
                "" + delimiter,
                columns.stream().map(column -> column.substring(0, column.indexOf(' '))).toList()))
        .append('\n');
  }

  void write(Path folder, int rows, IntFunction<String> row) throws IOException {
    try (Writer out = create(folder)) {
      for (int id = 0; id < rows; id++) {
        out.write(row.apply(id));
        out.write('\n');
      }
    }
  }
}
