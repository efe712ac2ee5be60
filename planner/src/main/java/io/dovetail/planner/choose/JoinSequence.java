package io.dovetail.planner.choose;

import io.dovetail.core.expr.Expr;
import io.dovetail.joins.bulk.Side;
import io.dovetail.planner.estimate.Statistics;
import io.dovetail.planner.graph.JoinGraph;
import io.dovetail.planner.graph.Layout;
import io.dovetail.planner.graph.Leaf;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Scan;
import io.dovetail.planner.order.Edge;
import io.dovetail.planner.order.Hints;
import io.dovetail.planner.order.JoinOrder;
import io.dovetail.planner.order.JoinStep;
import io.dovetail.planner.order.Needs;
import io.dovetail.planner.order.Operand;
import io.dovetail.planner.order.Step;
import io.dovetail.planner.order.UnionStep;
import io.dovetail.planner.physical.Node;
import io.dovetail.planner.physical.PhysicalPlan;
import io.dovetail.planner.recognise.Recognisers;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Plans the joins of one graph: measures inputs, chooses a join, and puts its result in place of
 * its inputs (Pavlopoulou et al., "Revisiting Runtime Dynamic Optimization for Join Queries",
 * 2022).
 *
 * <p>A join's rows are stored only when a later choice needs them so, and until then further
 * broadcast joins are fused onto it. Whatever has just been stored leads to a new choice.
 */
final class JoinSequence {
  /** A table smaller than this is stored at once: no filter could save as much as a job costs. */
  private static final double WORTH_DEFERRING_ROWS = 2000;

  private final JoinGraph graph;
  private final Draft draft;
  private final KeptRows kept;
  private final Probing probing;
  private final JoinOrder order;
  private final boolean asWritten;
  private final boolean keepsFirst;
  private List<Input> inputs = List.of();

  /**
   * With {@code keepsFirst} there are two leaves, and one plain join gets every row of the first.
   */
  JoinSequence(JoinGraph graph, Draft draft, KeptRows kept, Lookups lookups, boolean keepsFirst) {

    this.keepsFirst = keepsFirst;
    Hints hints = draft.terms().hints();
    this.graph = graph;
    this.draft = draft;
    this.kept = kept;
    this.order = draft.once(() -> new JoinOrder(graph, Recognisers.ALL, draft.capacity(), hints));
    this.probing = new Probing(graph, order, lookups, draft, keepsFirst);
    this.asWritten = hints.planner() == Hints.Planner.WRITTEN;
  }

  /** Rows from which the graph's outputs can be computed. */
  Rows join(List<Rows> leaves) {
    inputs =
        IntStream.range(0, leaves.size())
            .mapToObj(i -> Input.of(leaf(i).label(), leaf(i).columns(), leaves.get(i)))
            .toList();
    measureLeaves();
    List<PhysicalPlan.Joined.Leaf> measured =
        Lists.map(
            inputs,
            input ->
                new PhysicalPlan.Joined.Leaf(
                    input.operand(),
                    input.layout(),
                    input.operand().isStored()
                        ? OptionalInt.of(input.rows().result())
                        : OptionalInt.empty()));
    while (inputs.size() > 1) {
      for (Input input : inputs) {
        if (!keepsFirst && draft.isKnownEmpty(input.rows().node())) {
          draft.add(new PhysicalPlan.Joined(graph, measured, OptionalInt.empty()));
          Layout none = new Layout(graph.outputs());
          return new Rows(
              new Node.Constants(none.types(), List.of()),
              none,
              Statistics.guessed(0, none.types()),
              Operand.State.MAPPED,
              input.rows().makers());
        }
      }
      advance();
    }
    Rows joined = inputs.get(0).rows();
    draft.add(new PhysicalPlan.Joined(graph, measured, OptionalInt.of(joined.makers().get(0))));
    return joined;
  }

