package io.dovetail.planner.recognise;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Comparison;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.joins.engine.JoinKey;
import io.dovetail.joins.engine.KeyedJoin;
import io.dovetail.joins.spatial.Metric;
import io.dovetail.joins.spatial.Near;
import io.dovetail.joins.spatial.NearestJoin;
import io.dovetail.joins.spatial.Shape;
import io.dovetail.joins.spatial.ShapeCondition;
import io.dovetail.joins.spatial.SpatialJoin;
import io.dovetail.joins.sql.spatial.DistanceFunction;
import io.dovetail.joins.sql.spatial.NearestFunction;
import io.dovetail.joins.sql.spatial.ReachBox;
import io.dovetail.joins.sql.spatial.ShapeKeys;
import io.dovetail.joins.sql.spatial.TopologyFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Finds a spatial predicate, or an upper bound on a distance, between a geometry from each side.
 *
 * <pre>
 * ST_Contains(left, right)           --&gt;  spatial join of left and right
 * ST_Distance(left, right) &lt; d       --&gt;  the same, with one side's boxes widened by d
 * ST_DWithin(left, right, left.r)    --&gt;  join of boxes, each widened by its r; checked again
 * ST_KNN(left, right, k)             --&gt;  the nearest in each cell
 * </pre>
 */
public final class SpatialRecogniser implements Recogniser {
  @Override
  public List<JoinMethod> recognise(List<Expr> conditions, Sides sides) {
    List<JoinMethod> methods = new ArrayList<>();
    for (Expr condition : conditions) {
      if (!(condition instanceof Call call)) {
        continue;
      }
      if (call.function() instanceof TopologyFunction function
          && sides.areOpposite(call.argument(0), call.argument(1))) {
        methods.add(
            method(function.condition(), call.argument(0), call.argument(1), call, true, sides));
      } else if (call.function() instanceof DistanceFunction distance && distance.isWithin()) {
        near(new UpperBound(call, Comparison.LESS_OR_EQUAL, call.argument(2), call), sides)
            .ifPresent(methods::add);
      } else if (call.function() instanceof NearestFunction nearest
          && sides.isLeft(call.argument(0))
          && sides.isRight(call.argument(1))) {
        KeyedJoin<?, ?, ?, ?, ?> join =
            new KeyedJoin<>(
                new NearestJoin(nearest.metric(), nearest.k(), nearest.ties()),
                ShapeKeys.of(call.argument(0), nearest.metric()),
                ShapeKeys.of(call.argument(1), nearest.metric()));
        methods.add(new JoinMethod("knn", "box-tree", join, List.of(call), true));
      }
    }
    UpperBound.among(conditions).stream()
        .filter(
            bound ->
                bound.value().function() instanceof DistanceFunction
                    && bound.value().type() == Type.DOUBLE)
        .forEach(bound -> near(bound, sides).ifPresent(methods::add));
    return methods;
  }

  private static Optional<JoinMethod> near(UpperBound bound, Sides sides) {
    Expr first = bound.value().argument(0);
    Expr second = bound.value().argument(1);
    Metric metric = ((DistanceFunction) bound.value().function()).metric();
    if (!sides.areOpposite(first, second)) {
      return Optional.empty();
    }
    if (bound.limit() instanceof Literal literal
        && literal.value() instanceof Double reach
        && !reach.isNaN()) {
      Near near =
          new Near(metric, bound.comparison() == Comparison.LESS ? Math.nextDown(reach) : reach);
      return Optional.of(
          method(
              near,
              first,
              second,
              bound.condition(),
              bound.comparison() != Comparison.EQUAL,
              sides));
    }
    for (List<Expr> shapes : List.of(List.of(first, second), List.of(second, first))) {
      if (sides.areOpposite(bound.limit(), shapes.get(1))) {
        Expr around =
            new Call(new ReachBox(metric), Type.GEOMETRY, List.of(shapes.get(0), bound.limit()));
        return Optional.of(
            method(
                new ShapeCondition.BoxesMeet(metric),
                around,
                shapes.get(1),
                bound.condition(),
                false,
                sides));
      }
    }
    return Optional.empty();
  }

  private static JoinMethod method(
      ShapeCondition test, Expr first, Expr second, Expr condition, boolean exact, Sides sides) {
    boolean inOrder = sides.isLeft(first);
    SpatialJoin join = new SpatialJoin(inOrder ? test : new ShapeCondition.Converse(test));
    JoinKey<Shape> left = ShapeKeys.of(inOrder ? first : second, test.metric());
    JoinKey<Shape> right = ShapeKeys.of(inOrder ? second : first, test.metric());
    return new JoinMethod(
        "pbsm",
        "spatial-index",
        new KeyedJoin<>(join, left, right),
        List.of(condition),
        exact,
        Optional.empty(),
        test.metric() == Metric.PLANE
            ? Optional.of(new JoinMethod.Boxes(left, right, test.reach()))
            : Optional.empty());
  }
}
