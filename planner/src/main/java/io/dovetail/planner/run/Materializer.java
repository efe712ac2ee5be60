package io.dovetail.planner.run;

import io.dovetail.core.data.BlockCodec;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.flow.Filter;
import io.dovetail.core.flow.Operator;
import io.dovetail.core.flow.Project;
import io.dovetail.core.job.JobPlan;
import io.dovetail.core.job.JobResult;
import io.dovetail.core.job.Pipeline;
import io.dovetail.core.sketch.KeySketches;
import io.dovetail.core.store.Dataset;
import io.dovetail.core.store.RecordFile;
import io.dovetail.joins.engine.Summary;
import io.dovetail.joins.engine.SummaryRequest;
import io.dovetail.planner.checkpoint.Checkpoints;
import io.dovetail.planner.estimate.KeyStatistics;
import io.dovetail.planner.estimate.Sample;
import io.dovetail.planner.estimate.Statistics;
import io.dovetail.planner.graph.Layout;
import io.dovetail.planner.report.Stage;
import io.dovetail.schemas.StageStatistics;
import io.dovetail.schemas.StoredFormat;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;

/** Stores inputs, and in the same pass measures them and makes the summaries their joins need. */
final class Materializer {
  private final Stages stages;
  private final String graphKey;
  private final Configuration configuration;

  /** An input to store, with the columns to keep. */
  record Order(Input input, Layout layout, Needs needs) {
    /** Wide values leave a sample few rows, and then a job of its own would have to summarize. */
    boolean leavesToSample(SummaryRequest<?, ?> request) {
      return request.acceptsSampleOf(input.operand().rows())
          && layout.types().stream().noneMatch(type -> type.storage() == Type.Storage.BYTES);
    }
  }

  Materializer(Stages stages, String graphKey, Configuration configuration) {
    this.stages = stages;
    this.graphKey = graphKey;
    this.configuration = configuration;
  }

  /** Stores all the inputs that map tasks make in one job, and each of the others in its own. */
  List<Input> store(List<Order> orders) throws IOException {
    Input[] stored = new Input[orders.size()];
    Map<Pipeline, Output> outputs = new LinkedHashMap<>();
    Map<Integer, Output> outputOfOrder = new LinkedHashMap<>();
    for (int i = 0; i < stored.length; i++) {
      Order order = orders.get(i);
      Optional<Checkpoints.Finished> earlier =
          stages.resume(keyOf(order), order.layout().types(), order.input().rows().fused());
      if (earlier.isPresent()) {
        stored[i] =
            measured(
                order,
                earlier.get().rows(),
                RecordFile.read(
                    new StageStatistics(),
                    StoredFormat.STATISTICS,
                    earlier.get().statistics().orElseThrow(),
                    configuration),
                Map.of());
        continue;
      }
      Pipeline pipeline = order.input().pipeline(order.layout());
      // The two sides of a self-join often are the same rows, and are then stored and summarized
      // once.
      Output output =
          outputs.computeIfAbsent(
              withoutCounters(pipeline), unused -> new Output("input" + outputs.size(), pipeline));
      output.add(order);
      outputOfOrder.put(i, output);
    }
    List<List<Output>> jobs =
        new ArrayList<>(List.of(outputs.values().stream().filter(Output::isMapped).toList()));
    outputs.values().stream()
        .filter(output -> !output.isMapped())
        .forEach(output -> jobs.add(List.of(output)));
    jobs.removeIf(List::isEmpty);
    for (List<Output> together : jobs) {
      JobResult job = run(together);
      for (Map.Entry<Integer, Output> ordered : outputOfOrder.entrySet()) {
        if (together.contains(ordered.getValue())) {
          stored[ordered.getKey()] = record(orders.get(ordered.getKey()), ordered.getValue(), job);
        }
      }
    }
    return List.of(stored);
  }

