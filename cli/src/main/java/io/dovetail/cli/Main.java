package io.dovetail.cli;

/** The entry point of {@code bin/dovetail} and of {@code hadoop jar}. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    if (arguments.length > 1) {
      WarmUp.start();
    }

    System.exit(
        Commands.run(new Invocation(Console.ofProcess(), configuration -> {}, true), arguments));
  }
}
