package io.dovetail.matrix;

import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.core.data.Type;
import io.dovetail.core.hadoop.MrUnitRunner;
import io.dovetail.core.hadoop.MrUnitRunner.Shuffle;
import io.dovetail.interval.multiway.Atom;
import io.dovetail.interval.multiway.IntervalQuery;
import io.dovetail.interval.multiway.Value;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The mappers and reducers of the multi-way joins under MRUnit, with borders at 100, 200, ... */
class MatrixTasksTest {
  private static final int A = 0;
  private static final int B = 1;
  private static final int C = 2;
  private static final long ROOMY = 1 << 20;

  private static final IntervalQuery CHAIN = query(overlaps(A, B), overlaps(B, C));
  private static final IntervalQuery SEQUENCE = query(before(A, B), before(B, C));
  private static final IntervalQuery HYBRID = query(overlaps(A, B), before(B, C));

  /** The crossing rows join beyond 100. The lonely one could too, for all its length says. */
  private static final Table[] CHAINED = {
    Table.of("aEarly 10 20", "aCrossing 70 90", "aLonely 92 95", "aNull NULL 90"),
    Table.of("bEarly 15 25", "bCrossing 85 105"),
    Table.of("cEarly 22 30", "cCrossing 102 120")
  };

  @TempDir File temporary;
  private int trials;

  @Test
  void markingShufflesOnlyTheRowsNearABorder() throws IOException {
    Trial trial = run(join(Multiway.RCCIS, CHAIN, 3, true), ROOMY, CHAINED);

    assertThat(trial.jobs()).containsExactly("mark intervals", "join");
    Shuffle zones = trial.shuffles().get(0);
    assertThat(zones.partitions()).containsOnlyKeys(0);
    assertThat(Trial.values(zones.partitions().get(0), 0)).containsExactly(70L, 92L, 85L);
  }

  @Test
  void rccisReplicatesOnlyTheMarkedRows() throws IOException {
    Trial trial = run(join(Multiway.RCCIS, CHAIN, 3, true), ROOMY, CHAINED);

    assertThat(trial.cellsOf("aCrossing")).containsExactly("0", "1");
    assertThat(trial.cellsOf("bCrossing")).containsExactly("0", "1");
    assertThat(trial.cellsOf("cCrossing")).containsExactly("1");
    assertThat(trial.cellsOf("aEarly")).containsExactly("0");
    assertThat(trial.cellsOf("aLonely")).containsExactly("0");
    assertThat(trial.cellsOf("aNull")).isEmpty();
    assertChainResults(trial);
  }

  @Test
  void withoutMarksTheLongestIntervalsBoundTheCopies() throws IOException {
    Trial skipped = run(join(Multiway.RCCIS, CHAIN, 3, false), ROOMY, CHAINED);
    Trial starved = run(join(Multiway.RCCIS, CHAIN, 3, true), 1, CHAINED);

    assertThat(skipped.jobs()).containsExactly("join");
    for (Trial trial : List.of(skipped, starved)) {
      assertThat(trial.cellsOf("aLonely")).containsExactly("0", "1");
      assertThat(trial.cellsOf("aEarly")).containsExactly("0");
      assertChainResults(trial);
    }
  }

  @Test
  void markingIsSkippedOnlyWhereItWouldSaveLittle() {
    assertThat(skipsMarking(join(Multiway.RCCIS, CHAIN, 3, false), 20)).isTrue();
    assertThat(skipsMarking(join(Multiway.RCCIS, CHAIN, 3, false), 150)).isFalse();
    assertThat(skipsMarking(join(Multiway.RCCIS, CHAIN, 3, true), 20)).isFalse();
    assertThat(skipsMarking(join(Multiway.ALL_REPLICATE, CHAIN, 3, false), 20)).isFalse();
  }

  @Test
  void allReplicateCopiesAllButTheLastTableToEveryLaterCell() throws IOException {
    Trial trial = run(join(Multiway.ALL_REPLICATE, CHAIN, 3, true), ROOMY, CHAINED);

    assertThat(trial.jobs()).containsExactly("join");
    assertThat(trial.cellsOf("aEarly")).containsExactly("0", "1", "2");
    assertThat(trial.cellsOf("bEarly")).containsExactly("0", "1", "2");
    assertThat(trial.cellsOf("cEarly")).containsExactly("0");
    assertChainResults(trial);
  }

