package io.dovetail.planner.recognise;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Comparison;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.function.Coercion;
import io.dovetail.core.function.Overlaps;
import io.dovetail.interval.sql.EndsKeys;
import io.dovetail.interval.sql.OrLimit;
import io.dovetail.interval.sql.OverlapLength;
import io.dovetail.interval.sql.SpanEnd;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/**
 * What a condition says of two values: {@code lower <= upper}, or {@code <} if strict.
 *
 * @param exact whether that is all it says, also once the values have been turned into longs
 */
public record Inequality(Expr lower, Expr upper, boolean strict, boolean exact, Expr condition) {
  /** In each list a type converts to the later ones, and keeps its order apart from ties. */
  private static final List<List<Type>> WIDENINGS =
      List.of(
          List.of(Type.BIGINT, Type.DECIMAL, Type.DOUBLE),
          List.of(Type.DATE, Type.TIMESTAMP, Type.TIMESTAMP_NS),
          List.of(Type.INTERVAL, Type.INTERVAL_NS));

  /**
   * The inequalities between two inputs that the conditions state, and those that their bands
   * imply.
   *
   * @param inputOf the one input that a value comes from; else -1
   */
  public static List<Inequality> among(List<Expr> conditions, ToIntFunction<Expr> inputOf) {
    List<Inequality> stated = conditions.stream().flatMap(Inequality::stated).toList();
    Predicate<Inequality> connects =
        found -> {
          int lower = inputOf.applyAsInt(found.lower);
          int upper = inputOf.applyAsInt(found.upper);
          return lower >= 0 && upper >= 0 && lower != upper;
        };
    List<Inequality> all =
        Stream.concat(stated.stream(), stated.stream().flatMap(found -> found.implied(stated)))
            .flatMap(
                found ->
                    connects.test(found)
                        ? Stream.of(found)
                        : OpenEnds.ofExtremes(found).filter(connects))
            .toList();
    return all.stream()
        .map(
            found ->
                found.onAxisOf(
                    all.stream()
                        .filter(
                            other ->
                                inputOf.applyAsInt(other.lower) == inputOf.applyAsInt(found.upper)
                                    && inputOf.applyAsInt(other.upper)
                                        == inputOf.applyAsInt(found.lower))
                        .map(Inequality::type)
                        .toList()))
        .toList();
  }

  /**
   * Bounds from both sides make an interval only if they have one type, so the narrower is widened.
   */
  private Inequality onAxisOf(List<Type> opposed) {
    return WIDENINGS.stream()
        .flatMap(types -> types.stream().dropWhile(type -> type != type()))
        .filter(opposed::contains)
        .findFirst()
        .filter(wider -> wider != type() && (EndsKeys.isExact(wider) || !isOpen()))
        .map(
            wider ->
                new Inequality(
                    widened(lower, wider), widened(upper, wider), false, false, condition))
        .orElse(this);
  }

  private static Expr widened(Expr value, Type type) {
    return value instanceof Call call && call.function() instanceof OrLimit limit
        ? limit.of(widened(call.argument(0), type))
        : Coercion.cast(value, type);
  }

  /** Whether it is an equality of spans' ends, as in {@code meets}. */
  public static boolean equatesEnds(Expr condition) {
    return condition instanceof Call call
        && call.function() == Comparison.EQUAL
        && call.arguments().stream()
            .anyMatch(end -> end instanceof Call span && span.function() instanceof SpanEnd);
  }

  private boolean isOpen() {
    return lower instanceof Call call && call.function() instanceof OrLimit;
  }

  public Type type() {
    return lower.type();
  }

  private static Stream<Inequality> stated(Expr condition) {
    List<Expr> overlap = Overlaps.needs(condition);
    if (!overlap.isEmpty()) {
      return following(overlap, condition);
    }
    List<Expr> range = rangeOfList(condition);
    if (!range.isEmpty()) {
      return following(range, condition);
    }
    Optional<Expr> unlessNull = OpenEnds.comparisonIn(condition);
    if (unlessNull.isPresent()) {
      return stated(unlessNull.get())
          .filter(found -> !equatesEnds(found.condition))
          .map(found -> OpenEnds.opened(found.lower, found.upper, condition));
    }
    if (!(condition instanceof Call call && call.function() instanceof Comparison comparison)
        || call.argument(0).type().isSpatial()) {
      return Stream.empty();
    }
    boolean exact = EndsKeys.isExact(call.argument(0).type());
    boolean strict = exact && (comparison == Comparison.LESS || comparison == Comparison.GREATER);
    Inequality up = new Inequality(call.argument(0), call.argument(1), strict, exact, condition);
    Inequality down = new Inequality(call.argument(1), call.argument(0), strict, exact, condition);
    return switch (comparison) {
      case LESS, LESS_OR_EQUAL -> Stream.of(up);
      case GREATER, GREATER_OR_EQUAL -> Stream.of(down);
      // A difference that equals a constant is a band without width.
      case EQUAL ->
          equatesEnds(condition) || call.arguments().stream().anyMatch(Literal.class::isInstance)
              ? Stream.of(up, down)
              : Stream.empty();
      case NOT_EQUAL -> Stream.empty();
    };
  }

  /**
   * A limit on a difference gives a {@link Band}, and a positive overlap length gives the overlap.
   */
  private Stream<Inequality> implied(List<Inequality> all) {
    Optional<List<Expr>> overlap = OverlapLength.needs(upper);
    if (overlap.isPresent()) {
      return startsAboveZero() ? following(overlap.get(), condition) : Stream.empty();
    }
    // A difference that is NaN exceeds any lower bound, unless an upper bound rules it out.
    boolean isNumber =
        !Band.canBeNaN(upper)
            || all.stream()
                .anyMatch(
                    other ->
                        other.lower.equals(upper)
                            && other.upper instanceof Literal limit
                            && limit.value() instanceof Double real
                            && !real.isNaN());
    Band band = new Band(condition);
    return Stream.concat(
        band.limiting(lower, upper, true),
        isNumber ? band.limiting(upper, lower, false) : Stream.empty());
  }

  /** A whole number that is IN a list lies between the list's least and greatest. */
  private static List<Expr> rangeOfList(Expr condition) {
    if (!(condition instanceof Call call
        && call.function().sqlName().equals("in")
        && call.argument(0).type() == Type.BIGINT)) {
      return List.of();
    }
    LongSummaryStatistics items =
        call.arguments().stream()
            .skip(1)
            .map(item -> ((Literal) item).value())
            .filter(Long.class::isInstance)
            .mapToLong(Long.class::cast)
            .summaryStatistics();
    return items.getCount() == 0
        ? List.of()
        : List.of(
            Comparison.GREATER_OR_EQUAL.of(
                call.argument(0), new Literal(Type.BIGINT, items.getMin())),
            Comparison.LESS_OR_EQUAL.of(
                call.argument(0), new Literal(Type.BIGINT, items.getMax())));
  }

  /** What comparisons state that follow from a condition, and say less than it. */
  private static Stream<Inequality> following(List<Expr> comparisons, Expr condition) {
    return comparisons.stream()
        .flatMap(Inequality::stated)
        .map(found -> new Inequality(found.lower, found.upper, false, false, condition));
  }

  private boolean startsAboveZero() {
    return lower instanceof Literal limit
        && limit.value() instanceof Number least
        && (least.doubleValue() > 0 || (strict && least.doubleValue() == 0));
  }
}
