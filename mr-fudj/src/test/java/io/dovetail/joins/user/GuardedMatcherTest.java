package io.dovetail.joins.user;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dovetail.core.UserException;
import io.dovetail.fudj.BucketMatcher;
import io.dovetail.fudj.PairConsumer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class GuardedMatcherTest {
  private static final Guard GUARD = new Guard("demo.Next");

  /** A left bucket matches the right one whose id is one higher. */
  private record Next(int misplacedBy) implements BucketMatcher {
    @Override
    public boolean matches(long left, long right) {
      throw new AssertionError("the index was passed over");
    }

    @Override
    public void matchAll(long[] lefts, long[] rights, PairConsumer pairs) {
      for (int left = 0; left < lefts.length; left++) {
        int right = Arrays.binarySearch(rights, lefts[left] + 1);
        if (right >= 0) {
          pairs.accept(left, right + misplacedBy);
        }
      }
    }
  }

  @Test
  void anIndexServesEitherWayRound() {
    long[] few = {5, 9};
    long[] many = {1, 4, 6, 10};

    assertThat(pairs(new GuardedMatcher(new Next(0), GUARD, false), few, many))
        .containsExactly("5 6", "9 10");
    assertThat(pairs(new GuardedMatcher(new Next(0), GUARD, true), few, many))
        .containsExactly("5 4");
  }

  @Test
  void aWrongPositionIsBlamedOnTheJoin() {
    assertThatThrownBy(
            () ->
                pairs(
                    new GuardedMatcher(new Next(1), GUARD, false), new long[] {1}, new long[] {2}))
        .isInstanceOf(UserException.class)
        .hasMessageContaining("demo.Next failed in matchAll");
  }

  private static List<String> pairs(BucketMatcher matcher, long[] lefts, long[] rights) {
    List<String> pairs = new ArrayList<>();
    matcher.matchAll(lefts, rights, (left, right) -> pairs.add(lefts[left] + " " + rights[right]));
    return pairs;
  }
}
