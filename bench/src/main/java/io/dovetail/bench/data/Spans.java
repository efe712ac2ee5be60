package io.dovetail.bench.data;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** Tables of intervals whose starts are uniform. */
final class Spans {
  static final List<Table> LONG_TAILED = tables("rides", "outages");
  static final List<Table> FOURFOLD = tables("rides4", "outages4");
  static final List<Table> CHAIN = tables("c1", "c2", "c3");
  static final List<Table> SEQUENCE = tables("s1", "s2", "s3");

  static final List<Table> DENSE = tables("d1", "d2", "d3");
  static final List<Table> HYBRID = tables("h1", "h2", "h3");

  static final List<Table> EVEN = tables("a", "b");

  private Spans() {}

  static void even(Path folder, int rows, int length) throws IOException {
    write(folder, EVEN, new Draws("even/1"), rows, rows, draws -> length - 1);
  }

  /** The first row of Table 1 in Chawda et al. */
  static void dense(Path folder, double scale) throws IOException {
    write(
        folder,
        DENSE,
        new Draws("dense/1"),
        (int) (500_000 * scale),
        100_000 * scale,
        draws -> draws.below(100));
  }

  static void hybrid(Path folder, double scale) throws IOException {
    Draws draws = new Draws("hybrid/1");
    int[] rows = {5_000_000, 1_000, 200};
    for (int i = 0; i < rows.length; i++) {
      write(
          folder,
          HYBRID.subList(i, i + 1),
          draws,
          (int) Math.ceil(rows[i] * scale),
          200_000,
          next -> next.below(100));
    }
  }

  static void longTailed(Path folder, double scale) throws IOException {
    longTailed(folder, LONG_TAILED, scale);
  }

  static void fourfold(Path folder, double scale) throws IOException {
    longTailed(folder, FOURFOLD, 4 * scale);
  }

  private static void longTailed(Path folder, List<Table> tables, double scale) throws IOException {
    int rows = (int) (5_000_000 * scale);
    write(
        folder,
        tables,
        new Draws("intervals/1"),
        rows,
        rows * 200.0,
        draws -> (int) draws.logNormal(6, 1));
  }

  static void chain(Path folder, double scale) throws IOException {
    int rows = (int) (1_000_000 * scale);
    write(folder, CHAIN, new Draws("chain/1"), rows, rows * 10.0, draws -> draws.below(100));
  }

  static void sequence(Path folder, double scale) throws IOException {
    int rows = (int) (1_500 * scale);
    write(folder, SEQUENCE, new Draws("sequence/1"), rows, 1_000, draws -> draws.below(100));
  }

  private static void write(
      Path folder,
      List<Table> tables,
      Draws draws,
      int rows,
      double horizon,
      ToIntFunction<Draws> extraLength)
      throws IOException {
    for (Table table : tables) {
      table.write(
          folder,
          rows,
          id -> {
            long start = (long) (draws.uniform() * horizon);
            return id + "," + start + "," + (start + 1 + extraLength.applyAsInt(draws));
          });
    }
  }

  private static List<Table> tables(String... names) {
    return Stream.of(names)
        .map(name -> new Table(name, "id BIGINT", "t0 BIGINT", "t1 BIGINT"))
        .toList();
  }
}
