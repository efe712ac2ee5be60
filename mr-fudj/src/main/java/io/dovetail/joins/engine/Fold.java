package io.dovetail.joins.engine;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.flow.Project;
import io.dovetail.joins.bulk.Side;
import io.dovetail.relational.aggregate.AggregateCall;
import io.dovetail.relational.aggregate.CallStates;
import io.dovetail.relational.aggregate.WeightedTotals;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * How a join aggregates its tuples in place of passing them on. Expressions are over the inputs'
 * columns, laid end to end.
 */
public sealed interface Fold extends Serializable {
  /** Those of the rows that it gives. The last is the number of tuples that a row stands for. */
  List<Type> types();

  /** Rows of the calls' states, to be merged. The last call is {@code count(*)}. */
  record Totals(WeightedTotals totals) implements Fold {
    @Override
    public List<Type> types() {
      return CallStates.types(totals.calls());
    }
  }

  /**
   * For rows of one side: some of their values, and the calls' states over their pairs. A row comes
   * from each place where it met partners.
   *
   * @param calls the last is {@code count(*)}
   * @param keepsAll whether rows without a partner come too. Then each begins with a BOOLEAN that
   *     is true if it comes nowhere else, and with its number, which is the side's last column
   */
  record ByRow(Side side, List<Expr> carried, List<AggregateCall> calls, boolean keepsAll)
      implements Fold {
    @Override
    public List<Type> types() {
      return Stream.of(
              keepsAll ? List.of(Type.BOOLEAN, Type.BIGINT) : List.<Type>of(),
              new Project(carried).types(),
              CallStates.types(calls))
          .flatMap(List::stream)
          .toList();
    }
  }
}
