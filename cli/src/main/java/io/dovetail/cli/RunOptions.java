package io.dovetail.cli;

import io.dovetail.engine.Workspace;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What becomes of a run's report and checkpoints. */
final class RunOptions {
  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Write what each stage did to a .json or .html file.")
  @Nullable String report;

  @Option(
      names = "--resume",
      description = "Go on from the last stage that a failed or killed run of this query finished.")
  boolean resume;

  @Option(
      names = "--checkpoint",
      paramLabel = "DIR",
      description = "Keep the run's files in DIR until it has succeeded.")
  @Nullable String checkpoint;

  Optional<ReportFile> reportFile() {
    return Optional.ofNullable(report).map(ReportFile::new);
  }

  Workspace.Recovery recovery() {
    return new Workspace.Recovery(Optional.ofNullable(checkpoint), resume);
  }
}
