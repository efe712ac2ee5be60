package io.dovetail.planner.recognise;

import io.dovetail.core.expr.Expr;
import io.dovetail.interval.EndComparisons;
import io.dovetail.interval.Extent;
import io.dovetail.interval.IntervalCondition;
import io.dovetail.interval.IntervalJoin;
import io.dovetail.interval.local.LocalJoin;
import io.dovetail.interval.sql.EndsKeys;
import io.dovetail.interval.sql.SpanEnd;
import io.dovetail.joins.engine.JoinKey;
import io.dovetail.joins.engine.KeyedJoin;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds inequalities between the sides, and the least partitioning that serves them.
 *
 * <pre>
 * a.x &lt; b.p AND b.p &lt; a.y      --&gt;  split a, project b    (covers, overlaps, BETWEEN, bands)
 * a.x &lt; b.y AND b.x &lt; a.y      --&gt;  split both            (overlapping)
 * a.x &lt; b.x                    --&gt;  replicate a, project b (before)
 * </pre>
 */
public final class IntervalRecogniser implements Recogniser {
  /** How a side lies on the axis, and its one or two values. */
  private record Placed(Extent extent, List<Expr> ends) {}

  @Override
  public List<JoinMethod> recognise(List<Expr> conditions, Sides sides) {
    List<Inequality> all =
        Inequality.among(
            conditions, value -> sides.isLeft(value) ? 0 : sides.isRight(value) ? 1 : -1);
    List<JoinMethod> methods = new ArrayList<>();
    for (Inequality up : all) {
      for (Inequality down : all) {
        if (sides.isLeft(up.lower()) && sides.isRight(down.lower()) && up.type() == down.type()) {
          methods.add(opposed(up, down, all));
        }
      }
    }
    if (methods.isEmpty()) {
      all.forEach(inequality -> methods.add(single(inequality, all, sides)));
    }
    methods.sort(Comparator.comparingInt(method -> -method.driving().size()));
    Set<List<Expr>> seen = new HashSet<>();
    return methods.stream().filter(method -> seen.add(method.driving())).toList();
  }

  /** In {@code up} the left value is the lower, and in {@code down} the right one. */
  private static JoinMethod opposed(Inequality up, Inequality down, List<Inequality> all) {
    List<Expr> left = List.of(up.lower(), down.upper());
    List<Expr> right = List.of(down.lower(), up.upper());
    if (liesBetween(right)) {
      return method(
          new Placed(new Extent(Extent.Kind.SPLIT, up.strict(), down.strict()), left),
          point(up.upper(), left, all),
          right.get(0).equals(right.get(1)) ? 2 : 0,
          all);
    }
    if (liesBetween(left)) {
      return method(
          point(down.upper(), right, all),
          new Placed(new Extent(Extent.Kind.SPLIT, down.strict(), up.strict()), right),
          left.get(0).equals(left.get(1)) ? 2 : 0,
          all);
    }
    return method(
        new Placed(new Extent(Extent.Kind.SPLIT, false, down.strict()), left),
        new Placed(new Extent(Extent.Kind.SPLIT, false, up.strict()), right),
        2,
        all);
  }

  /**
   * Whether the second value is never above the first, and so lies between the other side's two.
   */
  private static boolean liesBetween(List<Expr> ends) {
    return ends.get(0).equals(ends.get(1)) || SpanEnd.areOrdered(ends.get(1), ends.get(0));
  }

  private static JoinMethod single(Inequality inequality, List<Inequality> all, Sides sides) {
    Placed lower =
        new Placed(
            new Extent(Extent.Kind.REPLICATE, inequality.strict(), false),
            List.of(inequality.lower()));
    Placed upper = point(inequality.upper(), lower.ends(), all);
    return sides.isLeft(inequality.lower())
        ? method(lower, upper, 1, all)
        : method(upper, lower, 1, all);
  }

  /** A point, with a second value if another inequality compares one with the other side's. */
  private static Placed point(Expr value, List<Expr> others, List<Inequality> all) {
    Stream<Expr> more =
        all.stream()
            .flatMap(
                found ->
                    others.contains(found.lower())
                        ? Stream.of(found.upper())
                        : others.contains(found.upper())
                            ? Stream.of(found.lower())
                            : Stream.empty());
    return new Placed(
        Extent.POINT, Stream.concat(Stream.of(value), more).distinct().limit(2).toList());
  }

  /** The extents stand for {@code decided} inequalities; any others among the ends are verified. */
  private static JoinMethod method(Placed left, Placed right, int decided, List<Inequality> all) {
    EndComparisons test = EndComparisons.ALWAYS;
    List<Inequality> used = new ArrayList<>();
    for (Inequality inequality : all) {
      boolean leftIsLower = left.ends().contains(inequality.lower());
      int leftEnd = left.ends().indexOf(leftIsLower ? inequality.lower() : inequality.upper());
      int rightEnd = right.ends().indexOf(leftIsLower ? inequality.upper() : inequality.lower());
      if (leftEnd >= 0 && rightEnd >= 0) {
        test = test.and(leftEnd, rightEnd, leftIsLower, inequality.strict());
        used.add(inequality);
      }
    }
    IntervalCondition condition =
        new IntervalCondition(left.extent(), right.extent(), test, used.size() == decided);
    boolean replicates =
        left.extent().kind() == Extent.Kind.REPLICATE
            || right.extent().kind() == Extent.Kind.REPLICATE;
    return new JoinMethod(
        replicates
            ? "interval-replicate"
            : used.stream().allMatch(found -> Inequality.equatesEnds(found.condition()))
                ? "interval-project"
                : "interval-split",
        LocalJoin.FS.label(),
        new KeyedJoin<>(
            new IntervalJoin(condition, LocalJoin.FS),
            new JoinKey<>(left.ends(), EndsKeys.INSTANCE),
            new JoinKey<>(right.ends(), EndsKeys.INSTANCE)),
        used.stream().map(Inequality::condition).distinct().toList(),
        used.stream().allMatch(Inequality::exact),
        Optional.of(condition),
        Optional.empty());
  }
}
