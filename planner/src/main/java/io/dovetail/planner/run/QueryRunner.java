package io.dovetail.planner.run;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.data.Block;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.job.Pipeline;
import io.dovetail.core.store.Dataset;
import io.dovetail.formats.Table;
import io.dovetail.formats.nested.UnnestRows;
import io.dovetail.planner.estimate.Selectivity;
import io.dovetail.planner.estimate.Statistics;
import io.dovetail.planner.graph.JoinGraph;
import io.dovetail.planner.graph.Layout;
import io.dovetail.planner.graph.Leaf;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.order.Operand;
import io.dovetail.planner.report.Stage;
import io.dovetail.planner.report.StagePlan;
import io.dovetail.relational.aggregate.AggregateCall;
import io.dovetail.relational.aggregate.Aggregation;
import io.dovetail.relational.sort.Ordering;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Runs a query's stages up to the last job, which it leaves for the caller to end as it likes. */
public final class QueryRunner {
  /** What one reducer of an aggregate is given before another is added. */
  private static final long BYTES_PER_REDUCER = 4 << 20;

  private final QueryContext context;
  private final Stages stages;
  private final IdentityHashMap<Relation, Input> kept = new IdentityHashMap<>();

  private final List<JoinLoop> loops = new ArrayList<>();

  public QueryRunner(QueryContext context, Stages stages) {
    this.context = context;
    this.stages = stages;
  }

  public Rows run(Relation query) throws IOException {
    return select(query, ColumnRef.all(query.types()));
  }

  /** Once the last job has run. */
  public void warnOfEmptyJoins() throws IOException {
    for (JoinLoop loop : loops) {
      loop.warnIfEmpty();
    }
  }

  Rows select(Relation relation, List<Expr> wanted) throws IOException {
    return loop(relation, wanted).run();
  }

  /** All the stored rows of a {@link Relation.Numbered} that has been joined. */
  Input kept(Relation numbered) {
    return requireNonNull(kept.get(numbered));
  }

  JoinLoop loop(Relation relation, List<Expr> wanted) throws IOException {
    JoinGraph graph = JoinGraph.of(relation, wanted);
    List<Input> leaves = new ArrayList<>();
    for (Leaf leaf : graph.leaves()) {
      leaves.add(open(leaf, graph));
    }
    JoinLoop loop =
        new JoinLoop(
            graph,
            leaves,
            context,
            stages,
            (leaf, stored) -> kept.putIfAbsent(leaf.relation(), stored));
    loops.add(loop);
    return loop;
  }

  /** The leaf's rows that pass its own conditions. */
  private Input open(Leaf leaf, JoinGraph graph) throws IOException {
    List<Expr> filters = graph.filtersOf(leaf);
    Layout layout = graph.columnsReadOf(leaf);
    List<Integer> columns = leaf.positionsOf(layout);
    Rows rows;
    if (leaf.relation() instanceof Relation.Scan scan) {
      Table table = context.tables().apply(scan.table());
      double estimate = table.estimatedRows() * Math.pow(Selectivity.UNKNOWN, filters.size());
      Stage stage =
          stages.add(StagePlan.scan(scan, table, graph.describe(filters, " AND "), estimate));
      rows =
          Rows.madeBy(
              stage,
              Pipeline.of(new TableScan(table, columns, layout.bind(filters)))
                  .filter(layout.bind(filters)),
              List.of());
    } else {
      List<Expr> all = ColumnRef.all(leaf.relation().types());
      Rows subquery =
          subquery(graph.withFiltersInside(leaf), columns.stream().map(all::get).toList());
      if (leaf.isKept() && (!filters.isEmpty() || graph.leaves().size() == 1)) {
        // The rows that the join's own conditions drop are kept too, so they are stored before
        // those apply.
        subquery = Rows.of(stages.store(subquery, stages.nextPart()), subquery.makers());
        kept.put(
            leaf.relation(),
            new Input(
                new Operand(
                    leaf.label(),
                    leaf.columns(),
                    Statistics.guessed(subquery.estimate(), layout.types()),
                    Operand.State.STORED,
                    0),
                layout,
                subquery));
      }
      rows = subquery.with(subquery.pipeline().filter(layout.bind(filters)));
    }
    Operand.State state =
        rows.pipeline() instanceof Pipeline.Mapped ? Operand.State.MAPPED : Operand.State.REDUCED;
    return new Input(
        new Operand(
            leaf.label(),
            leaf.columns(),
            Statistics.guessed(rows.estimate(), layout.types()),
            state,
            0),
        layout,
        rows);
  }

