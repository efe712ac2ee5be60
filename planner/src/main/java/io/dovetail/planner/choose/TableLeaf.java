package io.dovetail.planner.choose;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.joins.engine.Summary;
import io.dovetail.joins.engine.SummaryRequest;
import io.dovetail.planner.estimate.Selectivity;
import io.dovetail.planner.estimate.Statistics;
import io.dovetail.planner.estimate.TableSample;
import io.dovetail.planner.graph.JoinGraph;
import io.dovetail.planner.graph.Layout;
import io.dovetail.planner.graph.Leaf;
import io.dovetail.planner.logical.Columns;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Scan;
import io.dovetail.planner.order.Edge;
import io.dovetail.planner.order.Operand;
import io.dovetail.planner.physical.Node;
import io.dovetail.planner.physical.SampleRequest;
import io.dovetail.planner.physical.StagePlan;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** A leaf that is a table: its scan, and what samples say of it. */
final class TableLeaf {
  /** Fewer rows are stored sooner than they are sampled. */
  private static final double MIN_DIRECT_ROWS = 100_000;

  private final Scan scan;
  private final Draft draft;
  private final Layout layout;
  private final List<Integer> positions;
  private final List<Expr> filters;
  private final Terms.Table table;

  TableLeaf(Leaf leaf, JoinGraph graph, Draft draft) {
    this.scan = (Scan) leaf.relation();
    this.draft = draft;
    this.layout = new Layout(List.copyOf(graph.columnsReadOf(leaf)));
    this.positions = Lists.map(layout.columns(), scan.columns()::indexOf);
    this.filters = graph.filtersOf(leaf);
    this.table = draft.terms().tables().apply(scan.table());
  }

  Rows scan() {
    Statistics guess =
        Statistics.guessed(
            table.rows() * Math.pow(Selectivity.UNKNOWN, filters.size()), layout.types());
    Statistics statistics = draft.terms().replans() ? guess : sampled(List.of()).orElse(guess);
    String name =
        scan.label().equalsIgnoreCase(scan.table())
            ? scan.label()
            : scan.table() + " " + scan.label();
    int stage =
        draft.add(
            new StagePlan(
                "scan "
                    + name
                    + (filters.isEmpty()
                        ? ""
                        : " where " + draft.columns().describe(filters, " AND ")),
                new StagePlan.Method("scan", "parse", false, table.format()),
                List.of(),
                statistics.rows()));
    return new Rows(
            new Node.TableRows(scan.table(), positions, layout.bind(filters)),
            layout,
            statistics,
            Operand.State.MAPPED,
            List.of())
        .where(filters)
        .endingIn(stage);
  }

  boolean isFiltered() {
    return !filters.isEmpty();
  }

  /** Empty until the sample has been taken. */
  Optional<Statistics> sampled(Collection<Expr> keys) {
    return sample(false).map(sample -> draft.once(() -> sample.estimate(filters, keys)));
  }

  /**
   * The input with its summary, if the last join can read it straight from its files. Storing it
   * first would only serve to measure and summarize it, which a sample does well enough where no
   * condition thins its rows.
   */
  Optional<Input> direct(Input input, Edge edge) {
    SummaryRequest<?, ?> request =
        edge.methods().get(0).join().summaryRequest(edge.sideOf(input.operand()));
    List<ColumnRef> keyColumns = Columns.readBy(request.key().parts());
    if (isFiltered()
        || table.rows() < MIN_DIRECT_ROWS
        || !request.acceptsSampleOf(table.rows())
        || edge.methods().size() > 1
        || !edge.equalKeys().isEmpty()
        // The order of their bytes does not show whether shapes are clustered.
        || keyColumns.stream().anyMatch(column -> column.type().storage() == Type.Storage.BYTES)) {
      return Optional.empty();
    }
    return sample(true)
        .flatMap(places -> draft.once(() -> summarized(places, keyColumns, request)))
        .map(found -> input.sampled(found.statistics(), request, found.summary()));
  }

  private record Summarized(Statistics statistics, Summary summary) {}

  private Optional<Summarized> summarized(
      TableSample places, List<ColumnRef> keyColumns, SummaryRequest<?, ?> request) {
    if (places.places().size() < TableSample.PLACES
        || !keyColumns.stream().allMatch(places::isMixed)) {
      return Optional.empty();
    }
    Statistics statistics = places.estimate(List.of(), List.of());
    return request
        .withParts(layout::bind)
        .extrapolate(statistics.samples().get(0).rows(), statistics.rows())
        .map(summary -> new Summarized(statistics, summary));
  }

  private Optional<TableSample> sample(boolean evenIfSmall) {
    return draft
        .sample(new SampleRequest(scan.table(), positions, evenIfSmall))
        .map(places -> new TableSample(layout, places, table.rows()));
  }
}
