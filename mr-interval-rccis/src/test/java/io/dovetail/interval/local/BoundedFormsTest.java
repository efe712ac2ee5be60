package io.dovetail.interval.local;

import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.fudj.Spilling;
import io.dovetail.joins.engine.SpillSizes;
import io.dovetail.relational.sort.Ordering;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BoundedFormsTest {
  private static final Spilling.Axis<FakeArea.Row> AXIS =
      new Spilling.Axis<>(FakeArea.Row::low, FakeArea.Row::high);

  @ParameterizedTest
  @EnumSource
  void findsEachOverlapOnceWithinItsMemory(LocalJoin algorithm) throws IOException {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      List<FakeArea.Row> smaller = randomRows(random, true);
      List<FakeArea.Row> larger = randomRows(random, false);
      FakeArea area = new FakeArea(1 + random.nextInt(5), true);
      area.run(
          algorithm.bounded(AXIS, AXIS, time -> (int) Math.max(0, Math.min(time / 16, 9))),
          smaller,
          larger);

      List<String> expected = new ArrayList<>();
      for (FakeArea.Row s : smaller) {
        for (FakeArea.Row l : larger) {
          if (s.low() <= l.high() && l.low() <= s.high()) {
            expected.add(s.id() + " " + l.id());
          }
        }
      }
      assertThat(area.pairs.stream().sorted().toList())
          .as("seed %d", seed)
          .isEqualTo(expected.stream().sorted().toList());
      assertThat(area.mostHeld).as("seed %d", seed).isLessThanOrEqualTo(area.memory());
    }
  }

  @ParameterizedTest
  @EnumSource
  void theModelPredictsTheRowsMoved(LocalJoin algorithm) throws IOException {
    int rows = 20_000;
    int frameRows = 50;
    for (int duration : new int[] {10, 500, 2000}) {
      FakeArea area = new FakeArea(frameRows, false);
      area.run(
          algorithm.bounded(AXIS, AXIS, time -> (int) (time / 100)),
          evenRows(rows, duration, true),
          evenRows(rows, duration, false));

      SpillModel.Input input = new SpillModel.Input(List.of(new Arrivals(1, duration)), 24, 72, 1);
      BoundedModel.Part side = new BoundedModel.Part(input, rows, 1, duration, duration);
      double budget = SpillSizes.FRAMES * frameRows * input.joinBytes();
      double sorting = 4 * rows * Ordering.passes(rows, 32, budget);
      double predicted = new BoundedModel(side, side, budget).cost(algorithm, 100).movedRows();
      assertThat((predicted - sorting) / (double) (area.rowsWritten + area.rowsRead))
          .as("intervals of %d", duration)
          .isBetween(0.75, 1.3);
    }
  }

  @Test
  void theSplitWinsForShortIntervalsAndAnOwnFormForLongOnes() {
    assertThat(cheapest(10, 1e9).spill()).isEqualTo(SpillCost.NONE);
    assertThat(cheapest(10, 1e7).spill().written()).isPositive();
    assertThat(cheapest(10, 1e7).method()).isEqualTo(SpillMethod.SPLIT);
    assertThat(cheapest(100_000, 1e6).method()).isEqualTo(SpillMethod.OWN);
  }

  private static LocalCost cheapest(int duration, double budget) {
    List<Arrivals> classes = List.of(new Arrivals(1, duration));
    SpillModel.Input input = new SpillModel.Input(classes, 24, 72, 0.5);
    SpillModel spills =
        new SpillModel(1e6, input, input, new SpillModel.Spread(2, 500, 1, true), budget);
    return LocalCost.ranked(new Workload(classes, classes, 1e6).part(500, 1), 500, spills).get(0);
  }

  private static List<FakeArea.Row> evenRows(int count, int duration, boolean smaller) {
    return IntStream.range(0, count)
        .mapToObj(i -> new FakeArea.Row(smaller, i, i + duration - 1L, i))
        .toList();
  }

  /** Ranges so small that ties are the rule, with some rows that reach a long's limits. */
  private static List<FakeArea.Row> randomRows(Random random, boolean smaller) {
    int range = 1 + random.nextInt(150);
    int longest = 1 + random.nextInt(random.nextBoolean() ? 5 : 100);
    List<FakeArea.Row> rows = new ArrayList<>();
    for (int id = random.nextInt(90); id > 0; id--) {
      long low = random.nextInt(range);
      rows.add(
          new FakeArea.Row(
              smaller,
              random.nextInt(40) == 0 ? Long.MIN_VALUE : low,
              random.nextInt(40) == 0 ? Long.MAX_VALUE : low + random.nextInt(longest),
              id));
    }
    return rows;
  }
}
