package io.dovetail.planner.choose;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.joins.bulk.Side;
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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
    int stage =
        draft.add(stage(new StagePlan.Method("scan", "parse", false, table.format()), statistics));
    return rows(
        new Node.TableRows(scan.table(), positions, layout.bind(filters)), statistics, stage);
  }

  /** The same stage, made to read what a lookup finds in place of the files. */
  Rows lookedUp(int lookup, int stage, StagePlan.Method method, Statistics statistics) {
    draft.replace(stage, stage(method, statistics));
    return rows(new Node.IndexRows(lookup, positions), statistics, stage);
  }

  Scan relation() {
    return scan;
  }

  Terms.Table table() {
    return table;
  }

  List<Expr> filters() {
    return filters;
  }

  int width() {
    return positions.size();
  }

  private StagePlan stage(StagePlan.Method method, Statistics statistics) {
    String name =
        scan.label().equalsIgnoreCase(scan.table()) || scan.isDerived()
            ? scan.label()
            : scan.table() + " " + scan.label();
    return new StagePlan(
        "scan "
            + name
            + (filters.isEmpty() ? "" : " where " + draft.columns().describe(filters, " AND ")),
        method,
        List.of(),
        statistics.rows());
  }

  private Rows rows(Node read, Statistics statistics, int stage) {
    return new Rows(read, layout, statistics, Operand.State.MAPPED, List.of())
        .where(filters)
        .endingIn(stage);
  }

  boolean isFiltered() {
    return !filters.isEmpty();
  }

  /** Empty until the sample has been taken. */
  Optional<Statistics> sampled(Collection<Expr> keys) {
    return sample(TableSample.PLACES, false)
        .map(sample -> draft.once(() -> sample.estimate(filters, keys)));
  }

  /**
   * The input with its summary, if the last join can read it straight from its files. Storing it
   * first would only serve to measure and summarize it, which a sample does well enough where no
   * condition thins its rows.
   */
  Optional<Input> direct(Input input, Edge edge) {
    Side side = edge.sideOf(input.operand());
    List<SummaryRequest<?, ?>> requests =
        edge.methods().stream()
            .<SummaryRequest<?, ?>>map(method -> method.join().summaryRequest(side))
            .filter(request -> !request.isTrivial())
            .toList();
    List<ColumnRef> keyColumns =
        Columns.readBy(
            requests.stream().flatMap(request -> request.key().parts().stream()).toList());
    if (isFiltered()
        || table.rows() < MIN_DIRECT_ROWS
        || requests.size() > 1
        || (requests.isEmpty() && edge.equalKeys().isEmpty())
        || !requests.stream().allMatch(request -> request.acceptsSampleOf(table.rows()))
        // The order of their bytes does not show whether shapes are clustered.
        || keyColumns.stream().anyMatch(column -> column.type().storage() == Type.Storage.BYTES)) {
      return Optional.empty();
    }
    List<Expr> keys = edge.equalKeys().of(side);
    return sample(TableSample.PLACES, true)
        .filter(few -> few.places().size() == TableSample.PLACES)
        .flatMap(
            few ->
                draft.once(() -> keyColumns.stream().allMatch(few::isMixed))
                    ? draft.once(() -> summarized(few, true, keys, requests))
                    : sample(TableSample.MANY_PLACES, true)
                        .filter(many -> many.places().size() >= TableSample.MANY_PLACES / 2)
                        .flatMap(many -> draft.once(() -> summarized(many, false, keys, requests))))
        .map(found -> input.sampled(found.statistics(), found.summaries()));
  }

  private record Summarized(Statistics statistics, Map<SummaryRequest<?, ?>, Summary> summaries) {}

  private Optional<Summarized> summarized(
      TableSample places, boolean mixed, List<Expr> keys, List<SummaryRequest<?, ?>> requests) {
    Statistics statistics = places.estimate(List.of(), keys);
    Block rows = mixed ? statistics.samples().get(0).rows() : places.firstRows();
    Map<SummaryRequest<?, ?>, Summary> summaries = new HashMap<>();
    requests.forEach(
        request ->
            request
                .withParts(layout::bind)
                .extrapolate(rows, statistics.rows())
                .ifPresent(summary -> summaries.put(request, summary)));
    return summaries.size() == requests.size()
        ? Optional.of(new Summarized(statistics, summaries))
        : Optional.empty();
  }

  private Optional<TableSample> sample(int count, boolean evenIfSmall) {
    return draft
        .sample(new SampleRequest(scan.table(), positions, count, evenIfSmall))
        .map(places -> new TableSample(layout, places, table.rows()));
  }
}
