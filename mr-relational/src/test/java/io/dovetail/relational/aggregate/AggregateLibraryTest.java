package io.dovetail.relational.aggregate;

import static io.dovetail.core.data.Type.BIGINT;
import static io.dovetail.core.data.Type.BOOLEAN;
import static io.dovetail.core.data.Type.DATE;
import static io.dovetail.core.data.Type.DECIMAL;
import static io.dovetail.core.data.Type.DOUBLE;
import static io.dovetail.core.data.Type.GEOMETRY;
import static io.dovetail.core.data.Type.TOKENS;
import static io.dovetail.core.data.Type.VARCHAR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.function.Coercion;
import io.dovetail.core.function.Untyped;
import io.dovetail.relational.SortTerm;
import io.dovetail.relational.aggregate.AggregateLibrary.Written;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What each name means, at its edges, and what it refuses. */
class AggregateLibraryTest {
  private static final Expr NUMBER = new ColumnRef(0, BIGINT);
  private static final Expr TEXT = new ColumnRef(1, VARCHAR);
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  @TempDir Path folder;

  @Test
  void statisticsLoseNothingToACommonOffset() throws IOException {
    assertThat(result("variance", DOUBLE, 1e15 + 4, 1e15 + 7, 1e15 + 13, 1e15 + 16))
        .isEqualTo(30.0);
    assertThat(result("stddev", BIGINT, Long.MAX_VALUE, Long.MAX_VALUE - 1, Long.MAX_VALUE - 2))
        .isEqualTo(1.0);
    assertThat(result("stddev_pop", DOUBLE, Collections.nCopies(99, 0.1).toArray())).isEqualTo(0.0);
    assertThat(result("var_pop", DECIMAL, new BigDecimal("1.5"), new BigDecimal("2.50")))
        .isEqualTo(0.25);
  }

  @Test
  void statisticsOfAnInfinityAreNaN() throws IOException {
    assertThat(result("var_pop", DOUBLE, INFINITY)).isEqualTo(Double.NaN);
    assertThat(result("var_samp", DOUBLE, INFINITY)).isNull();
    assertThat(result("var_samp", DOUBLE, 1.0, INFINITY, 2.0)).isEqualTo(Double.NaN);
    Expr x = new ColumnRef(0, DOUBLE);
    assertThat(over(call("regr_avgx", x, x), DOUBLE, 1.0, INFINITY, 2.0)).isEqualTo(INFINITY);
    assertThat(over(call("covar_pop", x, x), DOUBLE, INFINITY)).isEqualTo(Double.NaN);
  }

  @Test
  void medianInterpolatesWhereItCan() throws IOException {
    assertThat(result("median", BIGINT, 4L, null, 1L, 2L, 9L)).isEqualTo(3.0);
    assertThat(result("median", DOUBLE, -Double.MAX_VALUE, Double.MAX_VALUE)).isEqualTo(0.0);
    assertThat(result("median", VARCHAR, "d", "a", "b", "c")).isEqualTo("b");
    LocalDate day = LocalDate.of(2024, 1, 1);
    assertThat(result("median", DATE, day, day.plusDays(1))).isEqualTo(day.atTime(12, 0));
    assertThat(result("median", DATE, day, LocalDate.MAX)).isEqualTo(LocalDateTime.MAX);
  }

  @Test
  void orderedSetsGoByTheirDirection() throws IOException {
    Expr quarter = new Literal(DECIMAL, new BigDecimal("0.25"));
    Object[] values = {1L, 2L, 3L, 4L};
    assertThat(over(descending("percentile_cont", quarter), BIGINT, values)).isEqualTo(3.25);
    assertThat(over(descending("percentile_disc", quarter), BIGINT, values)).isEqualTo(4L);
    assertThat(over(descending("mode"), BIGINT, values)).isEqualTo(4L);
    assertThat(over(call("mode", NUMBER), BIGINT, values)).isEqualTo(1L);
    assertThat(over(call("quantile_cont", NUMBER, quarter), BIGINT, values)).isEqualTo(1.75);
    assertThat(over(call("quantile_disc", NUMBER, new Literal(VARCHAR, null)), BIGINT, values))
        .isNull();
    assertThat(descending("percentile_cont", quarter).describe(column -> "x"))
        .isEqualTo("percentile_cont(0.25) WITHIN GROUP (ORDER BY x DESC)");
  }

