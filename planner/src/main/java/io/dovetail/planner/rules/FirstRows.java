package io.dovetail.planner.rules;

import io.dovetail.planner.logical.Columns;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Project;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.logical.Sort;
import java.util.List;
import java.util.Optional;

/**
 * A subquery that ends with ORDER BY and LIMIT, over rows whose conditions can be lifted.
 *
 * @param sort over those rows
 * @param above the projections over the sort, the lowest first
 */
record FirstRows(Lifted input, Sort sort, List<Project> above) {
  static Optional<FirstRows> of(Relation left, Relation subquery, Columns columns) {
    if (subquery instanceof Project project) {
      return of(left, project.input(), columns)
          .map(first -> new FirstRows(first.input, first.sort, Lists.append(first.above, project)));
    }
    if (subquery instanceof Sort sort && sort.limit().orElse(0) > 0 && !sort.order().isEmpty()) {
      return new LiftConditions(left.ids(), columns)
          .of(sort.input())
          .map(
              input ->
                  new FirstRows(
                      input, sort.with(List.of(input.rows()), input.inlining()), List.of()));
    }
    return Optional.empty();
  }
}