  @Test
  void aResultThatReachesTwoCellsIsEmittedWhereItsLastRowStarts() throws IOException {
    Trial trial =
        run(
            join(Multiway.RCCIS, query(intersects(A, B), intersects(B, C)), 2, true),
            ROOMY,
            Table.of("a 90 105"),
            Table.of("b 92 108"),
            Table.of("c 95 110"));

    for (String row : List.of("a", "b", "c")) {
      assertThat(trial.cellsOf(row)).containsExactly("0", "1");
    }
    assertThat(trial.resultsByCell()).isEqualTo(Map.of("0", List.of("a b c")));
  }

  @Test
  void allMatrixUsesOnlyTheCellsThatAreInOrder() throws IOException {
    Trial trial =
        run(
            join(Multiway.ALL_MATRIX, SEQUENCE, 2, true),
            ROOMY,
            Table.of("a0 10 20", "a1 110 120"),
            Table.of("b0 30 40", "b1 130 140"),
            Table.of("c0 50 60", "c1 150 160"));

    assertThat(trial.jobs()).containsExactly("join");
    assertThat(trial.cellsOf("a0")).containsExactly("000", "001", "011");
    assertThat(trial.cellsOf("a1")).containsExactly("111");
    assertThat(trial.cellsOf("b0")).containsExactly("000", "001");
    assertThat(trial.cellsOf("b1")).containsExactly("011", "111");
    assertThat(trial.cellsOf("c0")).containsExactly("000");
    assertThat(trial.cellsOf("c1")).containsExactly("001", "011", "111");
    assertThat(trial.resultsByCell())
        .isEqualTo(
            Map.of(
                "000", List.of("a0 b0 c0"),
                "001", List.of("a0 b0 c1"),
                "011", List.of("a0 b1 c1"),
                "111", List.of("a1 b1 c1")));
  }

  /** The component of a and b lies where b starts, which may be after c though a is before it. */
  @Test
  void allSeqMatrixKeepsACellThatOnlySeemsOutOfOrder() throws IOException {
    Trial trial =
        run(
            join(
                Multiway.ALL_SEQ_MATRIX,
                query(overlaps(A, B), List.of(below(start(A), start(C)))),
                2,
                true),
            ROOMY,
            Table.of("a 90 110"),
            Table.of("b 105 115"),
            Table.of("c 95 99", "cLate 120 130"));

    assertThat(trial.cellsOf("a")).containsExactly("00", "01", "10", "11");
    assertThat(trial.cellsOf("b")).containsExactly("10", "11");
    assertThat(trial.cellsOf("c")).containsExactly("00", "10");
    assertThat(trial.resultsByCell())
        .isEqualTo(Map.of("10", List.of("a b c"), "11", List.of("a b cLate")));
  }

  @Test
  void pasmSendsARowOnlyWhereItsComponentHasAResult() throws IOException {
    Table[] tables = {
      Table.of("a 90 105", "aAlone 10 20"),
      Table.of("b 102 110", "bAlone 40 50"),
      Table.of("c 250 260")
    };
    Trial plain = run(join(Multiway.ALL_SEQ_MATRIX, HYBRID, 3, true), ROOMY, tables);
    Trial pruned = run(join(Multiway.PASM, HYBRID, 3, true), ROOMY, tables);

    assertThat(plain.cellsOf("aAlone")).containsExactly("00", "01", "02");
    assertThat(plain.cellsOf("a")).containsExactly("00", "01", "02", "11", "12");
    assertThat(pruned.jobs()).containsExactly("mark intervals", "prune intervals", "join");
    assertThat(pruned.cellsOf("aAlone")).isEmpty();
    assertThat(pruned.cellsOf("bAlone")).isEmpty();
    assertThat(pruned.cellsOf("a")).containsExactly("11", "12");
    assertThat(pruned.resultsByCell())
        .isEqualTo(plain.resultsByCell())
        .isEqualTo(Map.of("12", List.of("a b c")));
  }

