package io.dovetail.planner.recognise;

import io.dovetail.core.expr.Expr;
import io.dovetail.interval.IntervalCondition;
import io.dovetail.joins.bulk.Side;
import io.dovetail.joins.engine.JoinKey;
import io.dovetail.joins.engine.KeyedJoin;
import io.dovetail.joins.spatial.Shape;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * A way to run a join of two sides.
 *
 * @param algorithm its name in the report
 * @param localAlgorithm the name of what joins a pair of buckets
 * @param join whose key parts number their columns as the conditions do
 * @param driving the conditions that it finds pairs by
 * @param exact whether it gives just the pairs that pass those; if not, they are checked again
 * @param intervals for a join of interval ends, what the interval models and local joins need
 * @param boxes for a join of shapes on the plane, what a filter of tiles needs
 */
public record JoinMethod(
    String algorithm,
    String localAlgorithm,
    KeyedJoin<?, ?, ?, ?, ?> join,
    List<Expr> driving,
    boolean exact,
    Optional<IntervalCondition> intervals,
    Optional<Boxes> boxes) {
  /** Two rows pair only if their shapes' boxes are within {@code reach} of each other. */
  public record Boxes(JoinKey<Shape> left, JoinKey<Shape> right, double reach) {
    public JoinKey<Shape> key(Side side) {
      return side.of(left, right);
    }
  }

  /** For keys that the planner has no model of. */
  public JoinMethod(
      String algorithm,
      String localAlgorithm,
      KeyedJoin<?, ?, ?, ?, ?> join,
      List<Expr> driving,
      boolean exact) {
    this(algorithm, localAlgorithm, join, driving, exact, Optional.empty(), Optional.empty());
  }

  /** Another way to find the same pairs from the same keys. */
  public JoinMethod runAs(String name, String localName, KeyedJoin<?, ?, ?, ?, ?> other) {
    return new JoinMethod(name, localName, other, driving, exact, intervals, boxes);
  }

  /** The same method with the parts of each side's key changed. */
  JoinMethod withParts(UnaryOperator<Expr> left, UnaryOperator<Expr> right) {
    return new JoinMethod(
        algorithm,
        localAlgorithm,
        join.withParts(left, right),
        driving,
        exact,
        intervals,
        boxes.map(
            own ->
                new Boxes(own.left().withParts(left), own.right().withParts(right), own.reach())));
  }
}
