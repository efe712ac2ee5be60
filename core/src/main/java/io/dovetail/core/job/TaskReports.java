package io.dovetail.core.job;

import io.dovetail.core.flow.TaskContext;
import io.dovetail.core.store.Serialized;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Gathers a job's task reports, in task order. */
public final class TaskReports implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The driver reads at most so many files of a job, however many tasks it had. */
  private static final int MOST_READ = 256;

  private static final int GATHERERS = 16;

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
    return new Range(directory.toString(), mappers, 0, mappers + reducers)
        .read(configuration, () -> {});
  }

  /** The same, but many are first merged by a job of a few tasks. */
  public static TaskReports gather(
      Path directory, int mappers, int reducers, Configuration configuration, JobRunner runner)
      throws IOException {
    int tasks = mappers + reducers;
    if (tasks <= MOST_READ) {
      return read(directory, mappers, reducers, configuration);
    }
    List<Range> ranges =
        IntStream.range(0, GATHERERS)
            .mapToObj(
                i ->
                    new Range(
                        directory.toString(),
                        mappers,
                        (int) ((long) tasks * i / GATHERERS),
                        (int) (tasks * (i + 1L) / GATHERERS)))
            .toList();
    TaskReports all = new TaskReports();
    for (TaskReports some :
        Errands.results(runner.run(Errands.plan("gather reports", ranges, 0)), TaskReports.class)) {
      all.reports.addAll(some.reports);
      some.merged.forEach((name, value) -> all.merged.merge(name, value, Mergeable::merge));
    }
    return all;
  }

  /** Its name must not begin with an underscore, or S3A's staging committers would leave it out. */
  private static Path file(Path directory, boolean reducer, int index) {
    return new Path(directory, (reducer ? "report-r-" : "report-m-") + index);
  }

  /** Some tasks, of the map tasks and then the reduce tasks. */
  private record Range(String directory, int mappers, int from, int to)
      implements Errands.Errand<TaskReports> {
    @Override
    public TaskReports run(TaskContext context) throws IOException {
      return read(context.configuration(), context::progress);
    }

    TaskReports read(Configuration configuration, Runnable progress) throws IOException {
      TaskReports reports = new TaskReports();
      for (int task = from; task < to; task++) {
        reports.add(
            Serialized.read(
                file(new Path(directory), task >= mappers, task < mappers ? task : task - mappers),
                TaskReport.class,
                configuration));
        progress.run();
      }
      return reports;
    }
  }
}
