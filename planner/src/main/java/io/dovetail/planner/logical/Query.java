package io.dovetail.planner.logical;

import io.dovetail.core.data.Field;
import java.util.List;
import java.util.Set;

/**
 * A whole query's logical plan.
 *
 * @param result ordered if its rows are a {@link Sort}'s, with at most projections and filters
 *     above
 * @param fields the result's headers and types
 * @param untyped the positions of those that have no value, and so no type of their own
 */
public record Query(Branch result, List<Field> fields, Set<Integer> untyped, Columns columns) {
  public Query with(Branch other) {
    return new Query(other, fields, untyped, columns);
  }
}
