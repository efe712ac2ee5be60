package io.dovetail.planner.estimate;

import io.dovetail.core.UserException;
import io.dovetail.core.expr.Expr;
import io.dovetail.fudj.JoinTraits;
import io.dovetail.joins.bulk.Side;
import io.dovetail.joins.engine.JoinKey;
import io.dovetail.joins.engine.SampleJoin;
import io.dovetail.planner.graph.Layout;
import io.dovetail.planner.recognise.EqualKeys;
import io.dovetail.planner.recognise.JoinMethod;
import io.dovetail.planner.recognise.Sides;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** The share of all pairs of two inputs' rows that a join keeps. */
public final class Selectivity {
  /** For a condition that no sample can judge. */
  public static final double UNKNOWN = 1.0 / 3;

  private static final double UNKNOWN_FOR_A_JOIN = 1e-4;
  private static final int FIRST_SAMPLE_ROWS = 128;
  private static final int ENOUGH_PAIRS = 30;

  private record Question(List<Expr> conditions, Sample left, Sample right) {}

  private final Map<Question, Double> answers = new HashMap<>();

  public double ofEqualKeys(EqualKeys keys, Statistics left, Statistics right) {
    double least = 1;
    double product = 1;
    double leftRows = 1;
    double rightRows = 1;
    for (int i = 0; i < keys.conditions().size(); i++) {
      KeyStatistics l = left.key(keys.left().get(i));
      KeyStatistics r = right.key(keys.right().get(i));
      double matching = l.matching(r);
      least = Math.min(least, matching);
      product *= matching;
      leftRows = Math.max(leftRows, l.rows());
      rightRows = Math.max(rightRows, r.rows());
    }
    // The columns of a compound key depend on each other: it has no more values than there are
    // rows.
    return Math.min(least, Math.max(product, 1 / Math.min(leftRows, rightRows)));
  }

  /**
   * From a join of samples, which grow until they have enough pairs.
   *
   * @param conditions the method's driving conditions, or any for the nested loop
   */
  public double of(
      JoinMethod method, List<Expr> conditions, Sides sides, Statistics left, Statistics right) {
    if (conditions.isEmpty()) {
      return 1;
    }
    JoinTraits traits = method.join().traits();
    if (traits.partnersPerLeft().isPresent() || traits.partnersPerRight().isPresent()) {
      return Math.min(
          shareOf(traits.partnersPerLeft(), right), shareOf(traits.partnersPerRight(), left));
    }
    Optional<Sample> leftSample = sample(method, Side.LEFT, conditions, sides, left);
    Optional<Sample> rightSample = sample(method, Side.RIGHT, conditions, sides, right);
    double unknown = method.driving().isEmpty() ? UNKNOWN : UNKNOWN_FOR_A_JOIN;
    if (leftSample.isEmpty() || rightSample.isEmpty()) {
      return unknown;
    }
    return answers.computeIfAbsent(
        new Question(conditions, leftSample.get(), rightSample.get()),
        question -> {
          try {
            return joinSamples(method, question, left, right);
          } catch (UserException e) {
            // Another condition may keep the real join away from the pair at fault.
            return unknown;
          }
        });
  }

  private static double shareOf(OptionalInt partners, Statistics among) {
    return partners.isEmpty() ? 1 : Math.min(1, partners.getAsInt() / Math.max(1, among.rows()));
  }

  private static Optional<Sample> sample(
      JoinMethod method, Side side, List<Expr> conditions, Sides sides, Statistics statistics) {
    List<Expr> parts = method.join().key(side).parts();
    List<Expr> computed =
        Stream.concat(
                parts.stream(),
                statistics.samples().stream().flatMap(sample -> sample.layout().columns().stream()))
            .toList();
    Layout needed =
        Layout.carrying(side.of(sides.left(), sides.right()), conditions, computed).with(parts);
    return statistics.sampleOf(needed.columns());
  }

  private static double joinSamples(
      JoinMethod method, Question question, Statistics leftInput, Statistics rightInput) {
    double allPairs = leftInput.rows() * rightInput.rows();
    boolean everyPair = method.driving().isEmpty();
    for (int rows = FIRST_SAMPLE_ROWS; ; rows *= 4) {
      // From opposite ends, lest a self-join pair each row with itself.
      Sample left = withKey(question.left().part(rows, false), method.join().left());
      Sample right = withKey(question.right().part(rows, true), method.join().right());
      List<Expr> checked =
          everyPair || !method.exact()
              ? left.layout().beside(right.layout()).bind(question.conditions())
              : List.of();
      long found =
          SampleJoin.count(
              method.join().withParts(left.layout()::bind, right.layout()::bind),
              left.rows(),
              right.rows(),
              checked);
      double tried = (double) left.rows().rows() * right.rows().rows();
      boolean exhausted =
          4 * rows > Math.max(question.left().rows().rows(), question.right().rows().rows());
      if (everyPair || found >= ENOUGH_PAIRS || exhausted || 64 * tried > allPairs) {
        double share = Math.max((double) found, 0.5) / tried;
        // Too few pairs say little. The model counts overlaps, of which a predicate keeps some or
        // all.
        return found >= ENOUGH_PAIRS
            ? share
            : IntervalModel.of(method, leftInput, rightInput)
                .map(
                    model ->
                        Math.min(model.pairs() / Math.max(1, allPairs), (2.0 * found + 4) / tried))
                .orElse(share);
      }
    }
  }

  private static Sample withKey(Sample sample, JoinKey<?> key) {
    Layout layout = sample.layout().with(key.parts());
    return new Sample(layout, sample.evaluate(layout.columns()));
  }
}