  /** Adds to each stored input those of its summaries that nobody foresaw, in one job. */
  List<Input> summarize(List<Input> inputs, List<List<SummaryRequest<?, ?>>> requests, Stage stage)
      throws IOException {
    List<JobPlan> plans = new ArrayList<>();
    List<Consumer<JobResult>> readers = new ArrayList<>();
    List<Input> summarized = new ArrayList<>();
    for (Input input : inputs) {
      Map<SummaryRequest<?, ?>, Summary> summaries = new HashMap<>(input.summaries());
      for (SummaryRequest<?, ?> request : requests.get(summarized.size())) {
        if (input.lacks(request)) {
          String name = "summary" + plans.size();
          SummaryRequest<?, ?> bound = request.withParts(input.layout()::bind);
          plans.add(input.rows().pipeline().into(name, bound.flow(name)));
          readers.add(job -> summaries.put(request, bound.result(name, job)));
        }
      }
      summarized.add(
          new Input(input.operand(), input.layout(), input.rows(), summaries, input.filteredBy()));
    }
    if (!plans.isEmpty()) {
      JobResult job = stages.runnerFor(List.of(stage)).run(JobPlan.together("summarize", plans));
      readers.forEach(reader -> reader.accept(job));
    }
    return summarized;
  }

  private JobResult run(List<Output> outputs) throws IOException {
    List<Stage> fused = outputs.stream().flatMap(output -> output.fused().stream()).toList();
    String name = Stages.nameOf(fused);
    List<JobPlan> plans = outputs.stream().map(output -> output.plan(name)).toList();
    return stages
        .runnerFor(fused)
        .run(plans.size() == 1 ? plans.get(0) : JobPlan.together(name, plans));
  }

  private Input record(Order order, Output output, JobResult job) throws IOException {
    StageStatistics statistics = output.statistics(job);
    RecordFile.write(
        statistics, StoredFormat.STATISTICS, output.statisticsFile(job), configuration);
    stages.finished(
        keyOf(order),
        output.dataset(job),
        Optional.of(output.statisticsFile(job)),
        order.input().rows().fused());
    return measured(order, output.dataset(job), statistics, output.summaries(order, job));
  }

  /**
   * The rows are the same, but for some that no later join keeps, in whatever order they were
   * joined.
   */
  private String keyOf(Order order) {
    return graphKey
        + " "
        + order.input().operand().columns()
        + " "
        + order.layout().columns().stream().map(Output::nameOf).toList();
  }

  private static Input measured(
      Order order,
      Dataset dataset,
      StageStatistics stored,
      Map<SummaryRequest<?, ?>, Summary> summaries) {
    double rows = (double) stored.getRows();
    Map<Expr, KeyStatistics> keys = new HashMap<>();
    for (Expr key : order.needs().equalKeys()) {
      stored.getKeys().stream()
          .filter(
              sketches -> sketches.getExpression().equals(Output.nameOf(order.layout().bind(key))))
          .forEach(sketches -> keys.put(key, KeyStatistics.of(new KeySketches(sketches), rows)));
    }
    byte[] sample = RecordFile.bytes(stored.getSample());
    Statistics statistics =
        new Statistics(
            rows,
            (double) stored.getBytes() / Math.max(1, rows),
            List.of(new Sample(order.layout(), new BlockCodec().decode(sample, 0, sample.length))),
            keys);
    return new Input(
        order.input().operand().stored(statistics),
        order.layout(),
        Rows.of(dataset, order.input().rows().makers()),
        summaries,
        Set.of());
  }

  /** What makes two plain scans the same; any other pipeline is only equal to itself. */
  private static Pipeline withoutCounters(Pipeline pipeline) {
    if (!(pipeline instanceof Pipeline.Mapped mapped) || mapped.feeds().size() != 1) {
      return pipeline;
    }
    Pipeline.Feed feed = mapped.feeds().get(0);
    List<Operator> operators =
        feed.operators().stream().filter(operator -> !(operator instanceof CountRows)).toList();
    boolean plain =
        feed.source() instanceof TableScan
            && operators.stream()
                .allMatch(operator -> operator instanceof Filter || operator instanceof Project);
    return plain
        ? new Pipeline.Mapped(mapped.types(), List.of(new Pipeline.Feed(feed.source(), operators)))
        : pipeline;
  }
}
