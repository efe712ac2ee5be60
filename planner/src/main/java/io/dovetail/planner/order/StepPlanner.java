package io.dovetail.planner.order;

import io.dovetail.core.expr.Expr;
import io.dovetail.planner.estimate.Selectivity;
import io.dovetail.planner.estimate.Statistics;
import io.dovetail.planner.graph.JoinGraph;
import io.dovetail.planner.graph.Layout;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.recognise.Alternative;
import io.dovetail.planner.recognise.Alternatives;
import io.dovetail.planner.recognise.EqualKeys;
import io.dovetail.planner.recognise.EquiRecogniser;
import io.dovetail.planner.recognise.Inequality;
import io.dovetail.planner.recognise.JoinMethod;
import io.dovetail.planner.recognise.NestedLoopRecogniser;
import io.dovetail.planner.recognise.Recogniser;
import io.dovetail.planner.recognise.Sides;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Plans the join of two given operands: which condition drives it, and how it is distributed. */
public final class StepPlanner {
  /** Up to this many pairs per input row, checking them costs less than a second index. */
  private static final double FEW_PAIRS_PER_ROW = 2;

  /** Each one costs a summary of its keys. */
  private static final int METHODS_PER_FAMILY = 4;

  private final JoinGraph graph;
  private final List<Recogniser> recognisers;
  private final Capacity capacity;
  private final Hints hints;
  private final Map<Sides, List<Expr>> between = new HashMap<>();
  private final Map<BitSet, List<Expr>> laterUses = new HashMap<>();
  private final Selectivity selectivity = new Selectivity();
  private final Map<Sides, List<JoinMethod>> methods = new HashMap<>();
  private final Map<Sides, List<List<Alternative>>> unions = new HashMap<>();

  StepPlanner(JoinGraph graph, List<Recogniser> recognisers, Capacity capacity, Hints hints) {
    this.hints = hints;
    this.graph = graph;
    this.recognisers = recognisers;
    this.capacity = capacity;
  }

  /**
   * The edge between two operands. Its left side holds the conditions' first leaf, so that a join
   * keeps its orientation, and with it its summaries, while the operands around it grow.
   */
  public Edge edge(Operand one, Operand other) {
    List<Expr> conditions =
        between.computeIfAbsent(new Sides(one.columns(), other.columns()), graph::between);
    boolean swap = graph.startsIn(conditions, other.columns());
    Operand left = swap ? other : one;
    Operand right = swap ? one : other;
    Sides sides = new Sides(left.columns(), right.columns());
    return new Edge(
        left,
        right,
        conditions,
        EqualKeys.among(conditions, sides),
        methods.computeIfAbsent(sides, unused -> recognise(conditions, sides)),
        Lists.map(
            unions.computeIfAbsent(
                sides,
                unused ->
                    new Alternatives(sides, some -> recognise(some, sides)).among(conditions)),
            union ->
                Lists.map(
                    union,
                    branch ->
                        new Edge(
                            left,
                            right,
                            branch.conditions(),
                            branch.equalKeys(),
                            branch.methods(),
                            List.of()))));
  }

  private List<JoinMethod> recognise(List<Expr> conditions, Sides sides) {
    List<JoinMethod> found =
        recognisers.stream()
            .flatMap(
                recogniser ->
                    recogniser.recognise(conditions, sides).stream().limit(METHODS_PER_FAMILY))
            // Equal ends alone, as in meets, are a hash join's work unless an interval join is
            // forced.
            .filter(
                method ->
                    isHash(method)
                        || hints.forcesTwoWay()
                        || !method.driving().stream().allMatch(Inequality::equatesEnds))
            .toList();
    return found.isEmpty() ? new NestedLoopRecogniser().recognise(conditions, sides) : found;
  }

  /** Joins the first operand to the next that a condition connects it with. */
  Step firstAsWritten(List<Operand> operands) {
    Operand first = operands.get(0);
    return plan(
        operands.stream()
            .skip(1)
            .map(other -> edge(first, other))
            .filter(edge -> !edge.conditions().isEmpty())
            .findFirst()
            .orElseGet(() -> edge(first, operands.get(1))));
  }

  public Step plan(Edge edge) {
    JoinStep single = planSingle(edge);
    return edge.unions().stream()
        .map(branches -> new UnionStep(edge, Lists.map(branches, this::planSingle)))
        .filter(union -> beats(union, single))
        .min(Comparator.comparingDouble(UnionStep::pairs))
        .map(Step.class::cast)
        .orElse(single);
  }

