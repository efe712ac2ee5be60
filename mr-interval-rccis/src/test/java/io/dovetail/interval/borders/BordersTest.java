package io.dovetail.interval.borders;

import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.joins.sample.PairSample;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class BordersTest {
  @Test
  void everyValueLiesBetweenTheBordersOfItsPartition() {
    Random random = new Random(1);
    for (int round = 0; round < 500; round++) {
      int shift = random.nextInt(64);
      long[] inner =
          random
              .longs(random.nextInt(40))
              .map(value -> value >> (shift | random.nextInt(2) * 32))
              .sorted()
              .toArray();
      Borders borders = new Borders(inner);
      LongStream near =
          Arrays.stream(inner)
              .flatMap(
                  value -> LongStream.of(value - 1, value, value + 1, random.nextLong() >> shift));
      LongStream.concat(near, LongStream.of(Long.MIN_VALUE, 0, Long.MAX_VALUE))
          .forEach(
              value -> {
                int partition = borders.partitionOf(value);
                assertThat(value).isBetween(borders.low(partition), borders.high(partition));
              });
    }
  }

  @Test
  void quantilesBalanceSkewedValues() {
    long[] values =
        new Random(1)
            .doubles(400_000)
            .mapToLong(u -> (long) Math.exp(10 + 30 * u))
            .sorted()
            .toArray();
    PairSample few = new PairSample();
    PairSample many = new PairSample();
    for (int i = 0; i < values.length; i++) {
      (i < 30_000 ? few : many).offer(values[i], 0);
    }
    Borders borders = Borders.atQuantiles(List.of(few.merge(many)), 10);
    int[] loads = new int[10];
    Arrays.stream(values).forEach(value -> loads[borders.partitionOf(value)]++);
    assertThat(IntStream.of(loads)).allSatisfy(load -> assertThat(load).isBetween(36_000, 44_000));
  }
}
