package io.dovetail.planner.choose;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.planner.graph.JoinGraph;
import io.dovetail.planner.graph.Leaf;
import io.dovetail.planner.logical.Aggregate;
import io.dovetail.planner.logical.Branch;
import io.dovetail.planner.logical.Change;
import io.dovetail.planner.logical.Defined;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.logical.Scan;
import io.dovetail.planner.recognise.Sides;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Plans the scans of one walk, and brings the tables that have indexes together with the rows that
 * can probe them.
 */
final class Lookups {
  private final Draft draft;
  private final Map<Relation, IndexedTable> tables = new HashMap<>();

  /** For a table under an aggregate, which is planned before the join above it. */
  private final Map<Scan, List<IndexedTable.Prober>> offered = new HashMap<>();

  /** A table, and conditions in terms of its columns. */
  private record Target(Scan scan, List<Expr> conditions) {}

  Lookups(Draft draft) {
    this.draft = draft;
  }

  Rows scan(Leaf leaf, JoinGraph graph) {
    TableLeaf table = new TableLeaf(leaf, graph, draft);
    Rows rows = table.scan();
    if (table.table().indexes().isEmpty()) {
      return rows;
    }
    IndexedTable indexed = new IndexedTable(table, rows, draft);
    tables.put(leaf.relation(), indexed);
    rows = indexed.filtered(rows);
    for (IndexedTable.Prober prober :
        Objects.requireNonNullElse(
            offered.remove(table.relation()), List.<IndexedTable.Prober>of())) {
      rows = indexed.probed(rows, prober);
    }
    return rows;
  }

  /**
   * Whether an input with the given columns could probe the leaf, or a table that the leaf
   * aggregates.
   */
  boolean serves(Leaf leaf, JoinGraph graph, BitSet given) {
    return target(leaf, graph, given).isPresent();
  }

  /** The rows of a leaf that is a table and has not been read. */
  Rows probed(Leaf leaf, Rows current, IndexedTable.Prober prober) {
    return requireNonNull(tables.get(leaf.relation())).probed(current, prober);
  }

  /** Lets stored rows probe the table under a leaf that is about to be planned. */
  void offer(Leaf leaf, JoinGraph graph, Input source) {
    target(leaf, graph, source.operand().columns())
        .ifPresent(
            target ->
                offered
                    .computeIfAbsent(target.scan(), unused -> new ArrayList<>())
                    .add(
                        new IndexedTable.Prober(
                            source, target.conditions(), source.operand().rows())));
  }

  private Optional<Target> target(Leaf leaf, JoinGraph graph, BitSet given) {
    boolean hasIndex =
        leaf.relation()
            .nodes()
            .anyMatch(
                node ->
                    node instanceof Scan scan
                        && !draft.terms().tables().apply(scan.table()).indexes().isEmpty());
    return hasIndex
        ? target(leaf.relation(), graph.between(new Sides(leaf.columns(), given)), given)
        : Optional.empty();
  }

  private Optional<Target> target(Relation rows, List<Expr> conditions, BitSet given) {
    if (rows instanceof Scan scan) {
      return Optional.of(new Target(scan, conditions))
          .filter(
              unused ->
                  IndexedTable.serves(
                      scan, draft.terms().tables().apply(scan.table()), conditions, given));
    }
    if (!(rows instanceof Aggregate aggregate) || aggregate.keys().isEmpty()) {
      return Optional.empty();
    }
    // Conditions on the keys alone keep or drop whole groups.
    List<ColumnRef> keys = Defined.columns(aggregate.keys());
    BitSet known = (BitSet) given.clone();
    keys.forEach(key -> known.set(key.index()));
    JoinGraph inner =
        JoinGraph.of(
            new Branch(aggregate.input(), Defined.values(aggregate.keys())),
            draft.columns().copy());
    List<Expr> below =
        Change.of(Lists.zip(keys, inner.outputs()))
            .all(Lists.filter(conditions, condition -> Sides.within(condition, known)));
    return inner.leaves().stream()
        .flatMap(leaf -> target(leaf.relation(), below, given).stream())
        .findFirst();
  }
}
