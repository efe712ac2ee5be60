package io.dovetail.relational.window;

import static io.dovetail.relational.window.Frame.Kind.CURRENT_ROW;
import static io.dovetail.relational.window.Frame.Kind.FOLLOWING;
import static io.dovetail.relational.window.Frame.Kind.PRECEDING;
import static io.dovetail.relational.window.WindowingTest.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.flow.BlockFunction;
import io.dovetail.core.function.StandardFunctions;
import io.dovetail.core.job.Pipeline;
import io.dovetail.core.store.Dataset;
import io.dovetail.relational.Rows;
import io.dovetail.relational.SortTerm;
import io.dovetail.relational.aggregate.AggregateCall;
import io.dovetail.relational.aggregate.AggregateFunction;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Cases that the reference does not cover. The short lists of results are PostgreSQL 15's. */
class WindowEdgesTest {
  private static final Expr WHOLE = new ColumnRef(0, Type.BIGINT);
  private static final AggregateCall COUNT =
      new AggregateCall(AggregateFunction.COUNT, null, false);
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  @TempDir Path folder;

  @Test
  void infiniteOffsets() throws IOException {
    Expr key = new ColumnRef(0, Type.DOUBLE);
    List<Object> values = Arrays.asList(-INFINITY, 1.0, 2.0, INFINITY, Double.NaN, null);
    Expr down = call("-", key, new Literal(Type.DOUBLE, INFINITY));
    Expr up = call("+", key, new Literal(Type.DOUBLE, INFINITY));
    assertThat(counts(key, false, values, range(PRECEDING, down, PRECEDING, down)))
        .isEqualTo("1 1 1 4 1 1");
    assertThat(counts(key, false, values, range(FOLLOWING, up, FOLLOWING, up)))
        .isEqualTo("4 1 1 1 1 1");
    assertThat(counts(key, true, values, range(PRECEDING, up, PRECEDING, up)))
        .isEqualTo("1 1 1 1 1 4");
  }

  @Test
  void rangesDoNotOverflow() throws IOException {
    List<Object> values = List.of(-Long.MAX_VALUE, Long.MAX_VALUE - 2, Long.MAX_VALUE);
    Expr up = call("+", WHOLE, number(5));
    Expr down = call("-", WHOLE, number(5));
    assertThat(counts(WHOLE, false, values, range(PRECEDING, down, FOLLOWING, up)))
        .isEqualTo("1 2 2");
    assertThat(counts(WHOLE, true, values, range(PRECEDING, up, FOLLOWING, down)))
        .isEqualTo("2 2 1");
    assertThat(counts(WHOLE, false, values, range(FOLLOWING, up, FOLLOWING, up)))
        .isEqualTo("0 0 0");
  }

  @Test
  void aBoundNeverMovesBackAtTheEndOfAMonth() throws IOException {
    Expr key = new ColumnRef(0, Type.TIMESTAMP);
    List<Object> values =
        Stream.of("2023-01-30T23:00", "2023-01-31T01:00", "2023-02-28T12:00")
            .<Object>map(LocalDateTime::parse)
            .toList();
    assertThat(
            counts(key, false, values, range(CURRENT_ROW, null, FOLLOWING, moved(key, 1, "month"))))
        .isEqualTo("3 2 1");
  }

  @Test
  void ntileStartsAtItsFirstNumber() throws IOException {
    WindowCall tiles = WindowFunction.NTILE.call(List.of(WHOLE), Frame.DEFAULT, false);
    assertThat(
            run(new SortTerm(WHOLE, false, true), Arrays.asList(null, 2L, 3L, 4L), 1 << 20, tiles)
                .stream()
                .map(row -> row.get(1)))
        .containsExactly(null, 1L, 1L, 2L);
  }

  @Test
  void aHugeValueLeavesNoTraceInLaterFrames() throws IOException {
    Expr key = new ColumnRef(0, Type.DOUBLE);
    WindowCall sum =
        new WindowCall.Aggregated(new AggregateCall(AggregateFunction.SUM, key, false), rows(1, 0));
    assertThat(
            run(
                    new SortTerm(key, true, true),
                    List.of(Double.NaN, INFINITY, 1e300, 2.0, 1.0),
                    1 << 20,
                    sum)
                .stream()
                .map(row -> row.get(1)))
        .containsExactly(Double.NaN, Double.NaN, INFINITY, 1e300, 3.0);
  }

  @Test
  void rowsWithoutColumns() throws IOException {
    Windowing window =
        new Windowing(
            List.of(),
            List.of(),
            List.of(new WindowCall.Aggregated(COUNT, Frame.DEFAULT)),
            Optional.empty());
    Dataset stored = Rows.store(folder, List.of(), Collections.nCopies(3, List.of()), 2);
    assertThat(
            Rows.read(
                Rows.runner(folder, 1 << 20, 100)
                    .store("", window.complete(Pipeline.of(stored), 2))))
        .isEqualTo(Collections.nCopies(3, List.of(3L)));
  }

