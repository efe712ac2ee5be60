package io.dovetail.planner.estimate;

import io.dovetail.core.data.Block;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.flow.Project;
import io.dovetail.planner.graph.Layout;
import io.dovetail.planner.logical.Lists;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Some rows of an input, in random order. */
public record Sample(Layout layout, Block rows) {

  public boolean covers(List<Expr> expressions) {
    return expressions.stream().allMatch(layout::canBind);
  }

  /** The values of the expressions for the sampled rows. */
  public Block evaluate(List<Expr> expressions) {
    return new Project(layout.bind(expressions)).apply(rows);
  }

  /** The mean size of a column, if it is one of the sample's. */
  OptionalDouble bytesOf(Expr column) {
    int position = layout.columns().indexOf(column);
    return position < 0 || rows.rows() == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of((double) rows.column(position).bytes() / rows.rows());
  }

  /** At most {@code count} rows, from the start or from the end. */
  Sample part(int count, boolean fromEnd) {
    int kept = Math.min(count, rows.rows());
    return new Sample(
        layout, fromEnd ? rows.slice(rows.rows() - kept, rows.rows()) : rows.slice(0, kept));
  }

  /** Those of the columns that it has, under their new names. */
  Sample renamed(List<Expr> columns, List<Expr> names) {
    List<Integer> kept =
        IntStream.range(0, columns.size())
            .filter(i -> layout.columns().contains(columns.get(i)))
            .boxed()
            .toList();
    return new Sample(
        new Layout(Lists.map(kept, names::get)),
        rows.select(Lists.map(kept, i -> layout.columns().indexOf(columns.get(i)))));
  }
}
