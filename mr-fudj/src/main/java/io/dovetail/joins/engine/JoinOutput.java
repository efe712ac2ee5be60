package io.dovetail.joins.engine;

import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Expr;
import io.dovetail.joins.bulk.Side;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What becomes of joined rows. Columns are numbered through the inputs, laid end to end.
 *
 * @param firstColumns the number of each input's first column
 * @param conditions what the rows must pass besides the join itself
 * @param columns those to pass on
 * @param fold if there is one, its rows are passed on instead
 */
public record JoinOutput(
    List<Integer> firstColumns, List<Expr> conditions, List<Integer> columns, @Nullable Fold fold)
    implements Serializable {
  public JoinOutput(List<Integer> firstColumns, List<Expr> conditions, List<Integer> columns) {
    this(firstColumns, conditions, columns, null);
  }

  /** For a join of two sides. */
  public JoinOutput(int leftWidth, List<Expr> conditions, List<Integer> columns) {
    this(List.of(0, leftWidth), conditions, columns);
  }

  public List<Type> types(List<List<Type>> inputs) {
    return fold != null
        ? fold.types()
        : columns.stream()
            .map(column -> inputs.get(inputOf(column)).get(positionOf(column)))
            .toList();
  }

  public JoinOutput with(Fold folded) {
    return new JoinOutput(firstColumns, conditions, List.of(), folded);
  }

  /** Unless it folds by row. */
  public Tuples.Wide open(Runnable progress, BlockSink next) {
    return fold instanceof Fold.Totals totals
        ? new TupleWeights(totals.totals(), progress, next)
        : new TupleBuffer(this, progress, next);
  }

  /** Whether each row of the side has to come out, also without a partner. */
  public boolean keepsAll(Side side) {
    return fold instanceof Fold.ByRow byRow && byRow.keepsAll() && byRow.side() == side;
  }

  int inputOf(int column) {
    int input = firstColumns.size() - 1;
    while (firstColumns.get(input) > column) {
      input--;
    }
    return input;
  }

  int positionOf(int column) {
    return column - firstColumns.get(inputOf(column));
  }
}
