package io.dovetail.sql.bind;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.function.Coercion;
import io.dovetail.planner.logical.Aggregate;
import io.dovetail.planner.logical.Branch;
import io.dovetail.planner.logical.Defined;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Project;
import io.dovetail.planner.logical.Relation;
import io.dovetail.sql.syntax.Alias;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A bound query. Its rows may have more columns than it shows. */
record Bound(Relation rows, List<Output> outputs) {
  Branch branch() {
    return new Branch(rows, Lists.map(outputs, Output::column));
  }

  List<Expr> operands() {
    return Lists.map(outputs, Output::operand);
  }

  Bound over(Relation other) {
    return new Bound(other, outputs);
  }

  Bound renamed(Alias alias) {
    return new Bound(rows, Output.renamed(outputs, alias));
  }

  /** Each row once. */
  Bound distinct(Context context) {
    List<Output> keys =
        Lists.map(
            outputs, output -> context.copy(output, context.columns().describe(output.column())));
    return new Bound(
        new Aggregate(
            rows,
            IntStream.range(0, keys.size())
                .mapToObj(i -> new Defined<Expr>(keys.get(i).column(), outputs.get(i).column()))
                .toList(),
            List.of()),
        keys);
  }

  /** With each GEOGRAPHY as a GEOMETRY, so that no format needs to know both. */
  Bound withGeometries(Context context) {
    List<Defined<Expr>> casts = new ArrayList<>();
    List<Output> shown = new ArrayList<>();
    for (Output output : outputs) {
      ColumnRef column = output.column();
      if (column.type() == Type.GEOGRAPHY) {
        column = context.columns().create(output.name(), Type.GEOMETRY);
        casts.add(new Defined<>(column, Coercion.cast(output.column(), Type.GEOMETRY)));
      }
      shown.add(new Output(output.name(), column, output.typing()));
    }
    return casts.isEmpty() ? this : new Bound(Project.extending(rows, casts), shown);
  }
}
