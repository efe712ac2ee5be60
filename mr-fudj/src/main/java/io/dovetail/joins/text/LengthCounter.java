package io.dovetail.joins.text;

import io.dovetail.fudj.Summarizer;
import java.util.Arrays;
import java.util.Optional;

/** Counts texts by their length, modulo {@link EditPlan#COUNTED_LENGTHS}. */
record LengthCounter() implements Summarizer<Spelling, long[]> {
  @Override
  public long[] empty() {
    return new long[EditPlan.COUNTED_LENGTHS];
  }

  @Override
  public long[] add(long[] counts, Spelling text) {
    counts[text.length() % counts.length]++;
    return counts;
  }

  @Override
  public long[] merge(long[] first, long[] second) {
    Arrays.setAll(first, length -> first[length] + second[length]);
    return first;
  }

  @Override
  public Optional<long[]> extrapolate(long[] ofSample, double weight) {
    return Optional.of(Arrays.stream(ofSample).map(count -> Math.round(count * weight)).toArray());
  }
}
