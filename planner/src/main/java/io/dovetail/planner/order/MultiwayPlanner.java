package io.dovetail.planner.order;

import io.dovetail.core.Setting;
import io.dovetail.core.expr.Expr;
import io.dovetail.interval.multiway.Component;
import io.dovetail.interval.multiway.Components;
import io.dovetail.interval.multiway.Vertex;
import io.dovetail.joins.engine.SummaryRequest;
import io.dovetail.matrix.MatrixJoin;
import io.dovetail.matrix.Multiway;
import io.dovetail.matrix.Shares;
import io.dovetail.planner.estimate.Statistics;
import io.dovetail.planner.graph.JoinGraph;
import io.dovetail.planner.recognise.IntervalGroup;
import io.dovetail.planner.recognise.Sides;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Finds the interval groups among some operands, and plans each as one join. */
public final class MultiwayPlanner {
  private static final int CELLS_PER_SLOT = 4;

  /** Cells differ widely in their results, so a large result needs many to even out. */
  private static final int MAX_CELLS_PER_SLOT = 32;

  private static final double RESULTS_PER_CELL = 4e6;

  /** Pruning is a job of its own, so it has to save at least so many shuffled rows. */
  private static final double WORTH_PRUNING = 2e6;

  private final JoinGraph graph;
  private final StepPlanner pairs;
  private final Capacity capacity;
  private final Hints hints;
  private final Map<List<BitSet>, List<IntervalGroup>> groups = new HashMap<>();

  public MultiwayPlanner(JoinGraph graph, StepPlanner pairs, Capacity capacity, Hints hints) {
    this.graph = graph;
    this.pairs = pairs;
    this.capacity = capacity;
    this.hints = hints;
  }

  /**
   * A forced algorithm also takes a group of two, and first tries to make three with equality keys.
   */
  static List<IntervalGroup> forcedGroups(JoinGraph graph, List<BitSet> inputs) {
    List<IntervalGroup> found = IntervalGroup.among(inputs, graph.conditions(), false);
    return found.stream().anyMatch(group -> group.members().size() > 2)
        ? found
        : IntervalGroup.among(inputs, graph.conditions(), true);
  }

  /** Whether {@link #steps}, if there are any, are the only choice. */
  boolean isForced() {
    return hints.multiway().filter(forced -> forced != Multiway.CASCADE).isPresent();
  }

  List<Step> steps(List<Operand> operands) {
    return groups(operands).stream()
        .<Step>map(group -> plan(group, group.members().stream().map(operands::get).toList()))
        .toList();
  }

  /** The summaries that a multi-way join may want of an operand. */
  public List<SummaryRequest<?, ?>> requests(int position, List<Operand> operands) {
    List<SummaryRequest<?, ?>> requests = new ArrayList<>();
    for (IntervalGroup group : groups(operands)) {
      for (Component component : Components.of(group.query())) {
        component.vertices().stream()
            .filter(vertex -> group.members().get(vertex.relation()) == position)
            .forEach(vertex -> requests.add(group.request(vertex)));
      }
    }
    return requests;
  }

  private List<IntervalGroup> groups(List<Operand> operands) {
    return groups.computeIfAbsent(
        operands.stream().map(Operand::columns).toList(),
        inputs -> {
          if (isForced()) {
            Multiway forced = hints.multiway().orElseThrow();
            return forcedGroups(graph, inputs).stream()
                .map(
                    group ->
                        forced.isComposed()
                            ? group
                                .part(forced == Multiway.FCTS, inputs, graph.conditions())
                                .orElse(group)
                            : group)
                .toList();
          }
          boolean allowed =
              hints.multiway().isEmpty()
                  && !hints.forcesTwoWay()
                  && hints.planner() != Hints.Planner.WRITTEN
                  && inputs.size() > 2;
          return allowed
              ? IntervalGroup.among(inputs, graph.conditions(), false).stream()
                  .filter(group -> group.members().size() > 2)
                  .toList()
              : List.of();
        });
  }

  private MultiwayStep plan(IntervalGroup group, List<Operand> inputs) {
    Multiway algorithm =
        hints
            .multiway()
            .filter(forced -> !forced.isComposed())
            .orElseGet(() -> Multiway.classify(group.query()));
    Statistics output = cascade(inputs).statistics();
    Shares shares = shares(algorithm.dimensions(group.query()), inputs, output.rows());
    String why =
        isForced()
            ? Setting.INTERVAL_MULTIWAY.key() + " forces it"
            : switch (algorithm) {
              case RCCIS -> "colocation conditions connect all tables";
              case ALL_MATRIX -> "all conditions are sequence ones";
              case ALL_SEQ_MATRIX -> "it has colocation and sequence conditions";
              default -> "a table has several attributes";
            };
    if (algorithm == Multiway.ALL_SEQ_MATRIX
        && !isForced()
        && savedByPruning(shares, inputs) > WORTH_PRUNING) {
      algorithm = Multiway.PASM;
      why += ", and few rows have colocated partners";
    }
    int reducers =
        capacity
            .forWork(inputs.stream().mapToDouble(Operand::rows).sum(), output.rows())
            .reducers((int) shares.cells());
    BitSet columns = Operand.columnsOf(inputs);
    List<Expr> conditions =
        graph.conditions().stream()
            .filter(
                condition ->
                    Sides.within(condition, columns)
                        && inputs.stream()
                            .noneMatch(input -> Sides.within(condition, input.columns())))
            .toList();
    String cells = shares.sides().stream().map(String::valueOf).collect(Collectors.joining(" x "));
    return new MultiwayStep(
        inputs,
        group,
        new MatrixJoin(algorithm, group.query(), shares, reducers, isForced()),
        conditions,
        output,
        hints.multiway().orElse(algorithm).label(),
        why + "; " + cells + " partitions on " + reducers + " reducers");
  }

  private Shares shares(List<Component> dimensions, List<Operand> inputs, double results) {
    int slots = capacity.forWork(inputs.stream().mapToDouble(Operand::rows).sum(), results).slots();
    int cells =
        (int)
            Math.max(
                CELLS_PER_SLOT * slots,
                Math.min(MAX_CELLS_PER_SLOT * slots, results / RESULTS_PER_CELL));
    List<Double> rows = inputs.stream().map(Operand::rows).toList();
    double rowBytes =
        inputs.stream().mapToDouble(input -> input.statistics().rowBytes()).max().orElseThrow();
    // A cell must fit with room for indexes, also when one relation is most of it.
    double fitting = capacity.memoryBudget() / (6 * rowBytes * inputs.size());
    return capacity
        .forcedPartitions()
        .map(side -> Shares.uniform(dimensions, rows, side))
        .orElseGet(() -> Shares.fitted(dimensions, rows, cells, fitting));
  }

  private double savedByPruning(Shares shares, List<Operand> inputs) {
    double saved = 0;
    for (Component component : shares.dimensions()) {
      List<Integer> members = component.vertices().stream().map(Vertex::relation).toList();
      double results = cascade(members.stream().map(inputs::get).toList()).rows();
      saved +=
          members.size() == 1
              ? 0
              : members.stream()
                  .mapToDouble(
                      member ->
                          (inputs.get(member).rows() - Math.min(results, inputs.get(member).rows()))
                                  * shares.copies(member)
                              - inputs.get(member).rows())
                  .sum();
    }
    return saved;
  }

  /** What joining the inputs two by two would give. */
  private Operand cascade(List<Operand> inputs) {
    List<Operand> remaining = inputs;
    while (remaining.size() > 1) {
      remaining = JoinOrder.after(pairs.firstAsWritten(remaining), remaining);
    }
    return remaining.get(0);
  }
}
