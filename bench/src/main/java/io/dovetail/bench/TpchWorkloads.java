package io.dovetail.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.dovetail.bench.Workload.Rival;
import io.dovetail.bench.data.Dataset;
import io.trino.tpch.TpchTable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** TPC-H's 22 queries as Trino's generator ships them. The target is for their total. */
final class TpchWorkloads {
  /** Stands for all of them. */
  static final String NAME = "tpch";

  static final List<Workload> ALL =
      IntStream.rangeClosed(1, 22).mapToObj(TpchWorkloads::workload).toList();

  private static final double TARGET = 3;

  private TpchWorkloads() {}

  /** Present if all 22 are among the outcomes, and passed. */
  static Optional<Outcome> total(List<Outcome> outcomes, Workspace workspace) throws IOException {
    List<Outcome> parts =
        outcomes.stream()
            .filter(outcome -> outcome.workload().startsWith(NAME + "-") && outcome.passed())
            .toList();
    if (parts.size() < ALL.size()) {
      return Optional.empty();
    }
    OptionalDouble target =
        Dataset.TPC_H.isReference(workspace.data())
            ? OptionalDouble.of(TARGET)
            : OptionalDouble.empty();
    List<Series> theirs = parts.stream().flatMap(part -> part.rivals().stream()).toList();
    return Optional.of(
        new Outcome(
            NAME,
            parts.get(0).bytes(),
            Optional.empty(),
            Series.total(parts.stream().map(Outcome::ours).toList(), OptionalDouble.empty()),
            theirs.isEmpty() ? List.of() : List.of(Series.total(theirs, target))));
  }

  private static Workload workload(int number) {
    String sql = query(number);
    return new Workload(
        NAME + "-" + number,
        Dataset.TPC_H_IN_PARQUET,
        sql,
        Optional.empty(),
        List.of(new Rival("DuckDB", Peer.DUCKDB, sql, OptionalDouble.empty())));
  }

  /** One statement, with standard literals; the view of query 15 becomes a WITH table. */
  private static String query(int number) {
    try (InputStream in =
        requireNonNull(TpchTable.class.getResourceAsStream("queries/q" + number + ".sql"))) {
      return new String(in.readAllBytes(), UTF_8)
          .replaceAll("--.*", "")
          .replaceAll("(?i)decimal '([0-9.]+)'", "$1")
          .replaceAll("date\\(('[0-9-]+')\\)", "DATE $1")
          .replaceFirst("CREATE OR REPLACE VIEW (\\w+) AS([^;]*);", "WITH $1 AS ($2)")
          .replace(";", "")
          .strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
