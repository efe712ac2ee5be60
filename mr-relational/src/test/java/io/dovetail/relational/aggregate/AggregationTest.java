package io.dovetail.relational.aggregate;

import static io.dovetail.relational.aggregate.AggregateFunction.AVG;
import static io.dovetail.relational.aggregate.AggregateFunction.COUNT;
import static io.dovetail.relational.aggregate.AggregateFunction.SUM;
import static io.dovetail.relational.aggregate.AggregateFunction.VAR_SAMP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.job.InlineJobRunner;
import io.dovetail.core.job.JobResult;
import io.dovetail.core.job.JobRunner;
import io.dovetail.core.job.Pipeline;
import io.dovetail.core.job.TaskReport;
import io.dovetail.core.store.Dataset;
import io.dovetail.core.store.StoreBlocks;
import io.dovetail.relational.Rows;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AggregationTest {
  private static final AggregateCall COUNT_ROWS = new AggregateCall(COUNT, null, false);
  private static final long AMPLE = 1 << 26;

  /** {@link CombinedGeometryTest} has the others. */
  private static final List<AggregateFunction> PLAIN =
      Stream.of(AggregateFunction.values())
          .filter(function -> !function.combinesGeometries())
          .toList();

  @TempDir java.nio.file.Path folder;
  private long spilledBytes;

  @Test
  void agreesWithPlainJava() throws IOException {
    List<AggregateFunction> functions = PLAIN;
    for (int seed = 0; seed < 160; seed++) {
      Random random = new Random(seed);
      RandomCalls source = new RandomCalls(random);
      List<List<Object>> rows = source.rows(seed % 11 == 0 ? 0 : random.nextInt(1200));
      List<Expr> keys =
          random.ints(seed % 4, 0, Rows.TYPES.size()).mapToObj(RandomCalls.COLUMNS::get).toList();
      // The statistics, which come last and are much alike, are drawn less often.
      List<AggregateCall> calls =
          Stream.generate(
                  () ->
                      functions.get(
                          random.nextInt(
                              random.nextBoolean()
                                  ? functions.size()
                                  : functions.indexOf(VAR_SAMP))))
              .limit(random.nextInt(9))
              .map(function -> source.call(function, false))
              .toList();
      Aggregation aggregation = new Aggregation(keys, calls);
      InlineJobRunner runner = Rows.runner(folder, random.nextBoolean() ? 8192 : AMPLE, 60_000);
      Pipeline.Mapped partials =
          aggregation.partial(Pipeline.of(Rows.store(folder, RandomCalls.TYPES, rows, 150)));
      if (random.nextBoolean()) {
        partials = Pipeline.of(runner.store("partial", partials));
      }

      List<List<Object>> actual =
          run(
              aggregation.complete(partials, random.nextInt(1 << 20), 1 + random.nextInt(5)),
              runner);

      assertAgrees("seed " + seed, aggregation, rows, actual);
    }
    assertThat(spilledBytes).isPositive();
  }

  @Test
  void computesAnyCallWithinATaskInTheOrderOfItsRows() throws IOException {
    Random random = new Random(1);
    RandomCalls source = new RandomCalls(random);
    for (AggregateFunction function : PLAIN) {
      for (int count : new int[] {0, 1, 2, 30, 400, 400}) {
        AggregateCall call = source.call(function, true);
        List<List<Object>> rows = source.rows(count);
        List<Block> blocks =
            IntStream.range(0, (count + 49) / 50)
                .mapToObj(
                    i ->
                        Block.of(
                            RandomCalls.TYPES, rows.subList(50 * i, Math.min(count, 50 * i + 50))))
                .toList();

        Object result = OneTask.over(call, blocks, folder).get(0);

        assertResult(count + " rows", call, result, rows);
        if (count == 0) {
          assertThat(call.whenEmpty()).isEqualTo(new Literal(call.type(), result));
        }
      }
    }
  }

  @Test
  void sortsGroupsLargerThanMemoryOnDisk() throws IOException {
    RandomCalls source = new RandomCalls(new Random(2));
    List<List<Object>> rows = source.rows(30_000);
    Dataset input = Rows.store(folder, RandomCalls.TYPES, rows, 1000);
    for (List<Expr> keys : List.of(List.<Expr>of(), List.of(RandomCalls.COLUMNS.get(0)))) {
      Aggregation aggregation =
          new Aggregation(
              keys,
              Stream.of(
                      "PERCENTILE_CONT",
                      "COUNT",
                      "STRING_AGG",
                      "MODE",
                      "ARRAY_AGG",
                      "PERCENTILE_DISC",
                      "SUM")
                  .map(name -> source.call(AggregateFunction.valueOf(name), false))
                  .toList());
      spilledBytes = 0;

      List<List<Object>> actual =
          run(
              aggregation.complete(aggregation.partial(Pipeline.of(input)), 0, 2),
              Rows.runner(folder, 200_000, 1 << 20));

      assertAgrees(keys.size() + " keys", aggregation, rows, actual);
      assertThat(spilledBytes).isPositive();
    }
  }

  @Test
  void spillsAFewGroupsWithLargeStates() throws IOException {
    List<Object> values =
        IntStream.range(0, 4000).<Object>mapToObj(n -> (n % 10 + "").repeat(500)).toList();
    Expr text = new ColumnRef(0, Type.VARCHAR);
    AggregateCall joined =
        new AggregateCall(
            AggregateFunction.STRING_AGG,
            List.of(text, new Literal(Type.VARCHAR, "")),
            false,
            null,
            List.of());

    List<List<Object>> groups = aggregate(List.of(text), joined, Type.VARCHAR, values, 100, 65_536);

    assertThat(groups)
        .hasSize(10)
        .allMatch(group -> ((String) group.get(0)).repeat(400).equals(group.get(1)));
    assertThat(spilledBytes).isPositive();
  }

  @Test
  void spillsTheDistinctValuesOfOneGroup() throws IOException {
    List<Object> values = LongStream.range(0, 60_000).<Object>mapToObj(n -> n % 30_000).toList();
    AggregateCall call = new AggregateCall(COUNT, new ColumnRef(0, Type.BIGINT), true);
    assertThat(aggregate(List.of(), call, Type.BIGINT, values, 5000, 16_384))
        .containsExactly(List.of(30_000L));
    assertThat(spilledBytes).isPositive();
  }

  @Test
  void separatesKeysWhoseHashesCollide() throws IOException {
    // Among this many keys, some share the 32 bits that the table goes by.
    List<Object> values = LongStream.range(0, 600_000).<Object>mapToObj(n -> n % 300_000).toList();
    List<Expr> key = List.of(new ColumnRef(0, Type.BIGINT));
    List<List<Object>> groups = aggregate(key, COUNT_ROWS, Type.BIGINT, values, 8000, AMPLE);
    assertThat(groups.size()).isEqualTo(300_000);
    assertThat(groups.stream().map(row -> row.get(1)).distinct()).containsExactly(2L);
  }

  @Test
  void onlyTheTrueTotalOverflows() throws IOException {
    long max = Long.MAX_VALUE;
    long min = Long.MIN_VALUE;
    for (boolean keyed : List.of(false, true)) {
      assertThat(total(keyed, SUM, Type.BIGINT, max, max, max, min, min, min, 5L)).isEqualTo(2L);
      assertThat(total(keyed, SUM, Type.BIGINT, min, -1L, 1L)).isEqualTo(min);
      assertThat(total(keyed, AVG, Type.BIGINT, max, max, max, max)).isEqualTo(0x1p63);
      assertThatThrownBy(() -> total(keyed, SUM, Type.BIGINT, max, 1L))
          .isInstanceOf(UserException.class)
          .hasMessageContaining("9223372036854775808");
      assertThatThrownBy(() -> total(keyed, SUM, Type.BIGINT, min, min))
          .hasMessageContaining("overflow");
    }
  }

  @Test
  void sumsLoseNothingToRounding() throws IOException {
    BigDecimal large = BigDecimal.valueOf(Long.MAX_VALUE, 2);
    for (boolean keyed : List.of(false, true)) {
      assertThat(total(keyed, SUM, Type.DOUBLE, 1e100, 1.0, 1.0, 1.0, -1e100)).isEqualTo(3.0);
      assertThat(total(keyed, SUM, Type.DECIMAL, new BigDecimal("0.000"), large, large))
          .isEqualTo(new BigDecimal("184467440737095516.140"));
    }
  }

  private Object total(boolean keyed, AggregateFunction function, Type type, Object... values)
      throws IOException {
    List<Expr> keys = keyed ? List.of(new ColumnRef(1, Type.BOOLEAN)) : List.of();
    AggregateCall call = new AggregateCall(function, new ColumnRef(0, type), false);
    return aggregate(keys, call, type, List.of(values), 3, AMPLE).get(0).get(keys.size());
  }

  private List<List<Object>> aggregate(
      List<Expr> keys,
      AggregateCall call,
      Type type,
      List<Object> values,
      int partRows,
      long budget)
      throws IOException {
    List<List<Object>> rows = values.stream().map(value -> List.of(value, true)).toList();
    Dataset input = Rows.store(folder, List.of(type, Type.BOOLEAN), rows, partRows);
    Aggregation aggregation = new Aggregation(keys, List.of(call));
    long taskPerPart = input.parts().get(0).length();
    return run(
        aggregation.complete(aggregation.partial(Pipeline.of(input)), 0, 1),
        Rows.runner(folder, budget, taskPerPart));
  }

  private List<List<Object>> run(Pipeline pipeline, JobRunner runner) throws IOException {
    JobResult result = runner.run(pipeline.into("aggregate", new StoreBlocks("rows")));
    spilledBytes += result.counter(TaskReport.SPILLED_BYTES);
    return Rows.read(result.dataset("rows", pipeline.types()));
  }

  private static void assertAgrees(
      String label, Aggregation aggregation, List<List<Object>> rows, List<List<Object>> actual) {
    int keys = aggregation.keys().size();
    Map<List<Object>, List<List<Object>>> groups = new HashMap<>();
    if (keys == 0) {
      groups.put(List.of(), new ArrayList<>());
    }
    for (List<Object> row : rows) {
      List<Object> key =
          aggregation.keys().stream().map(column -> Reference.value(column, row)).toList();
      groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(row);
    }
    for (List<Object> result : actual) {
      List<List<Object>> members = groups.remove(Rows.canonicalRow(result.subList(0, keys)));
      assertThat(members).as(label).isNotNull();
      for (int call = 0; call < aggregation.calls().size(); call++) {
        assertResult(label, aggregation.calls().get(call), result.get(keys + call), members);
      }
    }
    assertThat(groups).as(label).isEmpty();
  }

  private static void assertResult(
      String label, AggregateCall call, Object actual, List<List<Object>> rows) {
    Object expected = Reference.of(call, rows);
    boolean rounded =
        call.function().compareTo(VAR_SAMP) >= 0
            || call.function() == AggregateFunction.PERCENTILE_CONT;
    if (rounded
        && actual instanceof Double a
        && expected instanceof Double b
        && Double.isFinite(b)
        && Math.abs(a - b) <= 1e-10 * Math.max(1, Math.abs(b))) {
      return;
    }
    assertThat(Rows.canonical(actual))
        .as(() -> label + ": " + call.describe(column -> "c" + column))
        .isEqualTo(Rows.canonical(expected));
  }
}
