package io.dovetail.engine.run;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.flow.Project;
import io.dovetail.core.sketch.KeyFilter;
import io.dovetail.core.store.Dataset;
import io.dovetail.planner.physical.Task;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;

/** Makes Bloom filters in the driver. */
final class KeyFilters {
  /**
   * A static plan may find far more keys than it expected. The filter then drops less, but stays
   * small.
   */
  private static final long MAX_KEYS = 8_000_000;

  private KeyFilters() {}

  static void build(Task.BuildFilter task, Results results, Configuration configuration)
      throws IOException {
    Dataset source = results.get(task.source()).rows();
    KeyFilter filter = new KeyFilter(task.targetKeys(), (double) Math.min(MAX_KEYS, source.rows()));
    Project keys = new Project(task.sourceKeys());
    try (BlockReader rows = source.read(configuration)) {
      rows.drainTo(block -> filter.add(keys.apply(block)));
    }
    Block tried = new Project(task.sampleKeys()).apply(task.sample());
    results.put(
        task.result(), filter, Math.max(0.5, filter.keep(tried, tried).rows()) / tried.rows());
  }
}
