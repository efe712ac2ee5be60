package io.dovetail.planner.run;

import io.dovetail.core.expr.Expr;
import io.dovetail.core.store.Dataset;
import io.dovetail.joins.engine.Side;
import io.dovetail.planner.estimate.Statistics;
import io.dovetail.planner.graph.JoinGraph;
import io.dovetail.planner.graph.Layout;
import io.dovetail.planner.graph.Leaf;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.order.Edge;
import io.dovetail.planner.order.Hints;
import io.dovetail.planner.order.JoinOrder;
import io.dovetail.planner.order.JoinStep;
import io.dovetail.planner.order.Operand;
import io.dovetail.planner.order.Step;
import io.dovetail.planner.report.Stage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs the joins of one graph: measures inputs, chooses a join, and puts its result in place of its
 * inputs (Pavlopoulou et al., "Revisiting Runtime Dynamic Optimization for Join Queries", 2022).
 *
 * <p>A join is only set up here. It runs when a later choice needs its rows stored, and until then
 * further broadcast joins are fused onto it. Whatever has just been measured leads to a new choice.
 */
final class JoinLoop {
  /** A table smaller than this is stored at once: no filter could save as much as a job costs. */
  private static final double WORTH_DEFERRING_ROWS = 2000;

  private final JoinGraph graph;
  private final QueryContext context;
  private final Hints.Planner planner;
  private final JoinOrder order;
  private final Materializer materializer;
  private final StepRunner steps;
  private final SidewaysFilters filters;
  private final TileSemiJoin tiles;
  private final BiConsumer<Leaf, Input> kept;
  private List<Input> inputs;
  private List<Input> measured = List.of();
  private @Nullable Step last;

  /** Tells {@code kept} of each leaf that an outer join will read again, once it is stored. */
  JoinLoop(
      JoinGraph graph,
      List<Input> leaves,
      QueryContext context,
      Stages stages,
      BiConsumer<Leaf, Input> kept) {
    this.kept = kept;
    this.graph = graph;
    this.context = context;
    this.planner = context.hints().planner();
    this.order = context.joinOrder(graph);
    this.materializer = new Materializer(stages, stages.nextPart(), context.configuration());
    this.steps = new StepRunner(graph, stages, materializer, context);
    this.filters = new SidewaysFilters(graph, stages, context);
    this.tiles = new TileSemiJoin(graph, stages);
    this.inputs = leaves;
  }

  /** The graph's outputs. The last join has not run yet, so that more can be fused into it. */
  Rows run() throws IOException {
    if (inputs.size() > 1) {
      measureLeaves();
      measured = inputs;
    }
    while (inputs.size() > 1) {
      Optional<Input> empty =
          inputs.stream()
              .filter(input -> input.operand().isStored() && input.dataset().rows() == 0)
              .findFirst();
      if (empty.isPresent()) {
        return Rows.of(
            new Dataset(new Layout(graph.outputs()).types(), List.of()),
            empty.get().rows().makers());
      }
      advance();
    }
    return outputs(graph.outputs());
  }

  void warnIfEmpty() throws IOException {
    List<Stage> fused = inputs.get(0).rows().fused();
    if (inputs.size() > 1 || (!fused.isEmpty() && fused.get(fused.size() - 1).outputRows() == 0)) {
      new EmptyJoins(graph, measured, context.configuration())
          .warnings()
          .forEach(context.warnings());
    }
  }

  /** Whether all was joined, last by a broadcast of the given side. */
  boolean endedHolding(Side side) {
    return inputs.size() == 1
        && last instanceof JoinStep step
        && !step.shuffles()
        && step.distribution().held() == side;
  }

  /** Some of the outputs, once all is joined. */
  Rows outputs(List<Expr> wanted) {
    return inputs.get(0).rows().with(inputs.get(0).pipeline(new Layout(wanted)));
  }

  /** Stores the leaves in one job, except large tables that a smaller one's keys may yet shrink. */
  private void measureLeaves() throws IOException {
    List<Integer> now = new ArrayList<>();
    List<Input> sampled = new ArrayList<>(inputs);
    for (int position = 0; position < inputs.size(); position++) {
      Optional<Input> direct =
          planner == Hints.Planner.DYNAMIC && inputs.size() == 2 && readsTableAlone(position)
              ? DirectScan.of(
                  graph,
                  position,
                  inputs.get(position),
                  Needs.edges(position, operands(), order).get(0),
                  context)
              : Optional.empty();
      if (direct.isPresent()) {
        sampled.set(position, direct.get());
        continue;
      }
      boolean deferred = planner != Hints.Planner.WRITTEN && canWait(position);
      Leaf leaf = graph.leaves().get(position);
      if (leaf.relation() instanceof Relation.Scan
          && (deferred || planner == Hints.Planner.STATIC)) {
        Input input = inputs.get(position);
        sampled.set(
            position,
            input.with(
                input
                    .operand()
                    .with(
                        TableSampler.estimate(
                            graph,
                            leaf,
                            Needs.of(position, operands(), order).equalKeys(),
                            context))));
      }
      if (!deferred) {
        now.add(position);
      }
    }
    inputs = sampled;
    store(now);
    IntStream.range(0, inputs.size())
        .filter(i -> graph.leaves().get(i).isKept())
        .forEach(i -> kept.accept(graph.leaves().get(i), inputs.get(i)));
  }

