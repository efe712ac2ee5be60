package io.dovetail.planner.physical;

import io.dovetail.core.data.Block;
import io.dovetail.core.expr.Expr;
import io.dovetail.index.Index;
import io.dovetail.index.Probe;
import io.dovetail.planner.estimate.Statistics;
import io.dovetail.planner.graph.Layout;
import io.dovetail.planner.logical.Columns;
import io.dovetail.planner.logical.Name;
import io.dovetail.planner.logical.Recursion;
import io.dovetail.planner.order.Needs;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** Work that has to end before what comes after it can start. */
public sealed interface Task {
  /** One job for all the outputs that map tasks make, and one for each of the others. */
  record Store(List<Output> outputs) implements Task {}

  /**
   * Rows to store as a result.
   *
   * @param needs if present, the same pass samples the rows, and measures and summarizes these
   */
  record Output(int result, Node rows, Layout layout, Optional<Needs> needs, Statistics expected) {}

  /**
   * A job that stores the rows whose first column is true as one result and the others as another,
   * both without that column.
   */
  record Split(int whereTrue, int whereFalse, Node rows) implements Task {}

  /**
   * A job that runs an outer join's inner one, and notes which rows found a partner.
   *
   * @param pairs {@code width} columns, then a row number of each kept side
   * @param stores whether those columns are stored as the result
   */
  record NotePartners(int result, Node pairs, int width, int sides, boolean stores)
      implements Task {}

  /**
   * The driver makes a Bloom filter of some stored keys, and tries it on a sample of other rows.
   *
   * @param targetKeys over the rows that it will be applied to
   * @param sampleKeys the same over the sample
   */
  record BuildFilter(
      int result,
      int source,
      List<Expr> sourceKeys,
      List<Expr> targetKeys,
      Block sample,
      List<Expr> sampleKeys)
      implements Task {}

  /**
   * The driver finds the sections of an index that the probes of stored rows reach; without rows,
   * those of constants.
   */
  record LookUp(int result, Index index, OptionalInt source, List<Probe> probes) implements Task {}

  /**
   * Plans and runs a recursion's step for as long as it gives rows. The result has those of all
   * rounds.
   *
   * @param named the results that the step can read: under its own names, the seed's and the first
   *     round's
   */
  record Repeat(
      int result, int stage, Recursion recursion, Map<Name, Integer> named, Columns columns)
      implements Task {}
}
