package io.dovetail.interval.local;

import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.joins.sample.PairSample;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class LocalJoinTest {
  private static final int RANGE = 1000;

  @ParameterizedTest
  @EnumSource
  void findsEachOverlapOnce(LocalJoin algorithm) {
    long[] extremes = {Long.MIN_VALUE, Long.MIN_VALUE + 1, -1, Long.MAX_VALUE - 1, Long.MAX_VALUE};
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      int oddOneIn = seed % 3 == 0 ? 10 : 10_000;
      long[][] sides = new long[4][];
      for (int side = 0; side < 4; side += 2) {
        sides[side] =
            random
                .longs(random.nextInt(70), 0, 50)
                .map(low -> random.nextInt(oddOneIn) == 0 ? extremes[random.nextInt(5)] : low)
                .toArray();
        sides[side + 1] =
            LongStream.of(sides[side])
                .map(
                    low ->
                        Math.max(
                            low,
                            random.nextInt(oddOneIn) == 0
                                ? extremes[random.nextInt(5)]
                                : low + random.nextInt(6)))
                .toArray();
      }
      List<String> found = new ArrayList<>();
      algorithm.join(
          Run.sorted(sides[0], sides[1]),
          Run.sorted(sides[2], sides[3]),
          (l, r) -> found.add(l + " " + r));
      List<String> expected = new ArrayList<>();
      for (int l = 0; l < sides[0].length; l++) {
        for (int r = 0; r < sides[2].length; r++) {
          if (sides[0][l] <= sides[3][r] && sides[2][r] <= sides[1][l]) {
            expected.add(l + " " + r);
          }
        }
      }
      assertThat(found.stream().sorted().toList())
          .as("seed %d", seed)
          .isEqualTo(expected.stream().sorted().toList());
    }
  }

  /** The self-joins of the thesis's section 4.5. With -Dmodels it prints the table of the docs. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "10x1",
        "10x5",
        "10x10",
        "10x50",
        "10x100",
        "1x10",
        "5x10",
        "50x10",
        "100x10",
        "5x5 10x1",
        "5x5 10x10",
        "5x5 10x100",
        "5x5 100x10"
      })
  void theModelsPredictWhatIsCounted(String mix) {
    List<Arrivals> classes =
        Stream.of(mix.split(" "))
            .map(one -> one.split("x", 2))
            .map(one -> new Arrivals(Double.parseDouble(one[0]), Double.parseDouble(one[1])))
            .toList();
    LongArrayList lows = new LongArrayList();
    LongArrayList highs = new LongArrayList();
    for (Arrivals one : classes) {
      for (int i = 0; i < RANGE * one.rate(); i++) {
        lows.add(i % RANGE);
        highs.add(i % RANGE + (long) one.duration() - 1);
      }
    }
    Run run = Run.sorted(lows.toLongArray(), highs.toLongArray());
    Workload model = new Workload(classes, classes, RANGE);
    long[] pairs = {0};
    LocalJoin.FS.join(run, run, (l, r) -> pairs[0]++);

    StringBuilder row =
        new StringBuilder(
            "| " + mix + " | " + pairs[0] + " | " + checked(model.pairs(), pairs[0], 1, mix));
    for (LocalJoin algorithm : LocalJoin.values()) {
      row.append(
          checked(
              model.comparisons(algorithm),
              algorithm.join(run, run, (l, r) -> {}),
              algorithm == LocalJoin.OIP ? 12 : 5,
              mix + " " + algorithm));
    }
    if (System.getProperty("models") != null) {
      System.out.println(row);
    }
  }

  @Test
  void aModelFittedToSamplesPredictsCrowdedData() {
    Random random = new Random(1);
    long[] lows =
        random
            .doubles(30_000)
            .mapToLong(
                u ->
                    (long) (u * u * 1e7) + (u > 0.5 ? 1_000_000_000L : 0) + random.nextInt(200_000))
            .toArray();
    long[] highs =
        LongStream.of(lows).map(low -> low + (long) Math.exp(4 + random.nextGaussian())).toArray();
    PairSample sample = new PairSample();
    IntStream.range(0, 3000).forEach(i -> sample.offer(lows[i], highs[i]));
    long[] pairs = {-lows.length};
    LocalJoin.FS.join(Run.sorted(lows, highs), Run.sorted(lows, highs), (l, r) -> pairs[0]++);

    assertThat(Workload.fit(sample, lows.length, sample, lows.length).pairs() / (double) pairs[0])
        .isBetween(0.75, 1.25);
  }

  private static String checked(
      double predicted, long counted, double allowedPercent, String what) {
    double error = 100 * Math.abs(predicted / (double) counted - 1);
    assertThat(error).as(what).isLessThan(allowedPercent);
    return String.format(Locale.ROOT, "%.2f | ", error);
  }
}