  /** Whether a leaf is a table that no other leaf reads, so that they could share a pass. */
  private boolean readsTableAlone(int position) {
    return graph.leaves().get(position).relation() instanceof Relation.Scan scan
        && graph.leaves().stream()
                .filter(
                    leaf ->
                        leaf.relation() instanceof Relation.Scan other
                            && other.table().equals(scan.table()))
                .count()
            == 1;
  }

  private boolean canWait(int position) {
    Operand operand = inputs.get(position).operand();
    return readsTableAlone(position)
        && operand.rows() >= WORTH_DEFERRING_ROWS
        && Needs.edges(position, operands(), order).stream()
            .anyMatch(
                edge -> {
                  Operand other = edge.operand(edge.sideOf(operand).other());
                  boolean filtered =
                      !graph
                          .filtersOf(graph.leaves().get(JoinOrder.position(other, operands())))
                          .isEmpty();
                  return !edge.equalKeys().isEmpty()
                      && 2 * other.rows() <= operand.rows()
                      && (filtered || edge.methods().size() == 1);
                });
  }

  private void advance() throws IOException {
    JoinOrder.Choice choice = order.next(operands());
    Step step = choice.step();
    List<Integer> positions = JoinOrder.positions(step, operands());
    List<Integer> unmeasured =
        IntStream.range(0, positions.size())
            .filter(i -> step.needsStored(i) && !step.inputs().get(i).isStored())
            .mapToObj(positions::get)
            .toList();
    if (!unmeasured.isEmpty()) {
      store(unmeasured);
      return;
    }
    if (step instanceof JoinStep join && !join.shuffles() && correctedOverload(join)) {
      return;
    }
    last = step;
    List<Input> joined = new ArrayList<>();
    for (int position : positions) {
      joined.add(filtered(position));
    }
    if (planner == Hints.Planner.DYNAMIC && step instanceof JoinStep join) {
      joined = tiles.apply(join, joined);
    }
    inputs = JoinOrder.replace(inputs, positions, steps.join(choice, joined));
    if (planner == Hints.Planner.WRITTEN && inputs.size() > 1) {
      store(List.of(Collections.min(positions)));
    }
  }

  /** A static plan keeps its estimates, unless one would have every task run out of memory. */
  private boolean correctedOverload(JoinStep step) {
    int position = JoinOrder.position(step.edge().operand(step.distribution().held()), operands());
    Input held = inputs.get(position);
    Statistics believed = held.operand().statistics();
    double bytes = (double) held.dataset().memoryBytes();
    if (bytes <= 2 * believed.bytes() || 4 * bytes <= context.capacity().memoryBudget()) {
      return false;
    }
    double rows = (double) held.dataset().rows();
    inputs =
        JoinOrder.replace(
            inputs,
            List.of(position),
            held.with(
                held.operand()
                    .with(
                        new Statistics(rows, bytes / rows, believed.samples(), believed.keys()))));
    return true;
  }

  private Input filtered(int position) throws IOException {
    Input input = inputs.get(position);
    if (planner == Hints.Planner.DYNAMIC) {
      for (Edge edge : Needs.edges(position, operands(), order)) {
        Side side = edge.sideOf(inputs.get(position).operand());
        input =
            filters.apply(
                input,
                inputs.get(JoinOrder.position(edge.operand(side.other()), operands())),
                edge,
                side);
      }
    }
    return input;
  }

  private void store(List<Integer> positions) throws IOException {
    List<Materializer.Order> orders = new ArrayList<>();
    for (int position : positions) {
      Input input = filtered(position);
      Needs needs = Needs.of(position, operands(), order);
      BitSet columns = input.operand().columns();
      Set<Expr> computed = new HashSet<>(needs.keyParts());
      computed.addAll(input.layout().columns());
      // Keys first, so that the two sides of a self-join lay their columns out alike.
      Layout layout =
          new Layout(List.copyOf(needs.keyParts()))
              .with(Layout.carrying(columns, graph.usesBeyond(columns), computed).columns());
      boolean whole =
          graph.leaves().stream().anyMatch(leaf -> leaf.isKept() && leaf.columns().equals(columns));
      orders.add(
          new Materializer.Order(
              input, whole ? layout.with(input.layout().columns()) : layout, needs));
    }
    List<Input> stored = materializer.store(orders);
    for (int i = 0; i < positions.size(); i++) {
      Statistics before = inputs.get(positions.get(i)).operand().statistics();
      Input input = stored.get(i);
      // A subquery has no base statistics, so even a static plan takes its measured ones.
      boolean keepsEstimates = planner == Hints.Planner.STATIC && !before.samples().isEmpty();
      inputs =
          JoinOrder.replace(
              inputs,
              List.of(positions.get(i)),
              keepsEstimates ? input.with(input.operand().with(before)) : input);
    }
  }

  private List<Operand> operands() {
    return inputs.stream().map(Input::operand).toList();
  }
}
