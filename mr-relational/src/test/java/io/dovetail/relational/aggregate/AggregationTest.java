package io.dovetail.relational.aggregate;

import static io.dovetail.relational.aggregate.AggregateFunction.AVG;
import static io.dovetail.relational.aggregate.AggregateFunction.COUNT;
import static io.dovetail.relational.aggregate.AggregateFunction.SUM;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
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
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AggregationTest {
  private static final AggregateCall COUNT_ROWS = new AggregateCall(COUNT, null, false);
  private static final long AMPLE = 1 << 26;

  @TempDir java.nio.file.Path folder;
  private long spilledBytes;

  @Test
  void agreesWithPlainJava() throws IOException {
    List<Expr> columns = ColumnRef.all(Rows.TYPES);
    for (int seed = 0; seed < 80; seed++) {
      Random random = new Random(seed);
      List<List<Object>> rows =
          Rows.random(random, seed % 11 == 0 ? 0 : random.nextInt(1500), 2 << random.nextInt(10));
      List<Expr> keys = random.ints(seed % 4, 0, columns.size()).mapToObj(columns::get).toList();
      List<AggregateCall> calls = new ArrayList<>();
      for (int wanted = random.nextInt(8); calls.size() < wanted; ) {
        AggregateFunction function = List.of(AggregateFunction.values()).get(random.nextInt(5));
        Expr argument = columns.get(random.nextInt(columns.size()));
        if (function.resultType(argument.type()).isPresent()) {
          boolean distinct = random.nextInt(3) == 0;
          calls.add(
              random.nextInt(9) == 0
                  ? COUNT_ROWS
                  : new AggregateCall(function, argument, distinct));
        }
      }
      Aggregation aggregation = new Aggregation(keys, calls);
      InlineJobRunner runner = Rows.runner(folder, random.nextBoolean() ? 4096 : AMPLE, 60_000);
      Pipeline.Mapped partials =
          aggregation.partial(Pipeline.of(Rows.store(folder, Rows.TYPES, rows, 150)));
      if (random.nextBoolean()) {
        partials = Pipeline.of(runner.store("partial", partials));
      }
      List<List<Object>> actual =
          run(aggregation.complete(partials, 1 + random.nextInt(5)), runner);
      Set<List<Object>> expected = expected(aggregation, rows);
      assertThat(actual).as("seed " + seed).hasSameSizeAs(expected);
      assertThat(new HashSet<>(actual.stream().map(Rows::canonicalRow).toList()))
          .as("seed " + seed)
          .isEqualTo(expected);
    }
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
        aggregation.complete(aggregation.partial(Pipeline.of(input)), 1),
        Rows.runner(folder, budget, taskPerPart));
  }

  private List<List<Object>> run(Pipeline pipeline, JobRunner runner) throws IOException {
    JobResult result = runner.run(pipeline.into("aggregate", new StoreBlocks("rows")));
    spilledBytes += result.counter(TaskReport.SPILLED_BYTES);
    return Rows.read(result.dataset("rows", pipeline.types()));
  }

  private static Set<List<Object>> expected(Aggregation aggregation, List<List<Object>> rows) {
    Map<List<Object>, List<List<Object>>> groups = new HashMap<>();
    if (aggregation.keys().isEmpty()) {
      groups.put(List.of(), new ArrayList<>());
    }
    for (List<Object> row : rows) {
      List<Object> key = aggregation.keys().stream().map(column -> value(column, row)).toList();
      groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(row);
    }
    Set<List<Object>> results = new HashSet<>();
    groups.forEach(
        (key, members) -> {
          List<Object> result = new ArrayList<>(key);
          aggregation.calls().forEach(call -> result.add(expected(call, members)));
          results.add(Rows.canonicalRow(result));
        });
    return results;
  }

  private static Object expected(AggregateCall call, List<List<Object>> rows) {
    if (call.argument() == null) {
      return (long) rows.size();
    }
    Stream<Object> present =
        rows.stream().map(row -> value(call.argument(), row)).filter(Objects::nonNull);
    List<Object> values = (call.distinct() ? present.distinct() : present).toList();
    return switch (call.function()) {
      case COUNT -> Long.valueOf(values.size());
      case MIN -> values.stream().min(Rows::compare).orElse(null);
      case MAX -> values.stream().max(Rows::compare).orElse(null);
      default -> values.isEmpty() ? null : sum(values, call.function() == AVG);
    };
  }

  private static Object sum(List<Object> values, boolean average) {
    if (values.get(0) instanceof Double) {
      // Quarters add exactly.
      return values.stream().map(Double.class::cast).reduce(0.0, Double::sum)
          / (average ? values.size() : 1);
    }
    BigDecimal sum =
        values.stream()
            .map(n -> new BigDecimal(n.toString()))
            .reduce(BigDecimal.ZERO, BigDecimal::add);
    if (average) {
      return sum.divide(BigDecimal.valueOf(values.size()), MathContext.DECIMAL128).doubleValue();
    }
    return values.get(0) instanceof Long ? Long.valueOf(sum.longValueExact()) : sum;
  }

  private static Object value(Expr column, List<Object> row) {
    return Rows.canonical(row.get(((ColumnRef) column).index()));
  }
}
