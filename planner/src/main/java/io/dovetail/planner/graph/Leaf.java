package io.dovetail.planner.graph;

import io.dovetail.planner.logical.Relation;
import java.util.BitSet;

/**
 * An input of a join graph: a table, or a subquery that has to run by itself.
 *
 * @param columns the ids of its columns, or if it has none an id that stands for it
 */
public record Leaf(Relation relation, BitSet columns) {
  public String label() {
    return relation.label();
  }
}
