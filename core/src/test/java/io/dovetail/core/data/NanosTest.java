package io.dovetail.core.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class NanosTest {
  private static final long NEAR = 8_900_000_000_000_000L;
  private static final long FAR = 320_000_000_000_000_000L;

  @Test
  void keepsOrderAndTheDigitsThatItPromises() {
    Random random = new Random(1);
    long[] micros =
        LongStream.concat(
                LongStream.of(0, NEAR, FAR, Long.MAX_VALUE - 3)
                    .flatMap(edge -> LongStream.rangeClosed(-3, 3).map(step -> edge + step)),
                random.longs(5000).map(bits -> bits >>> random.nextInt(1, 30)))
            .flatMap(size -> LongStream.of(size, -size))
            .sorted()
            .distinct()
            .toArray();
    long before = Long.MIN_VALUE;
    for (long value : micros) {
      for (int nanos : new int[] {0, 1, 999}) {
        long stored = Nanos.of(value, nanos);
        assertThat(stored).isGreaterThanOrEqualTo(before);
        assertThat(Infinity.isInfinite(stored)).isEqualTo(Infinity.isInfinite(value));
        assertThat(Math.abs(Nanos.micros(stored) - value))
            .isLessThan(Math.abs(value) <= FAR ? 1 : 1000);
        assertThat(Nanos.rest(stored)).isEqualTo(value >= -NEAR && value < NEAR ? nanos : 0);
        before = stored;
      }
    }
  }

  @Test
  void anIntervalReadsBackFromItsText() {
    Random random = new Random(2);
    for (int i = 0; i < 2000; i++) {
      Duration length =
          Duration.ofNanos(random.nextLong() >> random.nextInt(64))
              .truncatedTo(
                  List.of(ChronoUnit.NANOS, ChronoUnit.SECONDS, ChronoUnit.DAYS).get(i % 3));
      assertThat(IntervalText.parse(IntervalText.of(length)).length()).isEqualTo(length);
    }
  }
}
