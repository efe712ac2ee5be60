package io.dovetail.planner.choose;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.planner.graph.Leaf;
import io.dovetail.planner.logical.Columns;
import io.dovetail.planner.logical.Numbered;
import io.dovetail.planner.logical.Relation;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** The sides that outer joins will read again, and where all their rows were stored. */
final class KeptRows {
  /** By the column that numbers them. */
  private final Set<ColumnRef> wanted = new HashSet<>();

  private final Map<ColumnRef, Rows> stored = new HashMap<>();

  Numbered keep(Relation side, Columns columns) {
    Numbered numbered = Numbered.of(side, columns);
    wanted.add(numbered.number());
    return numbered;
  }

  boolean has(Leaf leaf) {
    return leaf.relation() instanceof Numbered numbered && wanted.contains(numbered.number());
  }

  /** Only the first time that a side is stored does it have all its rows. */
  void put(Leaf leaf, Rows rows) {
    stored.putIfAbsent(((Numbered) leaf.relation()).number(), rows);
  }

  Rows get(Numbered side) {
    return requireNonNull(stored.get(side.number()));
  }
}
