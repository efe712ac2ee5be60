package io.dovetail.fudj;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class JoinCheckTest {
  private static final List<Long> KEYS = LongStream.range(0, 30).boxed().toList();

  /**
   * Joins numbers that differ by at most 1, and sends each to those within {@code spread} above.
   */
  private record Neighbours(int spread, Deduplication deduplication, int partners)
      implements SymmetricJoin<Long, NoSummary, Integer> {
    Neighbours(int spread, Deduplication deduplication) {
      this(spread, deduplication, 3);
    }

    @Override
    public JoinTraits traits() {
      return JoinTraits.NONE.withPartnersPerLeft(3).withPartnersPerRight(partners);
    }

    @Override
    public Summarizer<Long, NoSummary> summarizer() {
      return Summarizer.none();
    }

    @Override
    public Integer divide(NoSummary left, NoSummary right, int buckets) {
      return buckets;
    }

    @Override
    public void assign(Long key, Integer plan, LongConsumer buckets) {
      LongStream.rangeClosed(key, key + spread).forEach(buckets);
    }

    @Override
    public boolean verify(Long left, Long right, Integer plan) {
      return Math.abs(left - right) <= 1;
    }
  }

  @Test
  void countsThePairsOfACorrectJoin() {
    assertThat(JoinCheck.check(new Neighbours(1, Deduplication.FIRST_MATCH), KEYS, KEYS))
        .isEqualTo(88);
    assertThat(JoinCheck.check(new Neighbours(2, Deduplication.ELIMINATE), KEYS, KEYS))
        .isEqualTo(88);
  }

  @Test
  void namesAKeyWithMorePartnersThanClaimed() {
    Neighbours join = new Neighbours(1, Deduplication.FIRST_MATCH, 2);
    assertThatThrownBy(() -> JoinCheck.check(join, KEYS, KEYS))
        .hasMessageContaining("the right key 1 has 3 partners");
    assertThatThrownBy(() -> JoinCheck.check(join, List.of(5L), List.of(4L, 5L, 5L, 6L)))
        .hasMessageContaining("the left key 5 has 4 partners");
  }

  @Test
  void namesALostPairAndADoubledOne() {
    assertThatThrownBy(
            () -> JoinCheck.check(new Neighbours(0, Deduplication.FIRST_MATCH), KEYS, KEYS))
        .hasMessageContainingAll("lost the pair (0, 1)", "[0]", "[1]");
    assertThatThrownBy(() -> JoinCheck.check(new Neighbours(1, Deduplication.NONE), KEYS, KEYS))
        .hasMessageContaining("doubled the pair (0, 0)");
  }
}
