package io.dovetail.planner.run;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Expr;
import io.dovetail.joins.engine.SummaryRequest;
import io.dovetail.planner.estimate.Sample;
import io.dovetail.planner.graph.JoinGraph;
import io.dovetail.planner.graph.Leaf;
import io.dovetail.planner.order.Edge;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Lets the last join read a table straight from its files. Storing it first would only serve to
 * measure and summarize it, which a sample does well enough where no condition thins its rows.
 */
final class DirectScan {
  /** Fewer rows are stored sooner than they are sampled. */
  private static final double MIN_ROWS = 100_000;

  private DirectScan() {}

  /** The leaf's input with its summary, if it need not be stored for the join along the edge. */
  static Optional<Input> of(
      JoinGraph graph, int position, Input input, Edge edge, QueryContext context)
      throws IOException {
    Leaf leaf = graph.leaves().get(position);
    SummaryRequest<?, ?> request =
        edge.methods().get(0).join().summaryRequest(edge.sideOf(input.operand()));
    List<Expr> keyColumns =
        graph.columnsReadOf(leaf).columns().stream()
            .filter(
                column ->
                    request.key().parts().stream()
                        .anyMatch(part -> part.columns().intersects(column.columns())))
            .toList();
    if (input.operand().rows() < MIN_ROWS
        || !request.acceptsSampleOf(input.operand().rows())
        || edge.methods().size() > 1
        || !edge.equalKeys().isEmpty()
        || !graph.filtersOf(leaf).isEmpty()
        // The order of their bytes does not show whether shapes are clustered.
        || keyColumns.stream().anyMatch(column -> column.type().storage() == Type.Storage.BYTES)) {
      return Optional.empty();
    }
    return TableSampler.estimateIfMixed(graph, leaf, keyColumns, context)
        .flatMap(
            statistics -> {
              Sample sample = statistics.samples().get(0);
              return request
                  .withParts(sample.layout()::bind)
                  .extrapolate(sample.rows(), statistics.rows())
                  .map(
                      summary ->
                          new Input(
                              input.operand().sampled(statistics),
                              input.layout(),
                              input.rows(),
                              Map.of(request, summary),
                              Set.of()));
            });
  }
}