  /** Stores the leaves in one job, except large tables that a smaller one's keys may yet shrink. */
  private void measureLeaves() {
    List<Integer> now = new ArrayList<>();
    List<Integer> awaiting = new ArrayList<>();
    List<Input> sampled = new ArrayList<>(inputs);
    for (int position = 0; position < inputs.size(); position++) {
      Input input = inputs.get(position);
      if (input.operand().isStored()) {
        Set<Expr> keys = Needs.of(position, operands(), order).equalKeys();
        sampled.set(
            position,
            input.with(draft.once(() -> input.operand().statistics().withSampledKeys(keys))));
        continue;
      }
      Optional<Input> direct =
          !asWritten
                  && inputs.size() == 2
                  && !probing.isAwaited(0, inputs)
                  && !probing.isAwaited(1, inputs)
                  && readsTableAlone(position)
              ? table(position).direct(input, Needs.edges(position, operands(), order).get(0))
              : Optional.empty();
      if (direct.isPresent()) {
        sampled.set(position, direct.get());
        continue;
      }
      if (probing.isAwaited(position, inputs)) {
        awaiting.add(position);
        continue;
      }
      boolean deferred = !asWritten && canWait(position);
      if (leaf(position).relation() instanceof Scan && (deferred || !draft.terms().replans())) {
        sampled.set(position, sampled(position));
      }
      if (!deferred) {
        now.add(position);
      }
    }
    inputs = sampled;
    if (!now.isEmpty()) {
      store(now);
    }
    IntStream.range(0, inputs.size())
        .filter(i -> kept.has(leaf(i)))
        .forEach(i -> kept.put(leaf(i), inputs.get(i).rows()));
    inputs = probing.apply(inputs);
    for (int position : awaiting) {
      // Once it is probed, its sample could only help to choose among several joins.
      if (inputs.size() > 2 || inputs.get(position).filteredBy().isEmpty()) {
        Input table = sampled(position);
        double share =
            Math.min(
                1, inputs.get(position).operand().rows() / Math.max(1, table.operand().rows()));
        inputs =
            JoinOrder.replace(
                inputs,
                List.of(position),
                table.filteredBy().isEmpty()
                    ? table
                    : table.with(table.operand().statistics().thinned(share)));
      }
    }
  }

  private Input sampled(int position) {
    return table(position)
        .sampled(Needs.of(position, operands(), order).equalKeys())
        .map(inputs.get(position)::with)
        .orElse(inputs.get(position));
  }

  /** Whether a leaf is a table that no other leaf reads, so that they could share a pass. */
  private boolean readsTableAlone(int position) {
    return leaf(position).relation() instanceof Scan scan
        && graph.leaves().stream()
                .filter(
                    leaf ->
                        leaf.relation() instanceof Scan other && other.table().equals(scan.table()))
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
                      !graph.filtersOf(leaf(JoinOrder.position(other, operands()))).isEmpty();
                  return !edge.equalKeys().isEmpty()
                      && 2 * other.rows() <= operand.rows()
                      && (filtered || edge.methods().size() == 1);
                });
  }

  private void advance() {
    inputs = probing.apply(inputs);
    JoinOrder.Choice choice =
        draft.once(
            () ->
                keepsFirst
                    ? order.plain(operands())
                    : order.next(operands(), !draft.isProvisional()));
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
    List<Input> joined = Lists.map(positions, this::filtered);
    if (!keepsFirst && !asWritten && step instanceof JoinStep pair) {
      joined = new TileFilter(draft).apply(pair, joined);
    }
    Input result =
        step instanceof UnionStep union
            ? new UnionStage(graph, draft).plan(union, choice.weighed(), joined)
            : new JoinStage(graph, draft, !keepsFirst).plan(choice, joined);
    inputs = JoinOrder.replace(inputs, positions, result);
    if (asWritten && inputs.size() > 1) {
      store(List.of(Collections.min(positions)));
    }
  }

  private Input filtered(int position) {
    Input input = inputs.get(position);
    if (!asWritten && !isKept(input) && !(keepsFirst && position == 0)) {
      for (Edge edge : Needs.edges(position, operands(), order)) {
        Side side = edge.sideOf(input.operand());
        input =
            new BloomFilter(draft)
                .apply(
                    input,
                    inputs.get(JoinOrder.position(edge.operand(side.other()), operands())),
                    edge,
                    side);
      }
    }
    return input;
  }

  private void store(List<Integer> positions) {
    List<Rows> outputs = new ArrayList<>();
    List<Optional<Needs>> measures = new ArrayList<>();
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
      outputs.add(
          input
              .rows()
              .select((isKept(input) ? layout.with(input.layout().columns()) : layout).columns()));
      measures.add(Optional.of(needs));
    }
    List<Rows> stored = draft.store(outputs, measures);
    for (int i = 0; i < positions.size(); i++) {
      inputs =
          JoinOrder.replace(
              inputs,
              List.of(positions.get(i)),
              inputs.get(positions.get(i)).stored(stored.get(i)));
    }
  }

  private boolean isKept(Input input) {
    return graph.leaves().stream()
        .anyMatch(leaf -> kept.has(leaf) && leaf.columns().equals(input.operand().columns()));
  }

  private Leaf leaf(int position) {
    return graph.leaves().get(position);
  }

  private TableLeaf table(int position) {
    return new TableLeaf(leaf(position), graph, draft);
  }

  private List<Operand> operands() {
    return Lists.map(inputs, Input::operand);
  }
}
