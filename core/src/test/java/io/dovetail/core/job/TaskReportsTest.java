package io.dovetail.core.job;

import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.core.hadoop.QuickLocalFileSystem;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TaskReportsTest {
  private record Trail(String tasks) implements Mergeable {
    @Override
    public Mergeable merge(Mergeable later) {
      return new Trail(tasks + "," + ((Trail) later).tasks);
    }
  }

  @Test
  void manyAreGatheredByAJobAndKeepTheirOrder(@TempDir File folder) throws IOException {
    Configuration configuration = QuickLocalFileSystem.install(new Configuration());
    org.apache.hadoop.fs.Path directory = new org.apache.hadoop.fs.Path(folder.toURI());
    for (int task = 0; task < 301; task++) {
      TaskReports.write(
          new TaskReport(
              task >= 290,
              task % 290,
              Map.of("rows", 2L),
              Map.of("trail", List.of(new Trail("" + task)), "task", List.of(task))),
          directory,
          configuration);
    }

    JobResult job =
        TaskReports.gather(
                directory,
                290,
                11,
                configuration,
                new InlineJobRunner(configuration, directory, 1 << 20, 1 << 20))
            .result(null, directory);

    assertThat(new File(folder, "inline-0").list()).hasSize(16);
    assertThat(job.counter("rows")).isEqualTo(602);
    assertThat(job.published("task", Integer.class)).isSorted().hasSize(301);
    assertThat(job.merged("trail", Trail.class))
        .contains(
            new Trail(
                IntStream.range(0, 301)
                    .mapToObj(String::valueOf)
                    .collect(Collectors.joining(","))));
  }
}
