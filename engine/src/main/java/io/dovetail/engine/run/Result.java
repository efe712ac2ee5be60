package io.dovetail.engine.run;

import io.dovetail.core.store.Dataset;
import io.dovetail.joins.engine.Summary;
import io.dovetail.joins.engine.SummaryRequest;
import io.dovetail.planner.estimate.Sample;
import io.dovetail.planner.estimate.Statistics;
import java.util.List;
import java.util.Map;

/**
 * Rows that a task has stored, with what it measured of them.
 *
 * @param summaries by their request, over the query's columns
 */
record Result(Dataset rows, Statistics statistics, Map<SummaryRequest<?, ?>, Summary> summaries) {
  /** Of which only the size is known. */
  static Result of(Dataset rows) {
    return of(rows, List.of());
  }

  static Result of(Dataset rows, List<Sample> samples) {
    return new Result(
        rows,
        new Statistics(
            (double) rows.rows(),
            (double) rows.memoryBytes() / Math.max(1, rows.rows()),
            samples,
            Map.of()),
        Map.of());
  }
}
