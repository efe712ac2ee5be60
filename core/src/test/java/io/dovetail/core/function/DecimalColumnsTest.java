package io.dovetail.core.function;

import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.ColumnRef;
import java.math.BigDecimal;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Arithmetic on whole columns of DECIMALs gives BigDecimal's digits and scales. */
class DecimalColumnsTest {
  @ParameterizedTest
  @EnumSource(names = {"ADD", "SUBTRACT", "MULTIPLY"})
  void agreesWithBigDecimal(Arithmetic operator) {
    SplittableRandom random = new SplittableRandom(operator.name().hashCode());
    for (int trial = 0; trial < 2000; trial++) {
      List<BigDecimal> lefts = numbers(random);
      List<BigDecimal> rights = numbers(random);
      Block block =
          new Block(
              lefts.size(),
              List.of(Column.of(Type.DECIMAL, lefts), Column.of(Type.DECIMAL, rights)));
      int[] backwards =
          IntStream.range(0, block.rows()).map(row -> block.rows() - 1 - row).toArray();

      Column results =
          new Call(operator, Type.DECIMAL, List.copyOf(ColumnRef.all(block.types())))
              .evaluate(block)
              .gather(backwards, 0, backwards.length);

      for (int row = 0; row < backwards.length; row++) {
        BigDecimal a = lefts.get(row);
        BigDecimal b = rights.get(row);
        assertThat(results.get(backwards[row]))
            .isEqualTo(
                a == null || b == null
                    ? null
                    : operator == Arithmetic.ADD
                        ? a.add(b)
                        : operator == Arithmetic.SUBTRACT ? a.subtract(b) : a.multiply(b));
      }
    }
  }

  /** Mostly of one scale, and of any size up to a long's limits. */
  private static List<BigDecimal> numbers(SplittableRandom random) {
    int scale = random.nextInt(21);
    int shift = random.nextInt(Long.SIZE);
    return IntStream.range(0, 6)
        .mapToObj(
            row ->
                random.nextInt(9) == 0
                    ? null
                    : BigDecimal.valueOf(
                        random.nextLong() >> shift, random.nextInt(20) == 0 ? 1 : scale))
        .toList();
  }
}
