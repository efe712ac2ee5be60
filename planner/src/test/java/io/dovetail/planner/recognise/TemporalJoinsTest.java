package io.dovetail.planner.recognise;

import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.function.Logic;
import io.dovetail.core.function.StandardFunctions;
import io.dovetail.fudj.InMemoryJoin;
import io.dovetail.fudj.InMemoryJoin.Pair;
import io.dovetail.joins.engine.KeyedJoin;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bands of intervals and OVERLAPS, against java.time. A row has two times for each side. */
class TemporalJoinsTest {
  private static final int ROWS = 60;
  private static final Duration LIMIT = Duration.ofNanos(3000);
  private static final List<LocalDateTime> CENTRES =
      Stream.of("2024-05-02", "1970-01-01", "9999-12-31")
          .map(day -> LocalDate.parse(day).atStartOfDay())
          .toList();

  @ParameterizedTest
  @CsvSource({
    "TIMESTAMP, TIMESTAMP",
    "TIMESTAMP_NS, TIMESTAMP",
    "TIMESTAMP_NS, TIMESTAMP_NS",
    "DATE, TIMESTAMP_NS"
  })
  void losesNoPair(Type left, Type right) {
    Expr a = new ColumnRef(0, left);
    Expr b = new ColumnRef(2, right);
    Expr limit = call("interval", new Literal(Type.VARCHAR, "3 microseconds"));
    Expr gap = call("-", a, b);
    Expr units = call("date_diff", new Literal(Type.VARCHAR, "microsecond"), b, a);
    for (int seed = 0; seed < 5; seed++) {
      Block rows = rows(List.of(left, left, right, right), new Random(seed));
      check(
          rows,
          ofGap(d -> !d.isNegative() && d.compareTo(LIMIT) <= 0),
          call("<=", gap, limit),
          call(">=", a, b));
      check(
          rows,
          ofGap(d -> d.abs().compareTo(LIMIT) <= 0),
          call(">=", gap, call("-", limit)),
          call("<=", gap, limit));
      check(rows, ofGap(d -> d.abs().compareTo(LIMIT) < 0), call(">", limit, call("abs", gap)));
      check(
          rows,
          ofGap(d -> d.abs().compareTo(LIMIT) <= 0),
          call(">=", a, call("-", b, limit)),
          call("<=", a, call("+", b, limit)));
      check(
          rows,
          ofGap(d -> d.abs().compareTo(LIMIT) < 0),
          call("<=", call("abs", units), new Literal(Type.BIGINT, 2L)));
      check(
          rows,
          TemporalJoinsTest::overlap,
          call("overlaps", a, new ColumnRef(1, left), b, new ColumnRef(3, right)));
    }
  }

  /** A period with one end missing is known to overlap only what lies strictly around the other. */
  private static boolean overlap(List<@Nullable Object> pair) {
    List<LocalDateTime> one = times(pair.subList(0, 2));
    List<LocalDateTime> other = times(pair.subList(2, 4));
    return startsIn(one, other)
        || startsIn(other, one)
        || (one.size() + other.size() == 4 && one.get(0).equals(other.get(0)));
  }

  private static boolean startsIn(List<LocalDateTime> inner, List<LocalDateTime> outer) {
    return !inner.isEmpty()
        && outer.size() == 2
        && inner.get(0).isAfter(outer.get(0))
        && inner.get(0).isBefore(outer.get(1));
  }

  private static Predicate<List<@Nullable Object>> ofGap(Predicate<Duration> test) {
    return pair ->
        pair.get(0) != null
            && pair.get(2) != null
            && test.test(
                Duration.between(
                    times(pair.subList(2, 3)).get(0), times(pair.subList(0, 1)).get(0)));
  }

  private static List<LocalDateTime> times(List<@Nullable Object> values) {
    return values.stream()
        .filter(Objects::nonNull)
        .map(value -> value instanceof LocalDate day ? day.atStartOfDay() : (LocalDateTime) value)
        .sorted()
        .toList();
  }

  private static void check(
      Block rows, Predicate<List<@Nullable Object>> reference, Expr... conditions) {
    Expr all = Logic.AND.of(List.of(conditions));
    Sides sides =
        new Sides(BitSet.valueOf(new long[] {0b0011}), BitSet.valueOf(new long[] {0b1100}));
    JoinMethod method = new IntervalRecogniser().recognise(List.of(conditions), sides).get(0);
    assertThat(method.algorithm()).isEqualTo("interval-split");
    List<Pair> expected =
        IntStream.range(0, ROWS * ROWS)
            .mapToObj(i -> new Pair(i / ROWS, i % ROWS))
            .filter(pair -> reference.test(values(rows, pair)))
            .toList();
    List<Pair> found =
        run(method.join(), rows).stream()
            .filter(
                pair ->
                    method.exact()
                        || Objects.equals(
                            all.evaluate(Block.of(rows.types(), List.of(values(rows, pair))))
                                .get(0),
                            true))
            .toList();
    assertThat(found).as(all.describe(i -> "c" + i)).isNotEmpty().isEqualTo(expected);
  }

  private static List<@Nullable Object> values(Block rows, Pair pair) {
    List<@Nullable Object> values = new ArrayList<>(rows.row(pair.left()).subList(0, 2));
    values.addAll(rows.row(pair.right()).subList(2, 4));
    return values;
  }

  private static <L, R> List<Pair> run(KeyedJoin<L, R, ?, ?, ?> keyed, Block rows) {
    List<@Nullable L> left = keyed.left().read(rows);
    List<@Nullable R> right = keyed.right().read(rows);
    int[] lefts = IntStream.range(0, ROWS).filter(row -> left.get(row) != null).toArray();
    int[] rights = IntStream.range(0, ROWS).filter(row -> right.get(row) != null).toArray();
    return InMemoryJoin.run(
            keyed.join(),
            left.stream().filter(Objects::nonNull).toList(),
            right.stream().filter(Objects::nonNull).toList(),
            7)
        .stream()
        .map(pair -> new Pair(lefts[pair.left()], rights[pair.right()]))
        .toList();
  }

  private static Block rows(List<Type> types, Random random) {
    List<Column> columns = new ArrayList<>();
    for (Type type : types) {
      ColumnBuilder column = new ColumnBuilder(type, ROWS);
      for (int row = 0; row < ROWS; row++) {
        LocalDateTime time =
            CENTRES
                .get(row % CENTRES.size())
                .plusNanos(random.nextInt(-6, 7) * 1000L + random.nextInt(-1, 2));
        column.add(random.nextInt(8) == 0 ? null : type == Type.DATE ? time.toLocalDate() : time);
      }
      columns.add(column.build());
    }
    return new Block(ROWS, columns);
  }

  private static Expr call(String name, Expr... arguments) {
    return StandardFunctions.LIBRARY.resolve(name, List.of(arguments)).orElseThrow();
  }
}
