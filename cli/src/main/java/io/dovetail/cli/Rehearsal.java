package io.dovetail.cli;

import java.util.List;

/** Runs each kind of query once, so that bin/dovetail can record which classes they load. */
public final class Rehearsal {
  private Rehearsal() {}

  /** Takes the folder of the queries, and one to write to. */
  public static void main(String[] arguments) {
    WarmUp.start();
    int exitCode = 0;
    for (String script : List.of("queries.sql", "query.xq")) {
      exitCode |=
          Commands.run(
              new Invocation(Console.ofProcess(), configuration -> {}, true),
              script.endsWith(".sql") ? "sql" : "xquery",
              "-D",
              "dovetail.join.partitions=2",
              "-D",
              "dovetail.catalog=file:" + arguments[1],
              "-f",
              arguments[0] + "/" + script,
              "--report",
              arguments[1] + "/report.json");
    }
    System.exit(exitCode);
  }
}
