package io.dovetail.planner.recognise;

import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Comparison;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.function.Cast;
import io.dovetail.core.function.Coercion;
import io.dovetail.core.function.InList;
import io.dovetail.core.function.Logic;
import io.dovetail.index.Coordinates;
import io.dovetail.index.IndexKey;
import io.dovetail.index.Probe;
import io.dovetail.interval.sql.OrLimit;
import io.dovetail.interval.sql.Shifted;
import io.dovetail.interval.sql.SpanEnd;
import io.dovetail.joins.spatial.Metric;
import io.dovetail.joins.sql.spatial.DistanceFunction;
import io.dovetail.joins.sql.spatial.ShapeKeys;
import io.dovetail.joins.sql.spatial.TopologyFunction;
import io.dovetail.planner.logical.Lists;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds what conditions say of an index's key, in terms of another input's columns or of constants.
 *
 * <pre>
 * key = x                      --&gt; a point
 * start &lt; y AND x &lt; end        --&gt; a range on each axis
 * ST_DWithin(shape, other, d)  --&gt; the other's box, widened
 * key IN (1, 2), a OR b        --&gt; the probes of all branches
 * </pre>
 *
 * @param key over the same columns as the conditions
 * @param given the columns that a probe may read
 */
public record IndexRecogniser(IndexKey key, BitSet given) {
  /**
   * Probes of which one finds each row that passes the conditions; none if the index is of no use.
   */
  public List<Probe> probes(List<Expr> conditions) {
    Optional<Probe> plain =
        key instanceof IndexKey.Shapes shapes
            ? around(shapes, conditions)
            : equal(conditions).or(() -> range(conditions));
    if (plain.filter(probe -> !(probe instanceof Probe.Range)).isPresent()) {
      return List.of(plain.get());
    }
    for (Expr condition : conditions) {
      List<Expr> others = Lists.filter(conditions, other -> branches(other).isEmpty());
      List<Expr> branches = branches(condition);
      // A branch that says nothing of the key would only repeat what the others say.
      if (!branches.isEmpty()
          && branches.stream().noneMatch(branch -> probes(Logic.conjuncts(branch)).isEmpty())) {
        return branches.stream()
            .flatMap(branch -> probes(Lists.concat(Logic.conjuncts(branch), others)).stream())
            .toList();
      }
    }
    return plain.stream().toList();
  }

  private static List<Expr> branches(Expr condition) {
    if (!(condition instanceof Call call)) {
      return List.of();
    }
    if (call.function() instanceof InList) {
      return call.arguments().stream()
          .skip(1)
          .<Expr>map(
              item ->
                  Comparison.EQUAL.of(
                      call.argument(0), Coercion.cast(item, call.argument(0).type())))
          .toList();
    }
    return call.function() == Logic.OR ? call.arguments() : List.of();
  }

  private Optional<Probe> equal(List<Expr> conditions) {
    List<Expr> values =
        key.parts().stream()
            .flatMap(
                part ->
                    conditions.stream()
                        .flatMap(IndexRecogniser::equated)
                        .filter(pair -> pair.get(0).equals(part) && isGiven(pair.get(1)))
                        .map(pair -> pair.get(1))
                        .limit(1))
            .toList();
    return key instanceof IndexKey.Values && values.size() == key.parts().size()
        ? Optional.of(new Probe.Equal(values))
        : Optional.empty();
  }

  /** The sides of an equality, in both orders. */
  private static Stream<List<Expr>> equated(Expr condition) {
    return condition instanceof Call call && call.function() == Comparison.EQUAL
        ? Stream.of(call.arguments(), List.of(call.argument(1), call.argument(0)))
        : Stream.empty();
  }

  private Optional<Probe> range(List<Expr> conditions) {
    List<Expr> ordered =
        Lists.concat(
            conditions,
            conditions.stream()
                .flatMap(IndexRecogniser::equated)
                .map(pair -> Comparison.LESS_OR_EQUAL.of(pair.get(0), pair.get(1)))
                .toList());
    List<Probe.Limit> limits =
        Inequality.among(
                ordered, value -> isGiven(value) ? 0 : value.columns().intersects(given) ? -1 : 1)
            .stream()
            .flatMap(
                found ->
                    isGiven(found.upper())
                        ? limits(found.lower(), found.upper(), true)
                        : limits(found.upper(), found.lower(), false))
            .distinct()
            .toList();
    return limits.isEmpty() ? Optional.empty() : Optional.of(new Probe.Range(limits));
  }

  private Stream<Probe.Limit> limits(Expr limited, Expr value, boolean upper) {
    if (limited.equals(key.parts().get(0))
        || (key instanceof IndexKey.Span span && limited.equals(span.end()))) {
      return Stream.of(new Probe.Limit(value, limited.equals(key.parts().get(0)), upper));
    }
    if (!(limited instanceof Call call)) {
      return Stream.empty();
    }
    if (call.function() instanceof SpanEnd end) {
      // The end is never before the start, so a limit on one of them also limits the other.
      boolean both = upper == (end == SpanEnd.END);
      return (both ? call.arguments() : List.of(call.argument(end == SpanEnd.START ? 0 : 1)))
          .stream().flatMap(one -> limits(one, value, upper));
    }
    if (call.function() instanceof Shifted shifted) {
      Shifted back = new Shifted(Band.negated(shifted.amount()));
      return isOpen(value) || value.type() != call.type()
          ? Stream.empty()
          : limits(call.argument(0), new Call(back, value.type(), List.of(value)), upper);
    }
    boolean keepsPlace =
        (call.function() == Cast.STRICT && Coordinates.keeps(call.argument(0).type(), call.type()))
            || (call.function() == OrLimit.LOWEST && call.argument(0).equals(key.parts().get(0)))
            || (call.function() == OrLimit.HIGHEST
                && key instanceof IndexKey.Span span
                && call.argument(0).equals(span.end())
                && !span.end().equals(span.start()));
    return keepsPlace ? limits(call.argument(0), value, upper) : Stream.empty();
  }

  private static boolean isOpen(Expr value) {
    return value instanceof Call call && call.function() instanceof OrLimit;
  }

  private Optional<Probe> around(IndexKey.Shapes shapes, List<Expr> conditions) {
    List<Probe> probes = new ArrayList<>();
    for (Expr condition : conditions) {
      if (condition instanceof Call call && call.function() instanceof TopologyFunction function) {
        probes.addAll(around(shapes, call, function.condition().metric(), Optional.empty()));
      } else if (condition instanceof Call call
          && call.function() instanceof DistanceFunction distance
          && distance.isWithin()) {
        probes.addAll(around(shapes, call, distance.metric(), Optional.of(call.argument(2))));
      }
    }
    for (UpperBound bound : UpperBound.among(conditions)) {
      if (bound.value().function() instanceof DistanceFunction distance && !distance.isWithin()) {
        probes.addAll(around(shapes, bound.value(), distance.metric(), Optional.of(bound.limit())));
      }
    }
    return probes.stream().findFirst();
  }

  private List<Probe> around(
      IndexKey.Shapes shapes, Call call, Metric metric, Optional<Expr> distance) {
    return IntStream.of(0, 1)
        .filter(
            own ->
                ShapeKeys.of(call.argument(own), metric).equals(shapes.shapes())
                    && isGiven(call.argument(1 - own))
                    && distance.stream().allMatch(this::isGiven))
        .<Probe>mapToObj(
            own -> new Probe.Around(ShapeKeys.of(call.argument(1 - own), metric), metric, distance))
        .toList();
  }

  private boolean isGiven(Expr value) {
    return Sides.within(value, given);
  }
}
