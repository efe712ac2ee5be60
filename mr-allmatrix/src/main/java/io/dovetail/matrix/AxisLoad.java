package io.dovetail.matrix;

import io.dovetail.interval.Ends;
import io.dovetail.interval.borders.Borders;
import io.dovetail.interval.multiway.Stretches;
import io.dovetail.interval.multiway.Vertex;
import io.dovetail.interval.rccis.Axis;
import io.dovetail.joins.sample.PairSample;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** What the samples say of the rows and the results in each partition of an axis. */
final class AxisLoad {
  /** Fewer sampled rows than this may be chance. */
  private static final int LEAST_SEEN = 16;

  /** About so many rows of a vertex are enough to show what is hot. */
  private static final int MOST_SEEN = 4096;

  private final Axis axis;

  /** By vertex: the stretches of some of its rows. */
  private final List<List<Ends>> seen;

  /** By vertex and partition: the share of the vertex's rows that are sent there. */
  private final double[][] rows;

  private final double[] results;

  AxisLoad(Axis axis, Function<Vertex, Stretches> summaries) {
    List<PairSample> samples =
        axis.component().vertices().stream()
            .map(vertex -> summaries.apply(vertex).sample())
            .toList();
    this.axis = axis;
    this.seen = samples.stream().map(AxisLoad::someOf).toList();

    this.rows = IntStream.range(0, seen.size()).mapToObj(this::rowShares).toArray(double[][]::new);
    double[] tuples = tuples();
    double total = Arrays.stream(tuples).sum();
    this.results = Arrays.stream(tuples).map(own -> total > 0 ? own / total : 0).toArray();
  }

  /** Whether the samples are large enough to go by. */
  boolean isKnown() {
    return seen.stream().mapToInt(List::size).sum() >= LEAST_SEEN;
  }

  /**
   * The share of a relation's rows that a partition gets: all, if the relation is not on the axis.
   */
  double rows(int relation, int partition) {
    int vertex = axis.component().vertexOf(relation);
    return vertex < 0 ? 1 : rows[vertex][partition];
  }

  /** A partition's share of the results. */
  double results(int partition) {
    return results[partition];
  }

  private static List<Ends> someOf(PairSample sample) {
    List<Ends> some = new ArrayList<>();
    for (int i = 0; i < sample.size(); i += Math.max(1, sample.size() / MOST_SEEN)) {
      some.add(new Ends(sample.first(i), sample.second(i)));
    }
    return some;
  }

  private double[] rowShares(int vertex) {
    Borders borders = axis.borders();
    double[] shares = new double[borders.count()];
    for (Ends stretch : seen.get(vertex)) {
      int first = borders.partitionOf(stretch.first());
      int last =
          Math.min(
              borders.partitionOf(stretch.second()),
              axis.lastPossible(vertex, first, stretch.second()));
      for (int partition = first; partition <= last; partition++) {
        shares[partition] += 1.0 / seen.get(vertex).size();
      }
    }
    return shares;
  }

  /**
   * By partition. A spot's results grow with the product of its rows; the quiet spots are taken to
   * be alike.
   */
  private double[] tuples() {
    double[] tuples = new double[axis.borders().count()];
    int[] quietSpots = new int[tuples.length];
    int[][] quietRows = new int[tuples.length][seen.size()];
    for (Long2ObjectMap.Entry<int[]> spot : spots().long2ObjectEntrySet()) {
      int partition = axis.borders().partitionOf(spot.getLongKey());
      int[] own = spot.getValue();
      int all = 0;
      for (int count : own) {
        all += count;
      }
      if (all >= LEAST_SEEN) {
        tuples[partition] += spread(own, 1);
      } else {
        quietSpots[partition]++;
        for (int vertex = 0; vertex < own.length; vertex++) {
          quietRows[partition][vertex] += own[vertex];
        }
      }
    }
    Arrays.setAll(
        tuples,
        partition ->
            tuples[partition] + spread(quietRows[partition], Math.max(1, quietSpots[partition])));
    return tuples;
  }

  /**
   * How many rows of each vertex start in each spot: a key, or a part of a partition as long as the
   * mean stretch.
   */
  private Long2ObjectMap<int[]> spots() {
    long width =
        (long)
            (1
                + seen.stream()
                    .flatMap(List::stream)
                    .mapToDouble(stretch -> (double) stretch.second() - (double) stretch.first())
                    .average()
                    .orElse(0));
    Long2ObjectMap<int[]> spots = new Long2ObjectOpenHashMap<>();
    for (int vertex = 0; vertex < seen.size(); vertex++) {
      for (Ends stretch : seen.get(vertex)) {
        long border = axis.borders().low(axis.borders().partitionOf(stretch.first()));
        long start = stretch.first() - Long.remainderUnsigned(stretch.first() - border, width);
        spots.computeIfAbsent(start, unused -> new int[seen.size()])[vertex]++;
      }
    }
    return spots;
  }

  /** The tuples of rows that are spread evenly over some spots. */
  private static double spread(int[] rows, int spots) {
    return spots
        * Arrays.stream(rows)
            .mapToDouble(count -> (double) count / spots)
            .reduce(1, (a, b) -> a * b);
  }
}
