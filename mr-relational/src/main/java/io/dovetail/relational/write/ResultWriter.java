package io.dovetail.relational.write;

import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.Field;
import io.dovetail.core.flow.TaskContext;
import io.dovetail.core.hadoop.HadoopJobRunner;
import io.dovetail.core.job.Errands;
import io.dovetail.core.job.JobResult;
import io.dovetail.core.job.JobRunner;
import io.dovetail.core.job.Pipeline;
import io.dovetail.core.store.Dataset;
import io.dovetail.formats.ResultFormat;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Runs the jobs that write a result into a draft. Tasks commit their files there, so no row passes
 * through the driver.
 */
record ResultWriter(
    List<Field> fields, Draft draft, JobRunner runner, Configuration configuration) {
  /** Writes one file, and returns its rows. */
  long writeFile(ResultFormat format, Pipeline rows) throws IOException {
    if (!format.joinsParts()) {
      Dataset stored = runner.store("result", rows);
      finishFile(new WriteFile(fields, format, stored, List.of()), stored.bytes());
      return stored.rows();
    }
    Parts parts = writeParts(format, rows, null);
    FileSystem scratch = parts.job().directory().getFileSystem(configuration);
    finishFile(
        new WriteFile(
            fields,
            parts.format(),
            noRows(rows),
            parts.files().stream().map(Path::toString).toList()),
        isLocal() ? 0 : scratch.getContentSummary(parts.job().directory()).getLength());
    return parts.rows();
  }

  /** Writes a folder of part files, and returns their rows. */
  long writeFolder(ResultFormat format, Pipeline rows) throws IOException {
    draft.makeFolder();
    Parts parts = writeParts(format, rows, tasksCanWrite() ? draft.workFolder() : null);
    for (int i = 0; i < parts.files().size(); i++) {
      draft.take(parts.files().get(i), partName(i, format));
    }
    if (parts.files().isEmpty()) {
      // An empty result still says what its columns are.
      new WriteFile(fields, parts.format(), noRows(rows), List.of())
          .writeTo(partName(0, format), configuration, () -> {});
    }
    return parts.rows();
  }

  private record Parts(ResultFormat format, JobResult job) {
    List<Path> files() {
      return job.published(WriteParts.NAME, String.class).stream()
          .map(name -> new Path(job.directory(), name))
          .toList();
    }

    long rows() {
      return job.counter(WriteParts.NAME);
    }
  }

  private Parts writeParts(ResultFormat format, Pipeline rows, @Nullable Path folder)
      throws IOException {
    ResultFormat fitted = format;
    Pipeline input = rows;
    if (format.needsRows(fields)) {
      Dataset stored = runner.store("result", rows);
      fitted =
          isLocal()
              ? format.fittedTo(fields, stored, configuration)
              : Errands.results(
                      runner.run(
                          Errands.plan(
                              "survey the result",
                              List.of(new Fit(format, stored)),
                              stored.bytes())),
                      ResultFormat.class)
                  .get(0);
      input = Pipeline.of(stored);
    }
    return new Parts(
        fitted,
        runner.run(
            input.into("write " + draft.name(), new WriteParts(fields, fitted)).writingTo(folder)));
  }

  private record Fit(ResultFormat format, Dataset rows) implements Errands.Errand<ResultFormat> {
    @Override
    public ResultFormat run(TaskContext context) throws IOException {
      try (BlockReader reader =
          WriteFile.reporting(rows.read(context.configuration()), context::progress)) {
        return format.fittedTo(reader);
      }
    }
  }

  private void finishFile(WriteFile file, long bytes) throws IOException {
    if (isLocal() || !tasksCanWrite()) {
      file.writeTo(draft.path(), configuration, () -> {});
      return;
    }
    JobResult job =
        runner.run(
            Errands.plan("write " + draft.name(), List.of(file), bytes)
                .writingTo(draft.workFolder()));
    draft.take(new Path(job.directory(), Errands.results(job, String.class).get(0)), draft.path());
  }

  /** Then a task would only be another thread of the driver. */
  private boolean isLocal() {
    return HadoopJobRunner.isLocal(configuration);
  }

  private boolean tasksCanWrite() {
    // The folder's name travels in a setting, where Hadoop would expand ${...}.
    return (isLocal() || !"file".equals(draft.path().toUri().getScheme()))
        && !draft.path().toString().contains("${");
  }

  private Path partName(int index, ResultFormat format) {
    return new Path(
        draft.path(), String.format(Locale.ROOT, "part-%05d%s", index, format.extension()));
  }

  private static Dataset noRows(Pipeline rows) {
    return new Dataset(rows.types(), List.of());
  }
}
