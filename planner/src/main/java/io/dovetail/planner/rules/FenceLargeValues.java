package io.dovetail.planner.rules;

import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Expr;
import io.dovetail.planner.logical.Columns;
import io.dovetail.planner.logical.Numbered;
import io.dovetail.planner.logical.Project;
import io.dovetail.planner.logical.Relation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Later steps put a column's expression in each place that reads it. A chain of subqueries that
 * each read a column twice would so double it at every link. Once it is large, the rows are
 * numbered, which no expression is moved across.
 */
final class FenceLargeValues {
  private static final long MOST_CALLS = 1000;

  private final Map<Expr, Long> sizes = new HashMap<>();
  private final Columns columns;

  private FenceLargeValues(Columns columns) {
    this.columns = columns;
  }

  static Relation apply(Relation plan, Columns columns) {
    return plan.rewrite(new FenceLargeValues(columns)::fence);
  }

  private Relation fence(Relation node) {
    if (!(node instanceof Project project)) {
      return node;
    }
    Relation input = project.input();
    if (project.expressions().stream()
            .anyMatch(value -> value instanceof Call && copied(value) > MOST_CALLS)
        && input.outerColumns().isEmpty()) {
      input.columns().forEach(sizes::remove);
      input = Numbered.of(input, columns);
    }
    project.outputs().forEach(output -> sizes.put(output.column(), size(output.value(), 1)));
    return project.with(List.of(input));
  }

  private long copied(Expr value) {
    return size(value, 0);
  }

  /** With its columns written out. Each of its own calls counts as given. */
  private long size(Expr value, long perCall) {
    return value instanceof Call call
        ? perCall + call.arguments().stream().mapToLong(argument -> size(argument, perCall)).sum()
        : sizes.getOrDefault(value, 0L);
  }
}
