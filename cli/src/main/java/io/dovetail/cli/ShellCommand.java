package io.dovetail.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dovetail.core.UserException;
import io.dovetail.engine.Conversation;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.CharacterCodingException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "shell",
    description = "Run statements as they are typed, or as they come on standard input.",
    sortOptions = false)
final class ShellCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Mixin final TableOptions tables = new TableOptions();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "That of results; by default a table on a terminal, else csv.")
  @Nullable String format;

  ShellCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws IOException {
    Console console = invocation.console();
    try (Conversation conversation =
        new Conversation(tables.configuration(invocation), tables.definitions(List.of()))) {
      Shell shell =
          new Shell(
              conversation,
              invocation,
              Objects.requireNonNullElse(format, console.outIsTerminal() ? "table" : "csv"));
      if (console.outIsTerminal() && Console.inIsTerminal()) {
        new Prompt(shell, conversation).run();
        return 0;
      }
      BufferedReader lines =
          new BufferedReader(new InputStreamReader(System.in, UTF_8.newDecoder()));
      try {
        for (String line = lines.readLine();
            line != null && shell.accept(line.replaceFirst("^\uFEFF", "")); ) {
          line = lines.readLine();
        }
      } catch (CharacterCodingException e) {
        throw new UserException("standard input is not UTF-8 text", e);
      }
      shell.finish();
      return shell.exitCode();
    }
  }
}
