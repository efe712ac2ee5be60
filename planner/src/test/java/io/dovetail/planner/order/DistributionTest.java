package io.dovetail.planner.order;

import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.planner.estimate.Statistics;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class DistributionTest {
  @Test
  void everyReducerGetsAsManyBuckets() {
    for (Optional<Integer> forced : List.of(Optional.<Integer>empty(), Optional.of(8))) {
      for (double rows = 1e5; rows < 1e7; rows *= 1.1) {
        Operand side =
            new Operand(
                "t",
                new BitSet(),
                new Statistics(rows, 4000, List.of(), Map.of()),
                Operand.State.STORED,
                0);

        Distribution chosen =
            Distribution.choose(
                side, side, rows, false, new Capacity(4, 256 << 20, 8e8, 1e7, forced));

        assertThat(chosen.buckets() % chosen.reducers()).as("%s", chosen).isZero();
      }
    }
  }
}
