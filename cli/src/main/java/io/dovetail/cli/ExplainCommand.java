package io.dovetail.cli;

import io.dovetail.engine.Workspace;
import io.dovetail.engine.report.PlanText;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.apache.hadoop.conf.Configuration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "explain",
    description = "Show the stages, algorithms and estimates, without running a job.",
    sortOptions = false)
final class ExplainCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Mixin final ScriptOptions script = new ScriptOptions();
  @Mixin final TableOptions tables = new TableOptions();

  ExplainCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws IOException {
    Console console = invocation.console();
    Configuration configuration = tables.configuration(invocation);
    try (Workspace workspace =
        new Workspace(
            script.requestWithWork(tables),
            configuration,
            Workspace.Recovery.NONE,
            new ProgressLine(console),
            console::message)) {
      workspace.session().explain();
      console.print(PlanText.of(workspace.session().stages()));
    }
    return 0;
  }
}
