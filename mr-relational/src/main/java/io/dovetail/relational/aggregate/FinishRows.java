package io.dovetail.relational.aggregate;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.RadixOrder;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.flow.BlockFunction;
import io.dovetail.core.flow.Project;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * Completes the rows that a join has aggregated its pairs for.
 *
 * @param toResults whether each row is a whole group; else states are passed on, to be merged
 */
public record FinishRows(List<Expr> keys, List<Part> parts, boolean toResults)
    implements BlockFunction {
  /**
   * One call.
   *
   * @param state the column at which its state from the pairs starts; negative if it has none
   * @param call adds the row itself, as an outer join does for one without a partner
   */
  public record Part(AggregateCall call, int state, boolean addsRow) implements Serializable {}

  public List<Type> types() {
    List<AggregateCall> calls = parts.stream().map(Part::call).toList();
    return toResults
        ? new Aggregation(keys, calls).types()
        : new PartialLayout(keys, calls).types();
  }

  @Override
  public Block apply(Block block) {
    int rows = block.rows();
    int[] groups = RadixOrder.identity(rows);
    List<Column> columns = new ArrayList<>(new Project(keys).apply(block).columns());
    for (Part part : parts) {
      AggregateCall call = part.call();
      Accumulator accumulator = Accumulator.of(call);
      List<Column> states =
          part.state() < 0
              ? List.of()
              : block
                  .columns()
                  .subList(part.state(), part.state() + accumulator.stateTypes().size());
      if (!part.addsRow() && !toResults) {
        columns.addAll(states);
      } else if (states.isEmpty()
          && call.function() == AggregateFunction.ANY_VALUE
          && call.filter() == null) {
        columns.add(call.arguments().get(0).evaluate(block));
      } else {
        accumulator.grow(rows);
        if (!states.isEmpty()) {
          accumulator.merge(groups, states, rows);
        }
        if (part.addsRow()) {
          accumulator.addRows(call, groups, block);
        }
        columns.addAll(
            toResults ? List.of(accumulator.results(0, rows)) : accumulator.states(0, rows));
      }
    }
    return new Block(rows, columns);
  }
}
