package io.dovetail.engine.run;

import io.dovetail.core.data.Block;
import io.dovetail.core.job.JobRunner;
import io.dovetail.engine.checkpoint.Checkpoints;
import io.dovetail.formats.Table;
import io.dovetail.index.Index;
import io.dovetail.planner.order.Capacity;
import io.dovetail.planner.order.Hints;
import io.dovetail.planner.physical.SampleRequest;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * Where queries run.
 *
 * @param driver runs in this thread the jobs that are too small to be worth starting
 * @param folder for files that the driver writes itself; it outlasts an attempt
 */
public record Site(
    Tables tables,
    JobRunner jobs,
    JobRunner driver,
    Checkpoints checkpoints,
    Capacity capacity,
    Hints hints,
    Configuration configuration,
    Path folder,
    Consumer<String> warnings) {
  /** The declared tables, by lower-case name. */
  public interface Tables {
    Table open(String name);

    /** A text that changes if the table's rows may have. */
    String identity(String name);

    /** Those that hold just the table's rows. */
    List<Index> indexes(String name);

    /** One that was taken of the same rows before, or else the sampler's. */
    List<Block> sample(SampleRequest request, Sampler sampler) throws IOException;

    /** Whether someone waits for each answer before asking more. */
    boolean isInteractive();
  }

  /** Takes a sample. */
  public interface Sampler {
    List<Block> read() throws IOException;
  }

  Site withoutWarnings() {
    return new Site(
        tables, jobs, driver, checkpoints, capacity, hints, configuration, folder, warning -> {});
  }
}
