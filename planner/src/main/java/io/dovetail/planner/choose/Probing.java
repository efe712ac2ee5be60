package io.dovetail.planner.choose;

import io.dovetail.index.Lookup;
import io.dovetail.planner.graph.JoinGraph;
import io.dovetail.planner.graph.Leaf;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Scan;
import io.dovetail.planner.order.Edge;
import io.dovetail.planner.order.JoinOrder;
import io.dovetail.planner.order.Operand;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Lets the inputs of one graph's joins probe the indexes of its tables.
 *
 * @param keepsFirst whether the first input has to keep all its rows
 */
record Probing(JoinGraph graph, JoinOrder order, Lookups lookups, Draft draft, boolean keepsFirst) {
  /**
   * Whether a leaf is a table with an index that a smaller leaf, or a join of others, may come to
   * probe.
   */
  boolean isAwaited(int position, List<Input> leaves) {
    Leaf leaf = graph.leaves().get(position);
    BitSet others = new BitSet();
    Lists.without(graph.leaves(), List.of(leaf)).forEach(other -> others.or(other.columns()));
    if (unreadTable(position, leaves).isEmpty() || !lookups.serves(leaf, graph, others)) {
      return false;
    }
    if (leaves.size() > 2) {
      return true;
    }
    double probes = leaves.get(1 - position).operand().rows();
    return probes < leaves.get(position).operand().rows()
        && (probes <= Lookup.MAX_WINDOWS
            || !graph.filtersOf(graph.leaves().get(1 - position)).isEmpty());
  }

  /**
   * The inputs once each stored one has probed the tables that are still unread, where that pays.
   */
  List<Input> apply(List<Input> inputs) {
    List<Input> probed = new ArrayList<>(inputs);
    for (int position = 0; position < inputs.size(); position++) {
      Optional<Leaf> table = unreadTable(position, inputs);
      for (Input source : inputs) {
        if (table.isPresent()
            && source.operand().isStored()
            && lookups.serves(table.get(), graph, source.operand().columns())) {
          probed.set(position, probe(table.get(), probed.get(position), source));
        }
      }
    }
    return probed;
  }

  private Input probe(Leaf leaf, Input table, Input source) {
    Edge edge = order.pairs().edge(table.operand(), source.operand());
    double partners =
        draft.terms().replans()
            ? source.operand().rows()
            : order.pairs().plan(edge).result().rows();
    Rows rows =
        lookups.probed(
            leaf, table.rows(), new IndexedTable.Prober(source, edge.conditions(), partners));
    return rows.equals(table.rows())
        ? table
        : table.with(rows.statistics()).with(rows).thinnedBy(source);
  }

  private Optional<Leaf> unreadTable(int position, List<Input> inputs) {
    Operand operand = inputs.get(position).operand();
    return graph.leaves().stream()
        .filter(
            leaf ->
                leaf.relation() instanceof Scan
                    && leaf.columns().equals(operand.columns())
                    && operand.state() == Operand.State.MAPPED
                    && !(keepsFirst && position == 0))
        .findFirst();
  }
}
