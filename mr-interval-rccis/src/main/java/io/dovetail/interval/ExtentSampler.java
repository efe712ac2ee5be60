package io.dovetail.interval;

import io.dovetail.fudj.Summarizer;
import io.dovetail.joins.sample.PairSample;
import java.util.Optional;

/** Samples the low and high ends of a side's extents. */
public record ExtentSampler(Extent extent) implements Summarizer<Ends, PairSample> {
  @Override
  public PairSample empty() {
    return new PairSample();
  }

  @Override
  public PairSample add(PairSample sample, Ends key) {
    sample.offer(extent.low(key.first(), key.second()), extent.high(key.first(), key.second()));
    return sample;
  }

  @Override
  public PairSample merge(PairSample first, PairSample second) {
    return first.merge(second);
  }

  @Override
  public Optional<PairSample> extrapolate(PairSample ofSample, double weight) {
    return Optional.of(ofSample.standingFor(weight));
  }
}
