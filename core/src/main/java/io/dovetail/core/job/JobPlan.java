package io.dovetail.core.job;

import io.dovetail.core.flow.Flow;
import io.dovetail.core.flow.PartitionOperator;
import io.dovetail.core.flow.Source;
import java.io.Serializable;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * One MapReduce job.
 *
 * @param name what the job does, for people
 * @param sharedFiles files that every task reads, sent through the distributed cache
 * @param output a new folder that the tasks commit their files to; without one they go to the run's
 *     scratch folder
 */
public record JobPlan(
    String name,
    List<Branch> branches,
    @Nullable Reduce reduce,
    List<String> sharedFiles,
    @Nullable Path output) {
  public JobPlan(
      String name, List<Branch> branches, @Nullable Reduce reduce, List<String> sharedFiles) {
    this(name, branches, reduce, sharedFiles, null);
  }

  /** Map tasks push the rows of the source into the flow. */
  public record Branch(Source source, Flow flow) {}

  /** Reduce tasks give the shuffled partitions to the operator, and its rows to the flow. */
  public record Reduce(PartitionOperator operator, Flow flow, int reducers)
      implements Serializable {}

  /** One job that does the work of several that have no reducers. */
  public static JobPlan together(String name, List<JobPlan> plans) {
    if (plans.stream().anyMatch(plan -> plan.reduce() != null)) {
      throw new IllegalArgumentException("a job has only one shuffle");
    }
    return new JobPlan(
        name,
        plans.stream().flatMap(plan -> plan.branches().stream()).toList(),
        null,
        plans.stream().flatMap(plan -> plan.sharedFiles().stream()).distinct().toList());
  }

  public long inputBytes() {
    return branches.stream().mapToLong(branch -> branch.source().bytes()).sum();
  }

  /** The same rows from one reducer, which takes the partitions in their order. */
  public JobPlan withOneReducerAtMost() {
    return reduce == null
        ? this
        : new JobPlan(
            name, branches, new Reduce(reduce.operator(), reduce.flow(), 1), sharedFiles, output);
  }

  public JobPlan writingTo(@Nullable Path folder) {
    return new JobPlan(name, branches, reduce, sharedFiles, folder);
  }
}
