package io.dovetail.yarn;

import io.dovetail.core.data.Field;
import io.dovetail.core.hadoop.JobWatcher;
import io.dovetail.core.job.JobRunner;
import io.dovetail.core.job.Pipeline;
import io.dovetail.core.store.Dataset;
import io.dovetail.engine.Request;
import io.dovetail.engine.Workspace;
import io.dovetail.engine.XQueryStatement;
import io.dovetail.engine.report.HtmlReport;
import io.dovetail.engine.report.JsonReport;
import io.dovetail.engine.report.Stage;
import io.dovetail.formats.TableDefinition;
import io.dovetail.formats.registry.ResultFormats;
import io.dovetail.relational.write.Destination;
import io.dovetail.schemas.Submission;
import io.dovetail.sql.Script;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;

/** One attempt at a submission. It knows the application's folder, and nothing else of YARN. */
public final class SubmittedRun implements JobWatcher {
  /** Files that the run leaves for the client. */
  public static final String JSON_REPORT = "report.json";

  public static final String HTML_REPORT = "report.html";
  public static final String WARNINGS = "warnings";
  public static final String ROWS = "rows";

  private final ApplicationFolder folder;
  private final Submission submission;
  private final Configuration configuration;
  private final StringBuilder warnings = new StringBuilder();
  private final Set<String> jobs = new HashSet<>();
  private volatile Supplier<List<Stage>> stages = List::of;
  private volatile String status = "Starting.";
  private volatile float progress;
  private long rows;
  private int results;

  SubmittedRun(ApplicationFolder folder, Submission submission) {
    this.folder = folder;
    this.submission = submission;
    this.configuration = folder.configuration();
  }

  /** Runs the script, going on from an earlier attempt's checkpoints, and says what came of it. */
  String run(boolean firstAttempt) throws IOException {
    if (folder.read(ROWS).isEmpty()) {
      String base = submission.getPaths().get(XQueryStatement.BASE);
      Script script =
          base != null
              ? XQueryStatement.script(submission.getSql(), base, submission.getParameters())
              : Script.parse(
                  submission.getSql(),
                  submission.getParameters(),
                  path -> submission.getPaths().getOrDefault(path, path));
      List<TableDefinition> tables =
          submission.getTables().stream()
              .map(
                  table ->
                      new TableDefinition(table.getName(), table.getLocation(), table.getOptions()))
              .toList();
      Workspace.Recovery recovery =
          new Workspace.Recovery(
              Optional.of(
                  Objects.requireNonNullElse(
                      submission.getCheckpoints(), folder.root().toString())),
              submission.getResume() || !firstAttempt);
      try (Workspace workspace =
          new Workspace(
              new Request(submission.getSql(), script, tables),
              configuration,
              recovery,
              this,
              this::warn)) {
        stages = workspace.session()::stages;
        workspace.run(this::deliver);
        // Before the checkpoints go, so that a later attempt does not take the output for
        // another's.
        folder.write(JSON_REPORT, JsonReport.of(stages.get()));
        folder.write(HTML_REPORT, HtmlReport.of(submission.getSql(), "Finished.", stages.get()));
        folder.write(ROWS, Long.toString(rows));
      }
    }
    return folder.read(ROWS)
        + " rows"
        + (submission.getOutput() == null ? "" : " written to " + submission.getOutput());
  }

  String page() {
    return HtmlReport.of(submission.getSql(), status, stages.get());
  }

  float progress() {
    return progress;
  }

  /** The number of jobs is known only at the end, so each is taken to be half of what is left. */
  @Override
  public void progress(String jobName, String jobId, double fraction) {
    jobs.add(jobId);
    progress = (float) (1 - Math.pow(0.5, jobs.size() - 1) * (1 - fraction / 2));
    status = "Running " + jobName + " (" + jobId + "), " + Math.round(100 * fraction) + "%.";
  }

  private void deliver(
      List<Field> fields, Pipeline pipeline, Optional<Dataset> stored, JobRunner runner)
      throws IOException {
    String output = submission.getOutput();
    Destination destination =
        output != null
            ? new Destination(
                output,
                ResultFormats.named(submission.getFormat()),
                submission.getOverwrite(),
                configuration)
            : new Destination(
                folder.result(results).toString(),
                ResultFormats.named("avro"),
                true,
                configuration);
    rows = destination.write(fields, pipeline, runner);
    results++;
  }

  private void warn(String message) {
    // The application's own checkpoints go with its folder.
    if (message.startsWith("warning") || submission.getCheckpoints() != null) {
      try {
        folder.write(WARNINGS, warnings.append(message).append('\n').toString());
      } catch (IOException e) {
        System.err.println(message);
      }
    }
  }
}
