package io.dovetail.planner.order;

import io.dovetail.planner.graph.JoinGraph;
import io.dovetail.planner.recognise.Recogniser;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Chooses the next join. Each candidate is played out to the end, always taking the step that looks
 * cheapest, and the one whose whole plan costs least wins. So plans can be bushy, and a cheap first
 * step that leads nowhere good is seen through.
 */
public final class JoinOrder {
  /**
   * Playing out costs the fourth power of the operands, so beyond this many only one step is
   * weighed.
   */
  private static final int MAX_PLAYED_OUT = 12;

  private final StepPlanner pairs;
  private final MultiwayPlanner multiway;
  private final Capacity capacity;
  private final Hints hints;
  private final CostModel costs;

  /** A candidate, and the seconds that the rest of the query would take by it. */
  public record Weighed(Step step, double seconds) {}

  /** The chosen step, and all candidates, the best first. */
  public record Choice(Step step, List<Weighed> weighed) {}

  public JoinOrder(JoinGraph graph, List<Recogniser> recognisers, Capacity capacity, Hints hints) {
    this.pairs = new StepPlanner(graph, recognisers, capacity, hints);
    this.multiway = new MultiwayPlanner(graph, pairs, capacity, hints);
    this.capacity = capacity;
    this.hints = hints;
    this.costs = new CostModel(capacity);
  }

  public StepPlanner pairs() {
    return pairs;
  }

  public MultiwayPlanner multiway() {
    return multiway;
  }

  /**
   * Chooses among two or more operands, which are in FROM order. Unless {@code thorough}, it weighs
   * only one step.
   */
  public Choice next(List<Operand> operands, boolean thorough) {
    List<Weighed> weighed = new ArrayList<>();
    for (Step step : candidates(operands)) {
      double cost =
          !thorough || operands.size() > MAX_PLAYED_OUT
              ? outlook(step)
              : costs.of(step) + playOut(after(step, operands));
      weighed.add(new Weighed(step, cost / 1e9 / capacity.slots()));
    }
    weighed.sort(Comparator.comparingDouble(Weighed::seconds));
    return new Choice(new IntervalTuning(capacity, hints).tune(weighed.get(0).step()), weighed);
  }

  /** The join of two operands by one method. */
  public Choice plain(List<Operand> operands) {
    JoinStep step = pairs.planSingle(pairs.edge(operands.get(0), operands.get(1)));
    return new Choice(
        new IntervalTuning(capacity, hints).tune(step),
        List.of(new Weighed(step, costs.of(step) / 1e9 / capacity.slots())));
  }

  /** The operands once the step has run, with its result in the place of its first input. */
  public static List<Operand> after(Step step, List<Operand> operands) {
    return replace(operands, positions(step, operands), step.result());
  }

  public static <T> List<T> replace(List<T> all, List<Integer> positions, T result) {
    int first = Collections.min(positions);
    return IntStream.range(0, all.size())
        .filter(i -> i == first || !positions.contains(i))
        .mapToObj(i -> i == first ? result : all.get(i))
        .toList();
  }

  public static List<Integer> positions(Step step, List<Operand> operands) {
    return step.inputs().stream().map(input -> position(input, operands)).toList();
  }

  public static int position(Operand operand, List<Operand> operands) {
    return IntStream.range(0, operands.size())
        .filter(i -> operands.get(i).columns().equals(operand.columns()))
        .findFirst()
        .orElseThrow();
  }

  private List<Step> candidates(List<Operand> operands) {
    List<Step> steps = new ArrayList<>(multiway.steps(operands));
    if (multiway.isForced() && !steps.isEmpty()) {
      return steps;
    }
    if (hints.planner() == Hints.Planner.WRITTEN) {
      return List.of(pairs.firstAsWritten(operands));
    }
    List<Edge> edges = new ArrayList<>();
    for (int one = 0; one < operands.size(); one++) {
      for (int other = one + 1; other < operands.size(); other++) {
        edges.add(pairs.edge(operands.get(one), operands.get(other)));
      }
    }
    boolean connected = edges.stream().anyMatch(edge -> !edge.conditions().isEmpty());
    edges.stream()
        .filter(edge -> !connected || !edge.conditions().isEmpty())
        .forEach(edge -> steps.add(pairs.plan(edge)));
    return steps;
  }

  private double playOut(List<Operand> operands) {
    double cost = 0;
    for (List<Operand> remaining = operands; remaining.size() > 1; ) {
      Step step = Collections.min(candidates(remaining), Comparator.comparingDouble(this::outlook));
      cost += costs.of(step);
      remaining = after(step, remaining);
    }
    return cost;
  }

  /** A step's own cost, and what the rows that it adds or removes will cost the later ones. */
  private double outlook(Step step) {
    return costs.of(step)
        + CostModel.LATER_ROW
            * (step.result().rows() - step.inputs().stream().mapToDouble(Operand::rows).sum());
  }
}