  /** A union reads its inputs once for each branch, so it has to spare many pairs. */
  private static boolean beats(UnionStep union, JoinStep single) {
    double left = union.edge().left().rows();
    double right = union.edge().right().rows();
    // As for any other condition, an estimate is no reason to risk a nested loop.
    return (single.isNestedLoop()
            && Math.min(left, right) > 1
            && !union.branches().stream().allMatch(JoinStep::isNestedLoop))
        || single.pairs()
            > 2 * union.pairs() + FEW_PAIRS_PER_ROW * union.branches().size() * (left + right);
  }

  JoinStep planSingle(Edge edge) {
    Statistics left = edge.left().statistics();
    Statistics right = edge.right().statistics();
    double keyedPairs =
        left.rows() * right.rows() * selectivity.ofEqualKeys(edge.equalKeys(), left, right);
    List<Expr> unjudged = new ArrayList<>(edge.conditions());
    unjudged.removeAll(edge.equalKeys().conditions());
    double rows = keyedPairs;
    JoinMethod best = edge.methods().get(0);
    double bestShare = Double.POSITIVE_INFINITY;
    for (JoinMethod method : edge.methods()) {
      if (!isHash(method) && !method.driving().isEmpty()) {
        double share = selectivity.of(method, method.driving(), edge.sides(), left, right);
        if (unjudged.containsAll(method.driving())) {
          unjudged.removeAll(method.driving());
          rows *= share;
        }
        if (isForced(method) == isForced(best) ? share < bestShare : isForced(method)) {
          best = method;
          bestShare = share;
        }
      }
    }
    JoinMethod everyPair = new NestedLoopRecogniser().recognise(unjudged, edge.sides()).get(0);
    rows *= selectivity.of(everyPair, unjudged, edge.sides(), left, right);

    Optional<JoinMethod> hash = edge.methods().stream().filter(StepPlanner::isHash).findFirst();
    if (hash.isPresent()
        && !isForced(best)
        && (isHash(best) || keyedPairs <= FEW_PAIRS_PER_ROW * (left.rows() + right.rows()))) {
      String why =
          edge.methods().size() > 1 ? "the equal keys leave few pairs to check" : "equal keys";
      return step(edge, hash.get(), EqualKeys.NONE, keyedPairs, rows, why);
    }
    if (best.driving().isEmpty()) {
      List<Expr> guards = edge.guards();
      double pairs = keyedPairs * selectivity.of(everyPair, guards, edge.sides(), left, right);
      String why =
          guards.isEmpty()
              ? "no condition can be partitioned on, so every pair is tried"
              : "the branch pairs all rows that pass " + graph.describe(guards, " AND ");
      return step(edge, best, EqualKeys.NONE, pairs, rows, why);
    }
    String why =
        graph.describe(best.driving(), " AND ")
            + (edge.methods().size() - hash.stream().count() > 1
                ? " is the most selective condition"
                : " drives")
            + (hash.isPresent() ? ", within equal keys" : "");
    return step(edge, best, edge.equalKeys(), keyedPairs * bestShare, rows, why);
  }

  private JoinStep step(
      Edge edge, JoinMethod method, EqualKeys equalKeys, double pairs, double rows, String why) {
    Distribution distribution =
        Distribution.choose(
            edge.left(), edge.right(), pairs, method.join().traits().cheapIndex(), capacity);
    if (method.join().traits().scatters()) {
      distribution = distribution.withFewPartitions(edge.operand(distribution.held()), capacity);
    }
    BitSet columns = edge.sides().both();
    List<Expr> later = laterUses.computeIfAbsent(columns, graph::usesBeyond);
    Statistics output =
        Statistics.joined(
            List.of(edge.left().statistics(), edge.right().statistics()),
            rows,
            computed -> Layout.carrying(columns, later, computed));
    return new JoinStep(edge, method, equalKeys, distribution, pairs, output, why);
  }

  private boolean isForced(JoinMethod method) {
    return hints.forcesTwoWay() && method.intervals().isPresent();
  }

  private static boolean isHash(JoinMethod method) {
    return method.algorithm().equals(EquiRecogniser.ALGORITHM);
  }
}
