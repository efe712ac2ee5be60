package io.dovetail.core.hadoop;

import io.dovetail.core.job.JobPlan;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** The files through which the driver and the tasks of one job talk. */
record JobFolder(Path root) {
  private static final String KEY = "mapreduce.dovetail.job.folder";

  static JobFolder of(Configuration configuration) {
    return new JobFolder(new Path(configuration.get(KEY)));
  }

  void announceIn(Configuration configuration) {
    configuration.set(KEY, root.toString());
  }

  /** The serialized {@link TaskPlan}. */
  Path plan() {
    return new Path(root, "plan");
  }

  /** The serialized {@link BlockSplit}s. */
  Path splits() {
    return new Path(root, "splits");
  }

  /** What the tasks commit. */
  Path output() {
    return new Path(root, "output");
  }

  Path output(JobPlan plan) {
    return Objects.requireNonNullElse(plan.output(), output());
  }

  /** Why attempts failed. Local tasks give up as soon as it exists. */
  Path failures() {
    return new Path(root, "failures");
  }
}
