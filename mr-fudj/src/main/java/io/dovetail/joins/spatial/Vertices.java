package io.dovetail.joins.spatial;

import static java.util.Objects.requireNonNull;

import io.dovetail.fudj.Summarizer;
import io.dovetail.joins.sample.PairSample;
import java.util.Optional;

/**
 * Samples a point of each shape.
 *
 * @param onlyForBalance whether a small sample serves as well, as no search is bounded by it
 */
record Vertices(boolean onlyForBalance) implements Summarizer<Shape, PairSample> {
  static Shape point(PairSample sample, int index) {
    return requireNonNull(
        Shape.point(
            Double.longBitsToDouble(sample.first(index)),
            Double.longBitsToDouble(sample.second(index))));
  }

  @Override
  public PairSample empty() {
    return new PairSample();
  }

  @Override
  public PairSample add(PairSample sample, Shape shape) {
    Shape vertex = shape.firstVertex();
    sample.offer(Double.doubleToRawLongBits(vertex.minX), Double.doubleToRawLongBits(vertex.minY));
    return sample;
  }

  @Override
  public PairSample merge(PairSample first, PairSample second) {
    return first.merge(second);
  }

  @Override
  public Optional<PairSample> extrapolate(PairSample ofSample, double weight) {
    return onlyForBalance ? Optional.of(ofSample.standingFor(weight)) : Optional.empty();
  }
}
