package io.dovetail.planner.estimate;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.planner.graph.Layout;
import io.dovetail.planner.logical.Lists;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * What is known of an input.
 *
 * @param rowBytes the memory that a row takes
 * @param samples one if the rows were seen; for a join not yet run, those of its inputs
 */
public record Statistics(
    double rows, double rowBytes, List<Sample> samples, Map<Expr, KeyStatistics> keys) {
  /** For rows of which only the number is guessed. */
  public static Statistics guessed(double rows, List<Type> types) {
    return new Statistics(
        rows, types.stream().mapToInt(Statistics::usualBytes).sum(), List.of(), Map.of());
  }

  /** For the result of a join with that many rows, which carries the given columns. */
  public static Statistics joined(
      List<Statistics> inputs, double rows, Function<List<Expr>, Layout> carried) {
    Map<Expr, KeyStatistics> keys = new HashMap<>();
    inputs.forEach(input -> keys.putAll(input.keys));
    List<Sample> samples = inputs.stream().flatMap(input -> input.samples.stream()).toList();
    double rowBytes = 0;
    for (Expr column :
        carried
            .apply(samples.stream().flatMap(sample -> sample.layout().columns().stream()).toList())
            .columns()) {
      rowBytes +=
          column.type().storage() != Type.Storage.BYTES
              ? Long.BYTES
              : samples.stream()
                  .flatMapToDouble(sample -> sample.bytesOf(column).stream())
                  .findFirst()
                  .orElse(usualBytes(column.type()));
    }
    return new Statistics(rows, rowBytes, samples, keys);
  }

  /**
   * For rows of which some columns are known under other names from now on, and the others dropped.
   */
  public Statistics renamed(List<Expr> columns, List<Expr> names) {
    Map<Expr, KeyStatistics> renamedKeys = new HashMap<>();
    Lists.zip(columns, names)
        .forEach(
            (column, name) ->
                Optional.ofNullable(keys.get(column)).ifPresent(key -> renamedKeys.put(name, key)));
    return new Statistics(
        rows, rowBytes, Lists.map(samples, sample -> sample.renamed(columns, names)), renamedKeys);
  }

  /** For a share of the rows. */
  public Statistics thinned(double share) {
    return new Statistics(rows * share, rowBytes, samples, keys);
  }

  /** With what the samples say of those keys that were not measured. */
  public Statistics withSampledKeys(Collection<Expr> wanted) {
    Map<Expr, KeyStatistics> more = new HashMap<>(keys);
    samples.forEach(
        sample ->
            more.putAll(DistinctValues.of(Lists.without(wanted, more.keySet()), sample, rows)));
    return new Statistics(rows, rowBytes, samples, more);
  }

  /**
   * About how many groups the keys make. Of an unknown key, the geometric middle of one and one per
   * row.
   */
  public double groups(List<Expr> by) {
    Map<Expr, KeyStatistics> known =
        withSampledKeys(Lists.filter(by, ColumnRef.class::isInstance)).keys;
    double groups = 1;
    for (Expr key : by) {
      KeyStatistics values = known.get(key);
      groups *= key instanceof Literal ? 1 : values != null ? values.distinct() : Math.sqrt(rows);
    }
    return Math.max(1, Math.min(rows, groups));
  }

  public double bytes() {
    return rows * rowBytes;
  }

  /** A sample from which all the expressions can be computed. */
  public Optional<Sample> sampleOf(List<Expr> expressions) {
    return samples.stream()
        .filter(sample -> sample.rows().rows() > 0 && sample.covers(expressions))
        .findFirst();
  }

  /** An unknown key is taken to be unique. */
  public KeyStatistics key(Expr expr) {
    KeyStatistics known = keys.get(expr);
    return known != null ? known : KeyStatistics.guessed(rows, rows);
  }

  /** About how many distinct values the expression has; at least 1. */
  public double distinctValues(Expr expr) {
    return Math.max(1, key(expr).distinct());
  }

  private static int usualBytes(Type type) {
    return type.storage() == Type.Storage.BYTES ? 64 : Long.BYTES;
  }
}
