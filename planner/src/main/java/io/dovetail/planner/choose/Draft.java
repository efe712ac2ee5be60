package io.dovetail.planner.choose;

import io.dovetail.core.data.Block;
import io.dovetail.planner.estimate.Statistics;
import io.dovetail.planner.graph.Layout;
import io.dovetail.planner.logical.Columns;
import io.dovetail.planner.order.Capacity;
import io.dovetail.planner.order.Needs;
import io.dovetail.planner.order.Operand;
import io.dovetail.planner.physical.Findings;
import io.dovetail.planner.physical.Node;
import io.dovetail.planner.physical.PhysicalPlan;
import io.dovetail.planner.physical.SampleRequest;
import io.dovetail.planner.physical.StagePlan;
import io.dovetail.planner.physical.Task;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** A physical plan while it is being chosen. */
final class Draft {
  private final Terms terms;
  private final Findings findings;
  private final Columns columns;
  private final List<Object> settled;
  private final Set<SampleRequest> samples = new LinkedHashSet<>();
  private final List<Task> pending = new ArrayList<>();
  private final List<StagePlan> stages = new ArrayList<>();
  private final Set<Integer> broadcast = new HashSet<>();
  private final List<PhysicalPlan.Joined> joins = new ArrayList<>();
  private int tasks;
  private int results;
  private int choices;

  Draft(Terms terms, Findings findings, Columns columns, List<Object> settled) {
    this.terms = terms;
    this.findings = findings;
    this.columns = columns;
    this.settled = settled;
  }

  Terms terms() {
    return terms;
  }

  Capacity capacity() {
    return terms.capacity();
  }

  Columns columns() {
    return columns;
  }

  Findings findings() {
    return findings;
  }

  /**
   * Whether what is chosen now will be chosen again before it runs, and so is not worth much
   * thought.
   */
  boolean isProvisional() {
    return !samples.isEmpty() || (terms.replans() && !pending.isEmpty());
  }

  /**
   * Makes a choice, unless an earlier walk made it from the same findings. It must add nothing to
   * the draft.
   */
  @SuppressWarnings("unchecked") // Every walk makes the settled choices in the same order.
  <T> T once(Supplier<T> choice) {
    if (!pending.isEmpty() || !samples.isEmpty()) {
      return choice.get();
    }
    if (choices == settled.size()) {
      settled.add(choice.get());
    }
    return (T) settled.get(choices++);
  }

  /** Returns the stage's id. */
  int add(StagePlan stage) {
    stages.add(stage);
    return terms.firstStage() + stages.size() - 1;
  }

  /** For a stage that has not started. */
  void replace(int stage, StagePlan plan) {
    stages.set(stage - terms.firstStage(), plan);
  }

  void add(Task task) {
    if (tasks++ >= findings.tasksDone()) {
      pending.add(task);
    }
  }

  void add(PhysicalPlan.Joined joined) {
    joins.add(joined);
  }

  int newResult() {
    return results++;
  }

  void broadcasts(int result) {
    broadcast.add(result);
  }

  /** The sample, if it has been taken; else it is asked for. */
  Optional<List<Block>> sample(SampleRequest request) {
    Optional<List<Block>> taken = Optional.ofNullable(findings.samples().get(request));
    // What a later task measures may yet make it needless.
    if (taken.isEmpty() && (pending.isEmpty() || !terms.replans())) {
      samples.add(request);
    }
    return taken;
  }

  /** The rows once they are stored, each measured as its needs say. */
  List<Rows> store(List<Rows> all, List<Optional<Needs>> needs) {
    List<Task.Output> outputs = new ArrayList<>();
    List<Rows> stored = new ArrayList<>();
    for (Rows rows : all) {
      int result = newResult();
      outputs.add(
          new Task.Output(
              result, rows.node(), rows.layout(), needs.get(outputs.size()), rows.statistics()));
      stored.add(stored(result, rows.layout(), rows.statistics(), rows.makers()));
    }
    add(new Task.Store(outputs));
    return stored;
  }

  Rows store(Rows rows) {
    return store(List.of(rows), List.of(Optional.empty())).get(0);
  }

  /** The rows, such that a shuffle can follow. */
  Rows mapped(Rows rows) {
    return rows.state() == Operand.State.REDUCED ? store(rows) : rows;
  }

  /** A task's result, as it was measured or else as expected. */
  Rows stored(int result, Layout layout, Statistics expected, List<Integer> makers) {
    return new Rows(
        new Node.Stored(result),
        layout,
        findings.results().getOrDefault(result, expected),
        Operand.State.STORED,
        makers);
  }

  boolean isKnownEmpty(Node rows) {
    Statistics measured =
        rows instanceof Node.Stored stored ? findings.results().get(stored.result()) : null;
    return measured != null && measured.rows() == 0;
  }

  PhysicalPlan finish(Rows result) {
    return new PhysicalPlan(
        List.copyOf(samples),
        List.copyOf(pending),
        result.node(),
        result.statistics().rows(),
        List.copyOf(stages),
        Set.copyOf(broadcast),
        List.copyOf(joins));
  }
}
