package io.dovetail.engine.run;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.job.JobPlan;
import io.dovetail.core.job.JobResult;
import io.dovetail.core.job.JobRunner;
import io.dovetail.core.job.Pipeline;
import io.dovetail.engine.report.Stage;
import io.dovetail.interval.multiway.Stretches;
import io.dovetail.interval.multiway.Vertex;
import io.dovetail.joins.bulk.Side;
import io.dovetail.joins.engine.HotGroups;
import io.dovetail.joins.engine.JoinJobs;
import io.dovetail.joins.engine.KeyedJoin;
import io.dovetail.joins.engine.PlannedJoin;
import io.dovetail.joins.engine.Summary;
import io.dovetail.joins.engine.SummaryRequest;
import io.dovetail.planner.graph.Layout;
import io.dovetail.planner.order.Distribution;
import io.dovetail.planner.order.JoinStep;
import io.dovetail.planner.order.MultiwayStep;
import io.dovetail.planner.order.Operand;
import io.dovetail.planner.physical.JoinInput;
import io.dovetail.planner.physical.Node;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Sets up a join over its inputs: gets the summaries that it lacks, divides, and shuffles or
 * broadcasts.
 */
final class JoinPipeline {
  private final Node.Joined node;
  private final List<Pipeline> inputs;
  private final Stage stage;
  private final JobRunner runner;
  private final List<Map<SummaryRequest<?, ?>, Summary>> summaries = new ArrayList<>();

  JoinPipeline(Node.Joined node, List<Pipeline> inputs, Stages stages, Results results) {
    this.node = node;
    this.inputs = inputs;
    this.stage = stages.get(node.stage());
    this.runner = stages.runnerFor(List.of(stage));
    for (JoinInput input : node.sides()) {
      Map<SummaryRequest<?, ?>, Summary> known = new HashMap<>(input.summaries().sampled());
      input.summaries().result().ifPresent(result -> known.putAll(results.get(result).summaries()));
      summaries.add(known);
    }
  }

  Pipeline build() throws IOException {
    return node.step() instanceof JoinStep pair
        ? joinTwo(pair)
        : joinAll((MultiwayStep) node.step());
  }

  private Pipeline joinTwo(JoinStep step) throws IOException {
    KeyedJoin<?, ?, ?, ?, ?> join = step.method().join();
    summarize(
        List.of(List.of(join.summaryRequest(Side.LEFT)), List.of(join.summaryRequest(Side.RIGHT))));
    PlannedJoin<?, ?, ?> planned =
        join.divide(request -> summary(0, request), request -> summary(1, request), step.buckets())
            .withEqualKeys(step.equalKeys().left(), step.equalKeys().right())
            .eliminating(node.eliminates());
    JoinJobs jobs =
        new JoinJobs(
            planned.withParts(
                node.sides().get(0).joined()::bind, node.sides().get(1).joined()::bind),
            node.output());
    Pipeline left = rows(0);
    Pipeline right = rows(1);
    Distribution distribution = step.distribution();
    Side held = distribution.held();
    if (distribution.isBroadcast()) {
      return jobs.broadcast(held, (Pipeline.Mapped) held.of(left, right), held.of(right, left));
    }
    HotGroups hot = hotGroups(step, planned);
    if (hot.count() > 0) {
      stage.note(
          hot.count()
              + (hot.count() == 1 ? " hot bucket is" : " hot buckets are")
              + " split over reducers");
    }
    return jobs.shuffle(
        (Pipeline.Mapped) left,
        (Pipeline.Mapped) right,
        new JoinJobs.Spread(held, distribution.partitions(), distribution.reducers(), hot),
        runner);
  }

  private Pipeline joinAll(MultiwayStep step) throws IOException {
    List<Vertex> vertices =
        step.join().shares().dimensions().stream()
            .flatMap(component -> component.vertices().stream())
            .toList();
    summarize(
        IntStream.range(0, inputs.size())
            .mapToObj(
                input ->
                    vertices.stream()
                        .filter(vertex -> vertex.relation() == input)
                        .<SummaryRequest<?, ?>>map(step.group()::request)
                        .toList())
            .toList());
    Function<Vertex, Stretches> stretches =
        vertex -> (Stretches) summary(vertex.relation(), step.group().request(vertex)).value();
    if (step.join().skipsMarking(stretches)) {
      stage.note("marking was skipped, as the intervals are too short to be replicated much");
    }
    return step.join()
        .run(
            IntStream.range(0, inputs.size())
                .mapToObj(input -> (Pipeline.Mapped) rows(input))
                .toList(),
            stretches,
            node.output(),
            runner,
            stage::note);
  }

  private Pipeline rows(int input) {
    JoinInput side = node.sides().get(input);
    Pipeline rows = inputs.get(input).project(side.layout().bind(side.joined().columns()));
    return node.eliminates() || node.output().keepsAll(input == 0 ? Side.LEFT : Side.RIGHT)
        ? rows.numbered()
        : rows;
  }

  private Summary summary(int input, SummaryRequest<?, ?> request) {
    return requireNonNull(summaries.get(input).get(request));
  }

  /** Makes in one job those of each input's summaries that nobody foresaw. */
  private void summarize(List<List<SummaryRequest<?, ?>>> requests) throws IOException {
    List<JobPlan> plans = new ArrayList<>();
    List<Consumer<JobResult>> readers = new ArrayList<>();
    for (int input = 0; input < inputs.size(); input++) {
      Map<SummaryRequest<?, ?>, Summary> known = summaries.get(input);
      for (SummaryRequest<?, ?> request : requests.get(input)) {
        if (!request.isTrivial() && !known.containsKey(request)) {
          String name = "summary" + plans.size();
          SummaryRequest<?, ?> bound = request.withParts(node.sides().get(input).layout()::bind);
          plans.add(inputs.get(input).into(name, bound.flow(name)));
          readers.add(job -> known.put(request, bound.result(name, job)));
        }
      }
    }
    if (!plans.isEmpty()) {
      JobResult job = runner.run(JobPlan.together("summarize", plans));
      readers.forEach(reader -> reader.accept(job));
    }
  }

  private static HotGroups hotGroups(JoinStep step, PlannedJoin<?, ?, ?> planned) {
    Layout leftKeys = new Layout(step.keysOf(0));
    Layout rightKeys = new Layout(step.keysOf(1));
    Optional<HotGroups.Sampled> left = sampled(step.edge().left(), leftKeys);
    Optional<HotGroups.Sampled> right = sampled(step.edge().right(), rightKeys);
    if (step.isNestedLoop() || left.isEmpty() || right.isEmpty()) {
      return HotGroups.NONE;
    }
    return HotGroups.find(
        planned.withParts(leftKeys::bind, rightKeys::bind),
        left.get(),
        right.get(),
        step.distribution().partitions(),
        step.distribution().reducers());
  }

  private static Optional<HotGroups.Sampled> sampled(Operand operand, Layout keys) {
    return operand
        .statistics()
        .sampleOf(keys.columns())
        .map(sample -> new HotGroups.Sampled(sample.evaluate(keys.columns()), operand.rows()));
  }
}
