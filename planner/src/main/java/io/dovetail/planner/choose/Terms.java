package io.dovetail.planner.choose;

import io.dovetail.index.Index;
import io.dovetail.planner.order.Capacity;
import io.dovetail.planner.order.Hints;
import java.util.List;
import java.util.function.Function;

/**
 * What a query is planned under.
 *
 * @param tables by lower-case name
 * @param replans whether the plan will be chosen again after each task. If not, every table is
 *     sampled
 * @param firstStage the id of the query's first stage
 */
public record Terms(
    Function<String, Table> tables,
    Capacity capacity,
    Hints hints,
    boolean replans,
    int firstStage) {
  /** What is known of a table before it is read. Its bytes are given only if it has indexes. */
  public record Table(String format, double rows, double bytes, List<Index> indexes) {}
}
