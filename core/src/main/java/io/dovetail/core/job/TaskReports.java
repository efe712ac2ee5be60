package io.dovetail.core.job;

import io.dovetail.core.store.Serialized;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Gathers a job's task reports, in task order. */
public final class TaskReports {
  private final List<TaskReport> reports = new ArrayList<>();
  private final Map<String, Mergeable> merged = new HashMap<>();

  private void add(TaskReport report) {
    Map<String, List<Serializable>> kept = new HashMap<>();
    report
        .published()
        .forEach(
            (name, values) -> {
              for (Serializable value : values) {
                if (value instanceof Mergeable mergeable) {
                  merged.merge(name, mergeable, Mergeable::merge);
                } else {
                  kept.computeIfAbsent(name, unused -> new ArrayList<>()).add(value);
                }
              }
            });
    reports.add(new TaskReport(report.reducer(), report.index(), report.counters(), kept));
  }

  public JobResult result(@Nullable String jobId, Path directory) {
    return new JobResult(jobId, directory, List.copyOf(reports), Map.copyOf(merged));
  }

  /** Leaves a task's report among its files. */
  public static void write(TaskReport report, Path directory, Configuration configuration)
      throws IOException {
    Serialized.write(report, file(directory, report.reducer(), report.index()), configuration);
  }

  /** The reports that a job's tasks have committed. */
  public static TaskReports read(
      Path directory, int mappers, int reducers, Configuration configuration) throws IOException {
    TaskReports reports = new TaskReports();
    for (int task = 0; task < mappers + reducers; task++) {
      reports.add(
          Serialized.read(
              file(directory, task >= mappers, task < mappers ? task : task - mappers),
              TaskReport.class,
              configuration));
    }
    return reports;
  }

  private static Path file(Path directory, boolean reducer, int index) {
    return new Path(directory, (reducer ? "_report-r-" : "_report-m-") + index);
  }
}
