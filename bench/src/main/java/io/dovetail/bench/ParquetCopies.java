package io.dovetail.bench;

import io.dovetail.bench.data.Dataset;
import io.dovetail.bench.data.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** Has DuckDB write CSV tables as Parquet, so that the files are not laid out to suit Dovetail. */
final class ParquetCopies {
  private ParquetCopies() {}

  static void writeMissing(Dataset dataset, Workspace workspace)
      throws IOException, InterruptedException {
    for (Table table : dataset.parquet() ? dataset.tables() : List.<Table>of()) {
      Path copy = table.inParquet().file(workspace.data());
      if (!Files.exists(copy)) {
        Peer.DUCKDB.prepare(workspace);
        Path draft = Path.of(copy + ".draft");
        Path logs = workspace.logs("prepare", "parquet");
        ProcessBuilder duckDb =
            Peer.DUCKDB.command(workspace, List.of(), "SET preserve_insertion_order = true", logs);
        duckDb
            .command()
            .add(
                "COPY (FROM read_csv(%s, header = true, delim = '%s', columns = {%s})) TO %s (FORMAT parquet)"
                    .formatted(
                        quoted(table.file(workspace.data())),
                        table.delimiter(),
                        columns(table),
                        quoted(draft)));
        duckDb.command().add("SELECT 1");
        Run.of("DuckDB", duckDb, logs);
        Files.move(draft, copy);
      }
    }
  }

  private static String columns(Table table) {
    return table.columns().stream()
        .map(column -> column.replaceFirst(" ", ": '") + "'")
        .collect(Collectors.joining(", "));
  }

  private static String quoted(Path file) {
    return "'" + file.toString().replace("'", "''") + "'";
  }
}
