package io.dovetail.engine;

import io.dovetail.core.data.Field;
import io.dovetail.core.job.JobRunner;
import io.dovetail.core.job.Pipeline;
import io.dovetail.core.store.Dataset;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Ends a query's last job: says where its rows go. */
@FunctionalInterface
public interface ResultTarget {
  /**
   * Runs the pipeline and takes its rows. Nothing may be shown to the user before the job has
   * succeeded, as the query may have to start over.
   *
   * @param stored the rows, if they are stored already and need no further job
   */
  void deliver(List<Field> fields, Pipeline rows, Optional<Dataset> stored, JobRunner runner)
      throws IOException;
}
