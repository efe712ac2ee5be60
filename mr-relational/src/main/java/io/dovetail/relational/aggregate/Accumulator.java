package io.dovetail.relational.aggregate;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Selection;
import io.dovetail.core.flow.Project;
import java.util.Arrays;
import java.util.List;

/**
 * One aggregate's running values for some groups, numbered from 0. A group's <em>state</em> is what
 * it has seen so far, as a row that can be shuffled or spilled and then merged with others.
 *
 * <p>Merging keeps order: the rows of a merged state count as following those that the group has,
 * which is also the order in which rows are added. It is exact, except that sums and statistics in
 * DOUBLEs may differ in their last digits. Reading states or results changes nothing, so more rows
 * may follow.
 */
public interface Accumulator {
  /** Whether an accumulator alone computes the call; otherwise use {@link Aggregation#over}. */
  static boolean computes(AggregateCall call) {
    return !Feed.isNeededBy(call);
  }

  /**
   * Without room for any group. It heeds neither DISTINCT nor ORDER BY, and percentiles and the
   * mode have none.
   */
  static Accumulator of(AggregateCall call) {
    return Accumulators.of(call);
  }

  List<Type> stateTypes();

  /** Makes room for this many groups, which must be no fewer than before. New groups are empty. */
  void grow(int capacity);

  /** The memory that this many groups use. */
  long bytes(int groups);

  /** Adds each row that passes the call's filter to its group; no other row is evaluated. */
  default void addRows(AggregateCall call, int[] groups, Block input) {
    Expr filter = call.filter();
    if (filter == null) {
      add(groups, new Project(call.arguments()).apply(input).columns(), input.rows());
      return;
    }
    int[] rows = Selection.passing(List.of(filter), input);
    if (rows.length > 0) {
      int[] theirGroups = new int[rows.length];
      Arrays.setAll(theirGroups, i -> groups[rows[i]]);
      add(
          theirGroups,
          call.arguments().stream()
              .map(argument -> Selection.evaluate(argument, input, rows, rows.length))
              .toList(),
          rows.length);
    }
  }

  /** Adds each row's values of the call's arguments to the row's group. */
  void add(int[] groups, List<Column> arguments, int rows);

  /** As {@link #add}, when every row's group is 0. */
  default void addToOnlyGroup(int[] zeros, List<Column> arguments, int rows) {
    add(zeros, arguments, rows);
  }

  /** Merges each row's state into the row's group, unless the state's first column is NULL. */
  void merge(int[] groups, List<Column> states, int rows);

  /** The states of the groups from {@code from} up to {@code to}. */
  List<Column> states(int from, int to);

  /** The results of the groups from {@code from} up to {@code to}. */
  Column results(int from, int to);
}
