package io.dovetail.cli;

import io.dovetail.engine.Workspace;
import java.util.Map;

/** The entry point of {@code bin/dovetail} and of {@code hadoop jar}. */
public final class Main {
  private static final int TERMINATED = 143;
  private static final int HUNG_UP = 129;

  private Main() {}

  public static void main(String[] arguments) {
    keepRunsWhenTerminated();
    if (arguments.length > 1) {
      WarmUp.start();
    }

    System.exit(
        Commands.run(new Invocation(Console.ofProcess(), configuration -> {}, true), arguments));
  }

  /** Shutdown hooks cannot tell these signals from Ctrl-C. */
  private static void keepRunsWhenTerminated() {
    Map.of("TERM", TERMINATED, "HUP", HUNG_UP)
        .forEach(
            (signal, exitCode) ->
                org.jline.utils.Signals.register(
                    signal,
                    () -> {
                      Workspace.terminate();
                      System.exit(exitCode);
                    }));
  }
}
