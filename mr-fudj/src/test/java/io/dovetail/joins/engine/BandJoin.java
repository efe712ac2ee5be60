package io.dovetail.joins.engine;

import io.dovetail.fudj.BucketMatcher;
import io.dovetail.fudj.Deduplication;
import io.dovetail.fudj.FrameFile;
import io.dovetail.fudj.PairConsumer;
import io.dovetail.fudj.SpillFrame;
import io.dovetail.fudj.Spilling;
import io.dovetail.fudj.Summarizer;
import io.dovetail.fudj.SymmetricJoin;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;

/** Numbers at most {@code width} apart, in each of the ways that the model allows. */
record BandJoin(long width, Style style) implements SymmetricJoin<Long, Long, Long> {

  enum Style {
    MULTI_ASSIGN,
    OWN_DEDUP,
    OWN_MATCH,
    MULTI_ASSIGN_AND_OWN_MATCH,
    OWN_INDEX,
    OWN_SPILLING
  }

  /** Finds the near buckets by a sweep, and refuses to be asked about single pairs. */
  private record Sweep(long reach) implements BucketMatcher {
    @Override
    public boolean matches(long left, long right) {
      throw new AssertionError("the index was passed over");
    }

    @Override
    public void matchAll(long[] lefts, long[] rights, PairConsumer pairs) {
      for (int left = 0, first = 0; left < lefts.length; left++) {
        while (first < rights.length && rights[first] < lefts[left] - reach) {
          first++;
        }
        for (int right = first;
            right < rights.length && rights[right] <= lefts[left] + reach;
            right++) {
          pairs.accept(left, right);
        }
      }
    }
  }

  private record Largest() implements Summarizer<Long, Long> {
    @Override
    public Long empty() {
      return 0L;
    }

    @Override
    public Long add(Long summary, Long key) {
      return Math.max(summary, key);
    }

    @Override
    public Long merge(Long first, Long second) {
      return Math.max(first, second);
    }
  }

  @Override
  public Summarizer<Long, Long> summarizer() {
    return new Largest();
  }

  /** The plan is a bucket's width. */
  @Override
  public Long divide(Long left, Long right, int buckets) {
    return Math.max(left, right) / buckets + 1;
  }

  @Override
  public void assign(Long key, Long plan, LongConsumer buckets) {
    // Backwards and with repeats, which the engine has to put right.
    for (long value = key + (style == Style.OWN_MATCH || style == Style.OWN_INDEX ? 0 : width);
        value >= key;
        value--) {
      buckets.accept(value / plan);
    }
  }

  @Override
  public Optional<BucketMatcher> match(Long plan) {
    if (style == Style.OWN_INDEX) {
      return Optional.of(new Sweep(width / plan + 1));
    }
    return style == Style.OWN_MATCH || style == Style.MULTI_ASSIGN_AND_OWN_MATCH
        ? Optional.of((left, right) -> Math.abs(left - right) <= width / plan + 1)
        : Optional.empty();
  }

  @Override
  public boolean verify(Long left, Long right, Long plan) {
    return Math.abs(left - right) <= width;
  }

  @Override
  public Deduplication deduplication() {
    return style == Style.OWN_DEDUP
        ? Deduplication.CUSTOM
        : style == Style.OWN_INDEX ? Deduplication.NONE : Deduplication.FIRST_MATCH;
  }

  @Override
  public boolean dedup(long leftBucket, Long left, long rightBucket, Long right, Long plan) {
    return leftBucket == Math.max(left, right) / plan;
  }

  /** Each frame of one side with the frames of the other that it can reach. */
  @Override
  public Optional<Spilling<Long, Long>> spilling(Long plan) {
    Spilling.Axis<Long> axis = new Spilling.Axis<>(key -> key, key -> key + width);
    Spilling.Schedule schedule =
        area -> {
          FrameFile smaller = area.smaller();
          FrameFile larger = area.larger();
          for (int s = 0; s < smaller.size(); s++) {
            SpillFrame held = smaller.read(s);
            if (held.bytes() > area.frameBytes()) {
              throw new AssertionError("a frame of " + held.bytes() + " bytes");
            }
            for (int l = 0; l < larger.size() && larger.low(l) <= smaller.high(s); l++) {
              if (larger.high(l) >= smaller.low(s)) {
                area.join(List.of(held), larger.read(l));
              }
            }
          }
        };
    return Optional.of(new Spilling<>(axis, axis, schedule))
        .filter(unused -> style == Style.OWN_SPILLING);
  }
}
