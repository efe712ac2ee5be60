package io.dovetail.cli;

import io.dovetail.engine.Request;
import io.dovetail.engine.ResultTarget;
import io.dovetail.engine.Workspace;
import io.dovetail.engine.report.Stage;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.apache.hadoop.conf.Configuration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "sql",
    description = "Run a query, and print its result or write it.",
    sortOptions = false)
sealed class SqlCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Mixin final ScriptOptions script = new ScriptOptions();
  @Mixin final TableOptions tables = new TableOptions();
  @Mixin final OutputOptions output = new OutputOptions();
  @Mixin final RunOptions run = new RunOptions();

  SqlCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws IOException {
    Console console = invocation.console();
    Configuration configuration = tables.configuration(invocation);
    if (script.isXQuery()) {
      output.preferLines();
    }
    ResultTarget target = output.target(configuration, invocation);
    Optional<ReportFile> report = run.reportFile();
    Request request = script.requestWithWork(tables);
    output.requireOneResult(request);
    try (Workspace workspace =
        new Workspace(
            request, configuration, run.recovery(), new ProgressLine(console), console::message)) {
      workspace.run(target);
      List<Stage> stages = workspace.session().stages();
      invocation
          .outcome()
          .setProperty(
              "jobIds",
              String.join(
                  ",",
                  stages.stream().flatMap(stage -> stage.jobIds().stream()).distinct().toList()));
      if (report.isPresent()) {
        report.get().write(request.sql(), stages);
      }
    } finally {
      console.clearProgress();
    }
    return 0;
  }

  @Command(
      name = "xquery",
      description = "The same for XQuery and JSONiq, over collections of XML and JSON files.",
      sortOptions = false)
  static final class InXQuery extends SqlCommand {
    InXQuery(Invocation invocation) {
      super(invocation);
    }

    @Override
    public Integer call() throws IOException {
      script.xquery = true;
      return super.call();
    }
  }
}
