package io.dovetail.core.job;

import io.dovetail.core.flow.TaskContext;
import io.dovetail.core.store.Dataset;
import io.dovetail.core.store.StoreBlocks;
import java.io.IOException;

/** Runs jobs, one at a time. Their files stay until the run's scratch folder is deleted. */
public interface JobRunner {
  /**
   * Runs the job to its end. A {@code UserException} or {@code RereadException} from a task is
   * thrown here.
   */
  JobResult run(JobPlan plan) throws IOException;

  /** How many tasks run at once. */
  int slots();

  /** The {@link TaskContext#memoryBudget()} of the tasks. */
  long memoryBudget();

  /** Takes in a change of its configuration. */
  default void reconfigure() throws IOException {}

  /** Runs a pipeline and stores its rows. */
  default Dataset store(String jobName, Pipeline rows) throws IOException {
    return run(rows.into(jobName, new StoreBlocks("rows"))).dataset("rows", rows.types());
  }

  /** As {@link #run(JobPlan)}; a job that reads and makes few rows may run somewhere cheaper. */
  default JobResult run(JobPlan plan, double expectedRows) throws IOException {
    return run(plan);
  }
}
