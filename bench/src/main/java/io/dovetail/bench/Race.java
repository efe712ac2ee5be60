package io.dovetail.bench;

import io.dovetail.bench.Workload.Rival;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Runs Dovetail and its rivals in turns, so that a change in the machine's load hits them all. */
record Race(Workspace workspace, Dovetail dovetail, int runs) {
  Outcome run(Workload workload, List<Rival> rivals) throws IOException, InterruptedException {
    boolean reference = workload.dataset().isReference(workspace.data());
    Series ours = new Series(Dovetail.NAME, OptionalDouble.empty());
    List<Series> theirs =
        rivals.stream()
            .map(
                rival ->
                    new Series(
                        rival.name(),
                        reference ? rival.target() : OptionalDouble.empty(),
                        rival.sameAnswer()))
            .toList();
    if (workload.indexes().isPresent()) {
      Path logs = workspace.logs(workload.name(), ours.name());
      try {
        Run.of(
            ours.name(),
            dovetail.command(
                workspace, workload.dataset().queried(), workload.indexes().get(), logs),
            logs);
      } catch (Run.FailedException e) {
        ours.fail();
        System.err.printf("bench: %s: %s%n", workload.name(), e.getMessage());
      }
    }
    for (int run = 0; run < runs; run++) {
      extend(ours, dovetail, workload, workload.sql());
      for (int i = 0; i < rivals.size(); i++) {
        extend(theirs.get(i), rivals.get(i).engine().like(dovetail), workload, rivals.get(i).sql());
      }
    }
    Optional<Answer> known = workload.known().filter(answer -> reference);
    return new Outcome(
        workload.name(), workload.dataset().bytes(workspace.data()), known, ours, theirs);
  }

  private void extend(Series series, Engine engine, Workload workload, String sql)
      throws IOException, InterruptedException {
    if (series.failed()) {
      return;
    }
    Path logs = workspace.logs(workload.name(), series.name());
    ProcessBuilder command =
        engine.command(
            workspace,
            workload.dataset().queried().stream()
                .filter(table -> Pattern.compile("\\b" + table.name() + "\\b").matcher(sql).find())
                .toList(),
            sql,
            logs);
    try {
      Run run =
          workload.readBack().isEmpty()
              ? Run.of(series.name(), command, logs)
              : writing(series.name(), engine, command, workload.readBack().get(), logs);
      Answer answer = run.answer();
      series.add(run);
      System.err.printf(
          Locale.ROOT,
          "bench: %s: %s took %.2f s: %s%n",
          workload.name(),
          series.name(),
          run.seconds(),
          answer);
    } catch (Run.FailedException e) {
      series.fail();
      System.err.printf("bench: %s: %s%n", workload.name(), e.getMessage());
    } catch (UncheckedIOException e) {
      series.fail();
      System.err.printf(
          "bench: %s: %s did not print CSV; see %s%n", workload.name(), series.name(), logs);
    }
  }

  private Run writing(
      String name, Engine engine, ProcessBuilder command, String readBack, Path logs)
      throws IOException, InterruptedException {
    Path file = logs.resolve("written.parquet");
    Files.deleteIfExists(file);
    engine.writeTo(file, command);
    double seconds = Run.of(name, command, logs).seconds();
    return new Run(
        seconds,
        Run.of(name, dovetail.sql(List.of("-t", "written=" + file, readBack)), logs).output());
  }
}
