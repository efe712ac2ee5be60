package io.dovetail.cli;

import io.dovetail.core.Setting;
import io.dovetail.core.UserException;
import io.dovetail.core.hadoop.ContainerFlags;
import io.dovetail.core.job.InlineJobRunner;
import io.dovetail.core.job.JobRunner;
import io.dovetail.core.job.Pipeline;
import io.dovetail.engine.Request;
import io.dovetail.engine.ResultTarget;
import io.dovetail.formats.Table;
import io.dovetail.formats.TableDefinition;
import io.dovetail.formats.registry.Tables;
import io.dovetail.schemas.Submission;
import io.dovetail.schemas.SubmittedTable;
import io.dovetail.sql.Statement;
import io.dovetail.yarn.ApplicationFolder;
import io.dovetail.yarn.Applications;
import io.dovetail.yarn.SubmittedRun;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.util.ShutdownHookManager;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "submit",
    description = "The same as sql, driven by an ApplicationMaster on YARN.",
    sortOptions = false)
final class SubmitCommand implements Callable<Integer> {
  private static final long POLL_MILLIS = 300;
  private static final int LEAST_MEBIBYTES = 512;

  private final Invocation invocation;

  @Mixin final ScriptOptions script = new ScriptOptions();
  @Mixin final TableOptions tables = new TableOptions();
  @Mixin final OutputOptions output = new OutputOptions();
  @Mixin final RunOptions run = new RunOptions();

  @Option(
      names = "--detach",
      description = "Print the application's id and return. Needs -o on the cluster.")
  boolean detach;

  @Option(
      names = "--queue",
      paramLabel = "QUEUE",
      description = "The queue of the master and its jobs.")
  @Nullable String queue;

  @Option(names = "--name", paramLabel = "NAME", description = "The application's name.")
  String name = "dovetail";

  @Option(
      names = "--memory",
      paramLabel = "SIZE",
      description = "The master's container, as in 2g; by default 1g.")
  String memory = "1g";

  SubmitCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Configuration configuration = tables.configuration(invocation);
    Setting.checkKeys(configuration);
    Optional.ofNullable(queue)
        .ifPresent(chosen -> configuration.set(MRJobConfig.QUEUE_NAME, chosen));
    Applications.Placement placement = new Applications.Placement(name, mebibytes());
    Optional<ReportFile> report = run.reportFile();
    Request request = script.requestWithWork(tables);
    output.requireOneResult(request);
    if (script.isXQuery()) {
      output.preferLines();
    }
    try (Applications applications = new Applications(configuration)) {
      ResultTarget target = output.target(configuration, invocation);
      Submission submission = submission(request, configuration);
      String application = applications.submit(submission, request.script().jars(), placement);
      invocation.outcome().setProperty("applicationId", application);
      if (detach) {
        invocation.console().print(application + "\n");
        return 0;
      }
      invocation.console().message("submitted " + application);
      Runnable onShutdown = () -> endQuietly(applications, application);
      ShutdownHookManager.get().addShutdownHook(onShutdown, FileSystem.SHUTDOWN_HOOK_PRIORITY + 1);
      try {
        follow(applications, application);
        collect(applications.folder(application), submission, target, report);
      } finally {
        if (!ShutdownHookManager.get().isShutdownInProgress()) {
          ShutdownHookManager.get().removeShutdownHook(onShutdown);
          onShutdown.run();
        }
      }
    }
    return 0;
  }

  private Submission submission(Request request, Configuration configuration) throws IOException {
    Optional<String> onCluster = output.onCluster(configuration);
    if (detach && (onCluster.isEmpty() || run.report != null)) {
      throw new UserException(
          "with --detach no client fetches the result or a report; give -o on the cluster's file system, and no --report");
    }
    if (request.script().all(Statement.Copy.class).stream()
        .anyMatch(copy -> copy.location().startsWith("file:"))) {
      throw new UserException(
          "a submitted COPY cannot write to this machine's disk; write to the cluster's file system, or use -o");
    }
    if (run.resume && run.checkpoint == null) {
      throw new UserException(
          "a submitted run can be resumed only if it was given --checkpoint DIR; give the same again");
    }
    List<SubmittedTable> submitted =
        request.tables().stream()
            .map(table -> new SubmittedTable(table.name(), table.location(), table.options()))
            .toList();
    return new Submission(
        request.sql(),
        script.parameters(),
        script.paths(),
        submitted,
        onCluster.orElse(null),
        output.formatName(),
        output.overwrite,
        run.checkpoint,
        run.resume,
        detach);
  }

  private void follow(Applications applications, String application)
      throws IOException, InterruptedException {
    Console console = invocation.console();
    ProgressLine progress = new ProgressLine(console);
    Applications.Status status = applications.status(application);
    boolean toldOfLimit = false;
    while (status.exitCode().isEmpty()) {
      if (!toldOfLimit && status.message().contains("AM resource limit")) {
        console.message(
            "waiting: the queue's share for masters is used up; see yarn.scheduler.capacity.maximum-am-resource-percent");
        toldOfLimit = true;
      }
      progress.progress(status.state() + " " + application, application, status.progress());
      Thread.sleep(POLL_MILLIS);
      status = applications.status(application);
    }
    applications.folder(application).read(SubmittedRun.WARNINGS).lines().forEach(console::message);
    if (status.exitCode().getAsInt() == Failures.USER_AT_FAULT) {
      throw new UserException(status.message());
    }
    if (status.exitCode().getAsInt() != 0) {
      ContainerFlags.blameJava(status.message());
      throw new IOException(application + " ended as " + status.state() + ": " + status.message());
    }
  }

  private void collect(
      ApplicationFolder folder,
      Submission submission,
      ResultTarget target,
      Optional<ReportFile> report)
      throws IOException {
    if (submission.getOutput() == null) {
      fetch(folder, target);
    } else {
      output.written(Long.parseLong(folder.read(SubmittedRun.ROWS)), invocation);
    }
    String json = folder.read(SubmittedRun.JSON_REPORT);
    invocation
        .outcome()
        .setProperty(
            "jobIds",
            Pattern.compile("\"(job_(local)?\\d+_\\d+)\"")
                .matcher(json)
                .results()
                .map(found -> found.group(1))
                .distinct()
                .collect(Collectors.joining(",")));
    if (report.isPresent()) {
      report.get().write(report.get().isJson() ? json : folder.read(SubmittedRun.HTML_REPORT));
    }
  }

  /** Passes the results that the master stored to the terminal or the local disk. */
  private static void fetch(ApplicationFolder folder, ResultTarget target) throws IOException {
    Configuration configuration = folder.configuration();
    JobRunner here =
        new InlineJobRunner(
            configuration,
            new Path(folder.root(), "fetched"),
            Runtime.getRuntime().maxMemory() / 4,
            Long.MAX_VALUE);
    for (int index = 0; folder.fileSystem().exists(folder.result(index)); index++) {
      Table result =
          Tables.open(
              new TableDefinition("result", folder.result(index).toString(), Map.of()),
              configuration);
      target.deliver(
          result.fields(),
          Pipeline.of(result.scan(IntStream.range(0, result.fields().size()).boxed().toList())),
          Optional.empty(),
          here);
    }
  }

  private void endQuietly(Applications applications, String application) {
    try {
      applications.end(application);
    } catch (IOException e) {
      invocation
          .console()
          .message("could not end " + application + " (" + e.getMessage() + "); try dovetail kill");
    }
  }

  private int mebibytes() {
    Matcher size = Pattern.compile("(?i)([0-9]{1,6})([mg]?)b?").matcher(memory);
    int mebibytes =
        size.matches()
            ? Integer.parseInt(size.group(1)) * (size.group(2).equalsIgnoreCase("g") ? 1024 : 1)
            : 0;
    if (mebibytes < LEAST_MEBIBYTES) {
      throw new UserException(
          "--memory is '" + memory + "', but must be a size of at least 512m, such as 2g");
    }
    return mebibytes;
  }
}