  private Rows subquery(Relation relation, List<Expr> wanted) throws IOException {
    if (relation instanceof Relation.Union union) {
      return union(union, wanted);
    }
    if (relation instanceof Relation.Outer outer) {
      return new OuterJoins(this, stages).run(outer, wanted);
    }
    if (relation instanceof Relation.Nearest nearest) {
      return new BestPartners(this, stages, context.capacity()).nearest(nearest, wanted);
    }
    if (relation instanceof Relation.AsOf asOf) {
      return new BestPartners(this, stages, context.capacity()).asOf(asOf, wanted);
    }
    if (relation instanceof Relation.Unnest unnest) {
      int item = unnest.input().fields().size();
      BitSet read = new BitSet();
      wanted.forEach(expr -> read.or(expr.columns()));
      List<Integer> carried = read.stream().filter(column -> column < item).boxed().toList();
      Rows rows =
          select(
              unnest.input(),
              Stream.concat(
                      carried.stream().map(ColumnRef.all(unnest.types())::get),
                      Stream.of(unnest.array()))
                  .toList());
      Pipeline items =
          rows.pipeline().then(new UnnestRows(carried.size()), rows.pipeline().types());
      return rows.with(
          items.project(
              wanted.stream()
                  .map(
                      expr ->
                          expr.remap(
                              column -> column == item ? carried.size() : carried.indexOf(column)))
                  .toList()));
    }
    if (relation instanceof Relation.Numbered numbered) {
      Rows rows = run(numbered.input());
      return rows.with(rows.pipeline().numbered().project(wanted));
    }
    Rows all =
        relation instanceof Relation.Aggregate aggregate
            ? aggregate(aggregate)
            : relation instanceof Relation.Sort sort
                ? sort(sort)
                : values((Relation.Values) relation);
    return all.with(all.pipeline().project(wanted));
  }

  private Rows aggregate(Relation.Aggregate aggregate) throws IOException {
    Layout arguments = new Layout(aggregate.arguments());
    Rows input = select(aggregate.input(), arguments.columns());
    Aggregation aggregation =
        new Aggregation(
            arguments.bind(aggregate.keys()),
            aggregate.calls().stream().map(call -> bind(call, arguments)).toList());
    Stage stage = stages.add(StagePlan.aggregate(aggregate, input.makers(), input.estimate()));
    Dataset partials = storeFused(aggregation.partial(input.pipeline()), input, stage);
    int reducers =
        (int) Math.min(context.capacity().slots(), partials.memoryBytes() / BYTES_PER_REDUCER + 1);
    return Rows.madeBy(stage, aggregation.complete(Pipeline.of(partials), reducers), List.of());
  }

  private static AggregateCall bind(AggregateCall call, Layout layout) {
    Expr argument = call.argument();
    return argument == null
        ? call
        : new AggregateCall(call.function(), layout.bind(argument), call.distinct());
  }

  private Rows sort(Relation.Sort sort) throws IOException {
    Rows input = run(sort.input());
    Ordering ordering = new Ordering(sort.keys(), sort.offset(), sort.limit());
    Stage stage = stages.add(StagePlan.sort(sort, input.makers(), input.estimate()));
    Dataset candidates = storeFused(ordering.partial(input.pipeline()), input, stage);
    return Rows.madeBy(
        stage,
        ordering.complete(candidates, stages.runnerFor(List.of(stage)), context.configuration()),
        List.of());
  }

  /** Runs the job that makes {@code input}, with the first half of a stage fused into it. */
  private Dataset storeFused(Pipeline pipeline, Rows input, Stage stage) throws IOException {
    return stages.store(
        new Rows(pipeline, Rows.append(input.fused(), stage), input.makers(), input.estimate()),
        stages.nextPart());
  }

  private Rows union(Relation.Union union, List<Expr> wanted) throws IOException {
    List<Pipeline.Feed> feeds = new ArrayList<>();
    List<Stage> fused = new ArrayList<>();
    List<Integer> makers = new ArrayList<>();
    double estimate = 0;
    for (Relation input : union.inputs()) {
      Rows rows = select(input, wanted);
      String part = stages.nextPart();
      if (rows.pipeline() instanceof Pipeline.Reduced) {
        rows = Rows.of(stages.store(rows, part), rows.makers());
      }
      feeds.addAll(((Pipeline.Mapped) rows.pipeline()).feeds());
      fused.addAll(rows.fused());
      makers.addAll(rows.makers());
      estimate += rows.estimate();
    }
    return new Rows(
        new Pipeline.Mapped(new Layout(wanted).types(), feeds), fused, makers, estimate);
  }

  private Rows values(Relation.Values values) throws IOException {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (List<Literal> row : values.rows()) {
      List<@Nullable Object> boxed = new ArrayList<>();
      row.forEach(literal -> boxed.add(literal.value()));
      rows.add(boxed);
    }
    Path file = new Path(context.scratch(), "values-" + UUID.randomUUID() + ".avro");
    return Rows.of(
        Dataset.write(
            values.types(), List.of(Block.of(values.types(), rows)), file, context.configuration()),
        List.of());
  }
}