  @Test
  void intervalsAddAndInterpolateExactly() throws IOException {
    Duration micro = Duration.ofNanos(1000);
    assertThat(result("avg", Type.INTERVAL, micro, micro.multipliedBy(2)))
        .isEqualTo(micro.multipliedBy(2));
    assertThat(result("median", Type.INTERVAL, micro, micro.multipliedBy(5)))
        .isEqualTo(micro.multipliedBy(3));
    // Beyond 282 years, a stored value is no longer a count of nanoseconds.
    Duration ages = Duration.ofDays(200_000);
    assertThat(result("sum", Type.INTERVAL_NS, ages, Duration.ofNanos(-7), ages.negated()))
        .isEqualTo(Duration.ofNanos(-7));
    assertThat(result("median", Type.INTERVAL_NS, Duration.ofNanos(2), ages))
        .isEqualTo(ages.dividedBy(2).plusNanos(1));
    Duration most = Duration.ofDays(100_000_000);
    assertThat(result("avg", Type.INTERVAL, most, most)).isEqualTo(most);
    assertThatThrownBy(() -> result("sum", Type.INTERVAL, most, most))
        .isInstanceOf(UserException.class)
        .hasMessageContaining("out of range");
  }

  @Test
  void countIfIsASum() throws IOException {
    assertThat(result("count_if", BOOLEAN, true, null, false, true)).isEqualTo(2L);
    assertThat(result("count_if", BOOLEAN, false)).isEqualTo(0L);
    assertThat(result("count_if", BOOLEAN, (Object) null)).isNull();
  }

  @Test
  void arraysAreJson() throws IOException {
    assertThat(result("array_agg", DOUBLE, 1.5, null, Double.NaN)).isEqualTo("[1.5,null,\"NaN\"]");
    assertThat(result("array_agg", DECIMAL, new BigDecimal("1.50"))).isEqualTo("[1.50]");
    assertThat(result("array_agg", VARCHAR, "a\"\\\n", "1")).isEqualTo("[\"a\\\"\\\\\\n\",\"1\"]");
  }

  @Test
  void distinctTextsComeSorted() throws IOException {
    AggregateCall call =
        AggregateLibrary.resolve(
            new Written("listagg", List.of(NUMBER), true, null, List.of(), false));
    assertThat(over(call, BIGINT, 10L, 9L, null, 10L, 2L)).isEqualTo("2,9,10");
  }

  @Test
  void refusesATextTooLongForMemory() {
    Accumulator text = new JoinedText(true, 10);
    text.grow(1);
    assertThatThrownBy(
            () -> text.add(new int[1], List.of(Column.of(VARCHAR, List.of("eleven bytes"))), 1))
        .isInstanceOf(UserException.class)
        .hasMessageContaining("array_agg for one group exceeds 10 bytes");
  }

  @Test
  void anyValueKeepsItsBytes() throws IOException {
    assertThat(result("any_value", TOKENS, null, new byte[] {-1, 0}, new byte[] {1}))
        .isEqualTo(new byte[] {-1, 0});
    assertThat(result("any_value", DECIMAL, new BigDecimal("1.00"), BigDecimal.ONE))
        .isEqualTo(new BigDecimal("1.00"));
    assertThat(result("any_value", DOUBLE, -0.0, 0.0)).isEqualTo(-0.0);
  }

