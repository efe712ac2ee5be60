package io.dovetail.planner.recognise;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Comparison;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.joins.engine.JoinKey;
import io.dovetail.joins.engine.KeyedJoin;
import io.dovetail.joins.sql.text.SimilarityFunction;
import io.dovetail.joins.sql.text.TokenSetReader;
import io.dovetail.joins.text.Similarity;
import io.dovetail.joins.text.SimilarityJoin;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Finds a lower bound on the similarity of a set from each side.
 *
 * <pre>
 * jaccard(left, right) &gt;= t   --&gt;   prefix-filter join of left and right
 * 1 - jaccard(left, right) &lt;= d   --&gt;   the same, a little wider; checked again
 * </pre>
 *
 * Also with {@code >} and {@code =}, and either way round. A bound that sets with no common token
 * meet cannot drive a join.
 */
public final class TextRecogniser implements Recogniser {
  /** Far more than a subtraction from 1 is rounded by. */
  private static final double MARGIN = 1e-9;

  /** A condition that says {@code least <= similarity(left, right) <= most}; if exact, no more. */
  private record Bound(
      Expr condition,
      Similarity similarity,
      Expr left,
      Expr right,
      double least,
      double most,
      boolean exact) {}

  @Override
  public List<JoinMethod> recognise(List<Expr> conditions, Sides sides) {
    List<Bound> bounds = new ArrayList<>();
    for (Expr condition : conditions) {
      if (condition instanceof Call call && call.function() instanceof Comparison comparison) {
        bound(call, call.argument(0), comparison, call.argument(1), sides).ifPresent(bounds::add);
        bound(call, call.argument(1), comparison.flipped(), call.argument(0), sides)
            .ifPresent(bounds::add);
      }
    }
    UpperBound.among(conditions).forEach(bound -> ofDistance(bound, sides).ifPresent(bounds::add));
    // The highest threshold has the shortest prefixes.
    bounds.sort(Comparator.comparingDouble(Bound::least).reversed());
    return bounds.stream().map(TextRecogniser::method).toList();
  }

  private static Optional<Bound> bound(
      Expr condition, Expr value, Comparison comparison, Expr limit, Sides sides) {
    if (!(value instanceof Call call
        && call.function() instanceof SimilarityFunction function
        && limit instanceof Literal literal
        && literal.value() instanceof Double threshold)) {
      return Optional.empty();
    }
    double least =
        switch (comparison) {
          case GREATER -> Math.nextUp(threshold);
          case GREATER_OR_EQUAL, EQUAL -> threshold;
          case LESS, LESS_OR_EQUAL, NOT_EQUAL -> 0;
        };
    double most = comparison == Comparison.EQUAL ? threshold : 1;
    int leftIndex = sides.isLeft(call.argument(0)) ? 0 : 1;
    Expr left = call.argument(leftIndex);
    Expr right = call.argument(1 - leftIndex);
    if (least <= 0 || !sides.isLeft(left) || !sides.isRight(right)) {
      return Optional.empty();
    }
    return Optional.of(new Bound(condition, function.similarity(), left, right, least, most, true));
  }

  private static Optional<Bound> ofDistance(UpperBound bound, Sides sides) {
    Call distance = bound.value();
    if (!(distance.function().sqlName().equals("-")
        && distance.arguments().size() == 2
        && distance.argument(0).equals(new Literal(Type.DOUBLE, 1.0))
        && bound.limit() instanceof Literal limit
        && limit.value() instanceof Double most
        && most < 1)) {
      return Optional.empty();
    }
    Expr least = new Literal(Type.DOUBLE, 1 - most - MARGIN);
    return bound(bound.condition(), distance.argument(1), Comparison.GREATER_OR_EQUAL, least, sides)
        .map(
            wide ->
                new Bound(
                    wide.condition, wide.similarity, wide.left, wide.right, wide.least, 1, false));
  }

  private static JoinMethod method(Bound bound) {
    SimilarityJoin join = new SimilarityJoin(bound.similarity(), bound.least(), bound.most());
    TokenSetReader reader = new TokenSetReader(join);
    return new JoinMethod(
        "prefix-filter",
        "inverted-index",
        new KeyedJoin<>(
            join,
            new JoinKey<>(List.of(bound.left()), reader),
            new JoinKey<>(List.of(bound.right()), reader)),
        List.of(bound.condition()),
        bound.exact());
  }
}
