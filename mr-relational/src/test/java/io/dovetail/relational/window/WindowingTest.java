package io.dovetail.relational.window;

import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.function.Arithmetic;
import io.dovetail.core.function.Coercion;
import io.dovetail.core.job.Pipeline;
import io.dovetail.core.store.Dataset;
import io.dovetail.relational.Rows;
import io.dovetail.relational.SortTerm;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WindowingTest {
  static final List<Type> TYPES =
      List.of(
          Type.BIGINT,
          Type.BIGINT,
          Type.BIGINT,
          Type.DOUBLE,
          Type.DECIMAL,
          Type.VARCHAR,
          Type.BOOLEAN,
          Type.BIGINT);
  static final Expr ID = column(0);
  static final Expr PART = column(1);
  static final Expr WHOLE = column(2);
  static final Expr REAL = column(3);
  static final Expr EXACT = column(4);
  static final Expr TEXT = column(5);
  static final Expr FLAG = column(6);
  static final Expr COUNT = column(7);

  private static final int SEEDS = Integer.getInteger("seeds", 150);
  private static final List<Long> BUDGETS = List.of(3000L, 20_000L, 100_000L, 1L << 24);

  @TempDir Path folder;

  private static Expr column(int index) {
    return new ColumnRef(index, TYPES.get(index));
  }

  static Expr number(long value) {
    return new Literal(Type.BIGINT, value);
  }

  static Expr plus(Expr left, Expr right) {
    return new Call(Arithmetic.ADD, left.type(), List.of(left, Coercion.cast(right, left.type())));
  }

  @Test
  void agreesWithTheDefinitions() throws IOException {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      RandomWindows draw = new RandomWindows(random);
      List<List<Object>> rows =
          draw.rows(
              random.nextInt(200), draw.pick(List.of(1, 3, 60)), draw.pick(List.of(3, 20, 200)));
      List<SortTerm> order = draw.order();
      List<WindowCall> calls =
          Stream.generate(() -> draw.call(order)).limit(1 + random.nextInt(8)).toList();
      Windowing window = new Windowing(draw.partition(), order, calls, Optional.empty());
      List<List<Object>> actual = run(window, TYPES, rows, draw.pick(BUDGETS));

      assertThat(
              inputsOf(actual).stream()
                  .sorted(Comparator.comparing(row -> (Long) row.get(0)))
                  .toList())
          .as("seed %d", seed)
          .isEqualTo(rows);
      // Ties may come in any order, so the reference takes the one that the result has.
      for (List<List<Object>> partition : partitions(window, actual).values()) {
        assertThat(partition).as("seed %d", seed).isSortedAccordingTo(Reference.comparator(order));
        Reference reference = new Reference(inputsOf(partition), order);
        for (int call = 0; call < calls.size(); call++) {
          WindowCall checked = calls.get(call);
          int column = TYPES.size() + call;
          assertThat(partition.stream().map(row -> Rows.canonical(row.get(column))).toList())
              .as("seed %d: %s", seed, checked)
              .isEqualTo(
                  IntStream.range(0, partition.size())
                      .mapToObj(row -> Rows.canonical(reference.result(checked, row)))
                      .toList());
        }
      }
    }
  }

  @Test
  void keepsTheTopRows() throws IOException {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      RandomWindows draw = new RandomWindows(random);
      List<List<Object>> rows =
          draw.rows(
              random.nextInt(600), draw.pick(List.of(1, 5, 300)), draw.pick(List.of(3, 20, 200)));
      Top top = new Top(draw.rank(), random.nextInt(5));
      List<WindowCall> calls =
          Stream.generate(() -> draw.rank().call(List.of(), Frame.DEFAULT, false))
              .limit(random.nextInt(3))
              .toList();
      Windowing window = new Windowing(draw.partition(), draw.order(), calls, Optional.of(top));
      List<List<Object>> actual = run(window, TYPES, rows, draw.pick(BUDGETS));

      assertThat(inputsOf(actual))
          .as("seed %d", seed)
          .doesNotHaveDuplicates()
          .allMatch(row -> row.equals(rows.get(((Long) row.get(0)).intValue())));
      Map<List<Object>, List<List<Object>>> found = partitions(window, actual);
      for (Map.Entry<List<Object>, List<List<Object>>> partition :
          partitions(window, rows).entrySet()) {
        List<List<Object>> sorted =
            partition.getValue().stream().sorted(Reference.comparator(window.order())).toList();
        Reference reference = new Reference(sorted, window.order());
        WindowCall ranking = top.ranking().call(List.of(), Frame.DEFAULT, false);
        List<List<Object>> kept = found.getOrDefault(partition.getKey(), List.of());
        assertThat(kept)
            .as("seed %d", seed)
            .hasSize(
                (int)
                    IntStream.range(0, sorted.size())
                        .filter(row -> (Long) reference.result(ranking, row) <= top.count())
                        .count());
        for (int i = 0; i < kept.size(); i++) {
          int row = i;
          assertThat(Reference.comparator(window.order()).compare(kept.get(row), sorted.get(row)))
              .as("seed %d", seed)
              .isZero();
          assertThat(kept.get(row).subList(TYPES.size(), TYPES.size() + calls.size()))
              .as("seed %d", seed)
              .isEqualTo(calls.stream().map(call -> reference.result(call, row)).toList());
        }
      }
    }
  }

  @Test
  void thinsTheTopBeforeTheShuffle() throws IOException {
    List<List<Object>> rows =
        LongStream.range(0, 40_000)
            .mapToObj(id -> List.<Object>of(id * 7919 % 40_000, id % 10))
            .toList();
    Windowing window =
        new Windowing(
            List.of(PART),
            List.of(new SortTerm(ID, false, false)),
            List.of(),
            Optional.of(new Top(WindowFunction.RANK, 2)));
    Dataset stored = Rows.store(folder, TYPES.subList(0, 2), rows, 2000);
    for (long budget : List.of(50_000L, 1L << 24)) {
      List<List<Object>> kept =
          Rows.read(
              Rows.runner(folder, budget, 1 << 30).store("", window.partial(Pipeline.of(stored))));
      assertThat(kept.stream().map(row -> row.get(0)))
          .hasSizeLessThan(500)
          .containsAll(LongStream.range(0, 20).boxed().toList());
    }
  }

  private List<List<Object>> run(
      Windowing window, List<Type> types, List<List<Object>> rows, long budget) throws IOException {
    Pipeline partial =
        window.partial(
            Pipeline.of(Rows.store(folder, types, rows, Math.max(40, rows.size() / 10))));
    return Rows.read(
        Rows.runner(folder, budget, 20_000)
            .store("", window.complete((Pipeline.Mapped) partial, 3)));
  }

  private static List<List<Object>> inputsOf(List<List<Object>> rows) {
    return rows.stream().map(row -> row.subList(0, TYPES.size())).toList();
  }

  private static Map<List<Object>, List<List<Object>>> partitions(
      Windowing window, List<List<Object>> rows) {
    return rows.stream()
        .collect(
            Collectors.groupingBy(
                row ->
                    window.partition().stream()
                        .map(key -> Rows.canonical(Reference.value(key, row)))
                        .toList()));
  }
}