  @Test
  void longTextsComeInSmallBlocks() throws IOException {
    Expr text = new Literal(Type.VARCHAR, "ten bytes.");
    WindowCall joined =
        new WindowCall.Aggregated(
            new AggregateCall(
                AggregateFunction.STRING_AGG, List.of(text, text), false, null, List.of()),
            Frame.DEFAULT);
    Dataset stored =
        Rows.store(
            folder,
            List.of(Type.BIGINT),
            LongStream.range(0, 1500).mapToObj(List::<Object>of).toList(),
            5000);
    Windowing window =
        new Windowing(
            List.of(),
            List.of(new SortTerm(WHOLE, false, false)),
            List.of(joined),
            Optional.empty());
    BlockFunction sizes =
        block -> Block.of(List.of(Type.BIGINT), List.of(List.of(block.column(1).bytes())));
    Pipeline measured = window.complete(Pipeline.of(stored), 1).then(sizes, List.of(Type.BIGINT));
    LongSummaryStatistics bytes =
        Rows.read(Rows.runner(folder, 1 << 24, 1 << 20).store("", measured)).stream()
            .mapToLong(row -> (Long) row.get(0))
            .summaryStatistics();
    assertThat(bytes.getSum()).isGreaterThan(20_000_000);
    assertThat(bytes.getMax()).isLessThan(2_000_000);
  }

  /** Would take minutes if a row cost its frame's length. */
  @Test
  @Timeout(60)
  void longFramesInAPartitionLargerThanMemory() throws IOException {
    long size = 200_000;
    int reach = 50_000;
    List<List<Object>> rows =
        run(
            new SortTerm(WHOLE, false, false),
            LongStream.range(0, size).<Object>mapToObj(n -> n * 7919 % size).toList(),
            1 << 18,
            new WindowCall.Aggregated(
                new AggregateCall(AggregateFunction.SUM, WHOLE, false), rows(reach, reach)),
            new WindowCall.Aggregated(
                new AggregateCall(AggregateFunction.COUNT, WHOLE, true), rows(size, size)),
            WindowFunction.LEAD.call(List.of(WHOLE, WHOLE, number(-1)), Frame.DEFAULT, true));
    assertThat(rows)
        .isEqualTo(
            LongStream.range(0, size)
                .mapToObj(
                    n -> {
                      long first = Math.max(0, n - reach);
                      long last = Math.min(size - 1, n + reach);
                      return List.of(
                          n,
                          (first + last) * (last - first + 1) / 2,
                          size,
                          2 * n < size ? 2 * n : -1);
                    })
                .toList());
  }

  @Test
  void refusesArgumentsThatDoNotFit() {
    Expr text = new ColumnRef(1, Type.VARCHAR);
    refuses(WindowFunction.RANK, false, "rank does not take 1 argument; write rank()", WHOLE);
    refuses(WindowFunction.LAG, false, "write lag(value, [offset], [default])");
    refuses(WindowFunction.NTH_VALUE, false, "write nth_value(value, n)", WHOLE);
    refuses(WindowFunction.LAG, false, "wants a BIGINT, not a VARCHAR", WHOLE, text);
    refuses(WindowFunction.LEAD, false, "the default of lead cannot mix", WHOLE, number(1), text);
    refuses(WindowFunction.NTILE, false, "greater than zero, not 0", number(0));
    refuses(WindowFunction.RANK, true, "does not take IGNORE NULLS");
    WindowCall nth = WindowFunction.NTH_VALUE.call(List.of(WHOLE, WHOLE), Frame.DEFAULT, false);
    assertThatThrownBy(() -> run(new SortTerm(WHOLE, false, false), List.of(-1L), 1 << 20, nth))
        .isInstanceOf(UserException.class)
        .hasMessageContaining("greater than zero, not -1");
  }

  private static void refuses(
      WindowFunction function, boolean ignoreNulls, String message, Expr... arguments) {
    assertThatThrownBy(() -> function.call(List.of(arguments), Frame.DEFAULT, ignoreNulls))
        .isInstanceOf(UserException.class)
        .hasMessageContaining(message);
  }

  private static Expr call(String name, Expr... arguments) {
    return StandardFunctions.LIBRARY.resolve(name, List.of(arguments)).orElseThrow();
  }

  private static Expr moved(Expr key, long amount, String unit) {
    return call("timestampadd", new Literal(Type.VARCHAR, unit), number(amount), key);
  }

  private static Frame range(Frame.Kind start, Expr from, Frame.Kind end, Expr to) {
    return new Frame(
        Frame.Unit.RANGE,
        new Frame.Bound(start, from),
        new Frame.Bound(end, to),
        Frame.Exclusion.NO_OTHERS);
  }

  private static Frame rows(long before, long after) {
    return new Frame(
        Frame.Unit.ROWS,
        new Frame.Bound(PRECEDING, number(before)),
        new Frame.Bound(FOLLOWING, number(after)),
        Frame.Exclusion.NO_OTHERS);
  }

  private String counts(Expr key, boolean descending, List<Object> values, Frame frame)
      throws IOException {
    return run(
            new SortTerm(key, descending, descending),
            values,
            1 << 20,
            new WindowCall.Aggregated(COUNT, frame))
        .stream()
        .map(row -> row.get(1).toString())
        .collect(Collectors.joining(" "));
  }

  private List<List<Object>> run(
      SortTerm order, List<Object> values, long budget, WindowCall... calls) throws IOException {
    Dataset stored =
        Rows.store(
            folder,
            List.of(order.value().type()),
            values.stream().map(Collections::singletonList).toList(),
            5000);
    Windowing window = new Windowing(List.of(), List.of(order), List.of(calls), Optional.empty());
    return Rows.read(
        Rows.runner(folder, budget, 1 << 20).store("", window.complete(Pipeline.of(stored), 2)));
  }
}
