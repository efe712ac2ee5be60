package io.dovetail.interval.local;

import io.dovetail.interval.borders.Borders;
import io.dovetail.joins.sample.PairSample;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Two sides over a range of instants, each a mix of classes, with the join-size and CPU models of
 * chapter 4 of Carman's thesis. A mix costs the sum over all pairs of classes.
 */
public record Workload(List<Arrivals> left, List<Arrivals> right, double range) {
  private static final int SEGMENTS = 32;

  /** From samples of the sides' low and high ends, and the rows that each side has. */
  public static Workload fit(PairSample left, double leftRows, PairSample right, double rightRows) {
    double range = effectiveRange(left, right);
    return new Workload(classes(left, leftRows, range), classes(right, rightRows, range), range);
  }

  /** The part that falls into one of so many partitions, with a share of the rows in it. */
  public Workload part(double partitions, double share) {
    double shorter = Math.max(1, range / partitions);
    UnaryOperator<Arrivals> cut =
        all ->
            new Arrivals(
                all.rate() * share * Math.max(1, all.duration() / shorter),
                Math.min(shorter, all.duration()));
    return new Workload(left.stream().map(cut).toList(), right.stream().map(cut).toList(), shorter);
  }

  public double rows() {
    return (Arrivals.worstOf(left).rate() + Arrivals.worstOf(right).rate()) * range;
  }

  /** The pairs that overlap (equation 4.3). */
  public double pairs() {
    return pairsIfLongerBy(0);
  }

  /** The pairs that an algorithm tests (equations 4.19, 4.31, 4.47, 4.58 and 4.65). */
  public double comparisons(LocalJoin algorithm) {
    return switch (algorithm) {
      case SM -> pairs() + stoppedScans(left);
      case TS -> pairs();
      case FS -> pairs() + stoppedScans(left) + stoppedScans(right);
      // Partitions overlap when their intervals do once they are rounded out to whole slots.
      case OIP -> pairsIfLongerBy((slotWidth() - 1) / 2);
      case DIP -> pairs() + Arrivals.worstOf(left).rate() * range * Arrivals.worstOf(right).rate();
    };
  }

  double slotWidth() {
    double active =
        Stream.concat(left.stream(), right.stream()).mapToDouble(Arrivals::active).sum();
    return OverlapPartitions.slotWidth(range, rows(), active * range / rows());
  }

  private double pairsIfLongerBy(double more) {
    double pairs = 0;
    for (Arrivals r : left) {
      for (Arrivals s : right) {
        double dr = Math.min(range, r.duration() + more);
        double ds = Math.min(range, s.duration() + more);
        pairs +=
            r.rate() * s.rate() * (range * (dr + ds - 1) - (dr * (dr - 1) + ds * (ds - 1)) / 2);
      }
    }
    return pairs;
  }

  /** Every scan ends at an interval that starts too late, except near the end of the range. */
  private double stoppedScans(List<Arrivals> side) {
    return side.stream()
        .mapToDouble(one -> one.rate() * Math.max(0, range - (one.duration() - 1)))
        .sum();
  }

  /** A class for each doubling of the duration. */
  private static List<Arrivals> classes(PairSample sample, double rows, double range) {
    Map<Integer, DoubleSummaryStatistics> durations = new TreeMap<>();
    for (int i = 0; i < sample.size(); i++) {
      double duration = Math.min(range, (double) sample.second(i) - (double) sample.first(i) + 1);
      durations
          .computeIfAbsent(Math.getExponent(duration), unused -> new DoubleSummaryStatistics())
          .accept(duration);
    }
    return durations.values().stream()
        .map(
            one ->
                new Arrivals(
                    rows * (double) one.getCount() / sample.size() / range, one.getAverage()))
        .toList();
  }

  /**
   * The range over which evenly spread starts would fall together as often as the sampled ones do.
   */
  private static double effectiveRange(PairSample left, PairSample right) {
    Borders borders = Borders.atQuantiles(List.of(left, right), SEGMENTS);
    double[][] shares = new double[2][borders.count()];
    long least = Long.MAX_VALUE;
    long most = Long.MIN_VALUE;
    for (int side = 0; side < 2; side++) {
      PairSample sample = side == 0 ? left : right;
      for (int i = 0; i < sample.size(); i++) {
        shares[side][borders.partitionOf(sample.first(i))] += 1.0 / sample.size();
        least = Math.min(least, sample.first(i));
        most = Math.max(most, sample.first(i));
      }
    }
    double together = 0;
    for (int segment = 0; segment < borders.count(); segment++) {
      double width =
          (double) Math.min(most, borders.high(segment))
              - (double) Math.max(least, borders.low(segment))
              + 1;
      together += shares[0][segment] * shares[1][segment] / Math.max(1, width);
    }
    return 1 / Math.max(together, 0x1p-64);
  }
}
