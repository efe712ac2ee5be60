package io.dovetail.planner.physical;

import io.dovetail.planner.graph.JoinGraph;
import io.dovetail.planner.graph.Layout;
import io.dovetail.planner.order.Operand;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;

/**
 * What is left of a query.
 *
 * @param samples to take before anything else; the plan is then to be chosen again
 * @param tasks to run in order; each leaves results that later ones read by number
 * @param result the rows of the last job, which the caller ends as it likes
 * @param stages all the query's, also those that have run, in the order of their ids
 * @param broadcast the results that tasks will hold in memory
 * @param joins its inner joins, to explain those that find nothing
 */
public record PhysicalPlan(
    List<SampleRequest> samples,
    List<Task> tasks,
    Node result,
    double estimatedRows,
    List<StagePlan> stages,
    Set<Integer> broadcast,
    List<Joined> joins) {
  /**
   * The leaves of a join graph, as they were measured.
   *
   * @param lastStage none if an empty input made the joins needless
   */
  public record Joined(JoinGraph graph, List<Leaf> leaves, OptionalInt lastStage) {
    /** With the result that holds its rows, if one does. */
    public record Leaf(Operand operand, Layout layout, OptionalInt result) {}
  }
}