  @Test
  void pasmShufflesFewerRowsInAllItsJobsForTheSameAnswer() throws IOException {
    Random random = new Random(7);
    List<long[]> as = intervals(random, 150);
    List<long[]> bs = intervals(random, 40);
    List<long[]> cs = intervals(random, 5);
    List<String> expected = new ArrayList<>();
    for (long[] a : as) {
      for (long[] b : bs) {
        for (long[] c : cs) {
          if (a[1] < b[1] && b[1] < a[2] && a[2] < b[2] && b[2] < c[1]) {
            expected.add(a[0] + " " + b[0] + " " + c[0]);
          }
        }
      }
    }
    Collections.sort(expected);
    Table[] tables = {table(as), table(bs), table(cs)};

    Trial plain = run(join(Multiway.ALL_SEQ_MATRIX, HYBRID, 8, false), ROOMY, tables);
    Trial pruned = run(join(Multiway.PASM, HYBRID, 8, false), ROOMY, tables);
    Trial starved = run(join(Multiway.PASM, HYBRID, 8, false), 1 << 10, tables);

    assertThat(expected).isNotEmpty();
    for (Trial trial : List.of(plain, pruned, starved)) {
      assertThat(trial.results()).isEqualTo(expected);
    }
    assertThat(shuffledRows(pruned)).isLessThan(shuffledRows(plain) / 2);
    assertThat(shuffledRows(starved)).isGreaterThan(shuffledRows(pruned));
  }

  private static void assertChainResults(Trial trial) throws IOException {
    assertThat(trial.resultsByCell())
        .isEqualTo(
            Map.of(
                "0", List.of("aEarly bEarly cEarly"),
                "1", List.of("aCrossing bCrossing cCrossing")));
  }

  private Trial run(MatrixJoin join, long memory, Table... tables) throws IOException {
    return new Trial(
        new MrUnitRunner(new File(temporary, "trial-" + trials++), memory), join, 20, tables);
  }

  private static boolean skipsMarking(MatrixJoin join, long longest) {
    return join.skipsMarking(vertex -> Trial.summary(join, longest));
  }

  private static long shuffledRows(Trial trial) {
    return trial.shuffles().stream().mapToLong(Shuffle::rows).sum();
  }

  private static MatrixJoin join(
      Multiway algorithm, IntervalQuery query, int side, boolean alwaysMarks) {
    Shares shares = Shares.uniform(algorithm.dimensions(query), List.of(1.0, 1.0, 1.0), side);
    return new MatrixJoin(algorithm, query, shares, 2, alwaysMarks);
  }

  /** Each is its number, its start and its end. */
  private static List<long[]> intervals(Random random, int count) {
    return IntStream.range(0, count)
        .mapToObj(
            number -> {
              long start = random.nextInt(800);
              return new long[] {number, start, start + random.nextInt(5)};
            })
        .toList();
  }

  private static Table table(List<long[]> rows) {
    return new Table(rows.stream().map(row -> row[0] + " " + row[1] + " " + row[2]).toList());
  }

  private static IntervalQuery query(List<Atom> first, List<Atom> second) {
    return new IntervalQuery(
        Collections.nCopies(3, List.of(Type.BIGINT, Type.BIGINT)),
        Stream.concat(first.stream(), second.stream()).toList(),
        Stream.of(A, B, C)
            .map(table -> new Atom(start(table), Atom.Kind.AT_MOST, end(table)))
            .toList());
  }

  private static List<Atom> overlaps(int one, int other) {
    return List.of(
        below(start(one), start(other)),
        below(start(other), end(one)),
        below(end(one), end(other)));
  }

  private static List<Atom> intersects(int one, int other) {
    return List.of(below(start(one), end(other)), below(start(other), end(one)));
  }

  private static List<Atom> before(int one, int other) {
    return List.of(below(end(one), start(other)));
  }

  private static Atom below(Value lower, Value upper) {
    return new Atom(lower, Atom.Kind.BELOW, upper);
  }

  private static Value start(int table) {
    return new Value(table, 0);
  }

  private static Value end(int table) {
    return new Value(table, 1);
  }
}
