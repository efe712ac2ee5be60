package io.dovetail.matrix;

import io.dovetail.interval.borders.Borders;
import io.dovetail.interval.multiway.Stretches;
import io.dovetail.interval.multiway.Vertex;
import io.dovetail.interval.rccis.Axis;
import io.dovetail.joins.sample.PairSample;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** What the samples say of the rows and the results in each partition of an axis. */
final class AxisLoad {
  /** Fewer sampled rows than this may be chance. */
  private static final int LEAST_SEEN = 16;

  private final Axis axis;
  private final List<PairSample> samples;

  /** By vertex and partition: the share of the vertex's rows that are sent there. */
  private final double[][] rows;

  private final double[] results;

  AxisLoad(Axis axis, Function<Vertex, Stretches> summaries) {
    this.axis = axis;
    this.samples =
        axis.component().vertices().stream()
            .map(vertex -> summaries.apply(vertex).sample())
            .toList();
    this.rows =
        IntStream.range(0, samples.size()).mapToObj(this::rowShares).toArray(double[][]::new);
    double[] weights = axis.component().ofKeys() ? resultsOfKeys() : resultsOfIntervals();
    double total = Arrays.stream(weights).sum();
    this.results = Arrays.stream(weights).map(weight -> total > 0 ? weight / total : 0).toArray();
  }

  /** Whether the samples are large enough to go by. */
  boolean isKnown() {
    return samples.stream().mapToInt(PairSample::size).sum() >= LEAST_SEEN;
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

  /** The greatest share of all the axis's rows that one partition gets. */
  double heaviest() {
    double all = samples.stream().mapToDouble(sample -> (double) sample.offered()).sum();
    return IntStream.range(0, results.length)
            .mapToDouble(
                partition ->
                    IntStream.range(0, rows.length)
                        .mapToDouble(
                            vertex ->
                                rows[vertex][partition] * (double) samples.get(vertex).offered())
                        .sum())
            .max()
            .orElseThrow()
        / Math.max(1, all);
  }

  private double[] rowShares(int vertex) {
    PairSample sample = samples.get(vertex);
    Borders borders = axis.borders();
    double[] shares = new double[borders.count() + 1];
    for (int i = 0; i < sample.size(); i++) {
      int first = borders.partitionOf(sample.first(i));
      shares[first]++;
      shares[
          1
              + Math.min(
                  borders.partitionOf(sample.second(i)),
                  axis.lastPossible(vertex, first, sample.second(i)))]--;
    }
    Arrays.parallelPrefix(shares, Double::sum);
    return Arrays.stream(shares, 0, borders.count())
        .map(count -> count / Math.max(1, sample.size()))
        .toArray();
  }

  private double[] resultsOfIntervals() {
    return IntStream.range(0, axis.borders().count())
        .mapToDouble(
            partition ->
                Arrays.stream(rows)
                    .mapToDouble(shares -> shares[partition])
                    .reduce(1, (a, b) -> a * b))
        .toArray();
  }

  /** A key's results grow with the product of its rows. The rare keys are taken to be alike. */
  private double[] resultsOfKeys() {
    Long2ObjectOpenHashMap<int[]> seen = new Long2ObjectOpenHashMap<>();
    for (int vertex = 0; vertex < samples.size(); vertex++) {
      for (int i = 0; i < samples.get(vertex).size(); i++) {
        seen.computeIfAbsent(samples.get(vertex).first(i), unused -> new int[samples.size()])[
            vertex]++;
      }
    }
    double[] weights = new double[axis.borders().count()];
    int[] rareKeys = new int[weights.length];
    int[][] rareRows = new int[weights.length][samples.size()];
    for (Long2ObjectMap.Entry<int[]> key : seen.long2ObjectEntrySet()) {
      int partition = axis.borders().partitionOf(key.getLongKey());
      int[] counts = key.getValue();
      if (Arrays.stream(counts).sum() >= LEAST_SEEN) {
        weights[partition] += tuples(counts, 1);
      } else {
        rareKeys[partition]++;
        Arrays.setAll(rareRows[partition], vertex -> rareRows[partition][vertex] + counts[vertex]);
      }
    }
    Arrays.setAll(
        weights,
        partition ->
            weights[partition] + tuples(rareRows[partition], Math.max(1, rareKeys[partition])));
    return weights;
  }

  /** Of rows that are spread evenly over some keys. */
  private static double tuples(int[] counts, int keys) {
    return keys
        * Arrays.stream(counts)
            .mapToDouble(count -> (double) count / keys)
            .reduce(1, (a, b) -> a * b);
  }
}