  @Test
  void aFilterGuardsTheArgumentsAndTheOrder() throws IOException {
    List<Block> rows =
        List.of(
            Block.of(List.of(BOOLEAN, VARCHAR), List.of(List.of(false, "x"), List.of(true, "7"))),
            Block.of(List.of(BOOLEAN, VARCHAR), List.of(List.of(false, "y"))));
    Expr number = Coercion.cast(TEXT, BIGINT);
    for (String name : List.of("sum", "any_value", "mode")) {
      for (boolean distinct : List.of(false, true)) {
        List<SortTerm> order =
            name.equals("mode") ? List.of() : List.of(new SortTerm(number, false, false));
        AggregateCall call =
            AggregateLibrary.resolve(
                new Written(
                    name, List.of(number), distinct, new ColumnRef(0, BOOLEAN), order, false));
        assertThat(OneTask.over(call, rows, folder).get(0)).isEqualTo(7L);
      }
    }
  }

  @Test
  void nullFitsEveryFunction() {
    Expr untyped = Untyped.of(TEXT);
    assertThat(call("sum", untyped).type()).isEqualTo(BIGINT);
    assertThat(call("every", new Literal(VARCHAR, null)).type()).isEqualTo(BOOLEAN);
    assertThat(call("median", untyped).type()).isEqualTo(DOUBLE);
  }

  @Test
  void refusesWhatDoesNotFit() {
    Expr shape = new ColumnRef(2, GEOMETRY);
    List<SortTerm> byText = List.of(new SortTerm(TEXT, false, false));
    refused(() -> call("sum", TEXT), "sum wants a DECIMAL, not a VARCHAR");
    refused(() -> call("corr", NUMBER, TEXT), "corr wants a DECIMAL, not a VARCHAR");
    refused(() -> call("bool_or", NUMBER), "bool_or wants a BOOLEAN, not a BIGINT");
    refused(() -> call("count_if", NUMBER), "count_if wants a BOOLEAN, not a BIGINT");
    refused(() -> call("count", NUMBER, TEXT), "count takes 1 argument, but was given 2");
    refused(() -> call("min_by", NUMBER), "min_by takes 2 arguments, but was given 1");
    refused(() -> call("arg_max", NUMBER, shape), "arg_max cannot order rows by a GEOMETRY");
    refused(() -> call("percentile_cont", NUMBER), "needs WITHIN GROUP");
    refused(() -> descending("median"), "takes no ORDER BY");
    refused(() -> descending("sum", NUMBER), "sum takes no WITHIN GROUP");
    refused(() -> descending("percentile_disc", NUMBER), "must be a constant");
    refused(() -> descending("percentile_disc", new Literal(BIGINT, 50L)), "from 0 to 1, not 50");
    refused(
        () ->
            AggregateLibrary.resolve(
                new Written("array_agg", List.of(NUMBER), true, null, byText, false)),
        "can only be ordered by its arguments");
    refused(
        () ->
            AggregateLibrary.resolve(
                new Written("count", List.of(), false, NUMBER, List.of(), false)),
        "FILTER wants a BOOLEAN");
  }

  private static void refused(Runnable binding, String message) {
    assertThatThrownBy(binding::run)
        .isInstanceOf(UserException.class)
        .hasMessageContaining(message);
  }

  private static AggregateCall call(String name, Expr... arguments) {
    return AggregateLibrary.resolve(
        new Written(name, List.of(arguments), false, null, List.of(), false));
  }

  private static AggregateCall descending(String name, Expr... arguments) {
    return AggregateLibrary.resolve(
        new Written(
            name,
            List.of(arguments),
            false,
            null,
            List.of(new SortTerm(NUMBER, true, true)),
            true));
  }

  private Object result(String name, Type type, Object... values) throws IOException {
    return over(call(name, new ColumnRef(0, type)), type, values);
  }

  private Object over(AggregateCall call, Type type, Object... values) throws IOException {
    Block rows = new Block(values.length, List.of(Column.of(type, Arrays.asList(values))));
    return OneTask.over(call, List.of(rows), folder).get(0);
  }
}
