package io.dovetail.cli;

import io.dovetail.core.Suggestion;
import io.dovetail.core.UserException;
import io.dovetail.engine.Conversation;
import io.dovetail.formats.ResultFormat;
import io.dovetail.formats.registry.ResultFormats;
import io.dovetail.formats.terminal.TerminalFormat;
import io.dovetail.sql.Script;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.function.IntSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes lines, runs the statements and commands that they complete, and goes on after an error. */
final class Shell {
  static final List<String> COMMANDS = List.of(".format", ".help", ".quit", ".tables", ".timer");

  private static final String HELP =
      """
      End a statement with ;   FROM 'file.csv';   SHOW TABLES;   DESCRIBE t;   EXPLAIN SELECT ...;
      .format NAME    print results as table, csv, json, ...
      .timer on|off   show how long each statement takes
      .tables         SHOW TABLES
      .quit           or Ctrl-D. Ctrl-C cancels a query, and Tab completes a name
      """;

  /** What hides a semicolon; then what opens such a thing and is not closed; then a semicolon. */
  private static final Pattern PARTS =
      Pattern.compile("(?s)'[^']*'|\"[^\"]*\"|`[^`]*`|--[^\n]*|/\\*.*?\\*/|(['\"`]|/\\*)|(;)");

  private final Conversation conversation;
  private final Invocation invocation;
  private final StringBuilder pending = new StringBuilder();
  private String format;
  private boolean timing;
  private IntSupplier width = () -> 0;
  private int exitCode;
  private volatile boolean cancelled;

  Shell(Conversation conversation, Invocation invocation, String format) {
    ResultFormats.named(format);
    this.conversation = conversation;
    this.invocation = invocation;
    this.format = format;
  }

  /** Whether more lines are needed before anything can run. */
  static boolean isUnfinished(String text) {
    String rest = text;
    for (int end = statementEnd(rest); end >= 0; end = statementEnd(rest)) {
      rest = rest.substring(end);
    }
    return !isCommand(text) && !isBlank(rest);
  }

  /** For a person at a terminal of this width. */
  void attend(IntSupplier columns) {
    width = columns;
    timing = true;
  }

  /** False once the user has asked to quit. */
  boolean accept(String line) throws IOException {
    cancelled = false;
    if (isCommand(line) && isBlank(pending.toString())) {
      return command(line.strip().replaceFirst(";$", "").toLowerCase(Locale.ROOT).split("\\s+", 2));
    }
    pending.append(line).append('\n');
    for (int end = line.contains(";") ? statementEnd(pending) : -1;
        end >= 0;
        end = statementEnd(pending)) {
      String statement = pending.substring(0, end).strip();
      pending.delete(0, end);
      if (!cancelled) {
        run(statement);
      }
    }
    return true;
  }

  /** Runs a last statement that has no semicolon. */
  void finish() throws IOException {
    if (!isBlank(pending.toString())) {
      run(pending.toString().strip());
    }
  }

  /** Any thread may call it. */
  void cancel() {
    cancelled = true;
    conversation.cancel();
  }

  /** That of the last statement that failed. */
  int exitCode() {
    return exitCode;
  }

  private boolean command(String[] words) throws IOException {
    String argument = words.length > 1 ? words[1] : "";
    switch (words[0]) {
      case ".quit", ".exit", "\\q", "quit", "exit" -> {
        pending.setLength(0);
        return false;
      }
      case ".help", "help" -> invocation.console().print(HELP);
      case ".tables" -> run("SHOW TABLES");
      case ".timer" -> timing = !argument.equals("off");
      case ".format" -> {
        try {
          ResultFormats.named(argument);
          format = argument;
        } catch (UserException e) {
          exitCode = Failures.report(e, invocation);
        }
      }
      default ->
          exitCode =
              Failures.report(
                  new UserException(
                      "there is no command "
                          + words[0]
                          + "; see .help"
                          + Suggestion.of(words[0], COMMANDS)),
                  invocation);
    }
    return true;
  }

  private void run(String statement) throws IOException {
    Console console = invocation.console();
    long start = System.nanoTime();
    try (Conversation.Reply reply =
        conversation.execute(
            Script.parse(statement),
            new ProgressLine(console),
            warning -> console.message("warning: " + warning))) {
      console.clearProgress();
      for (Conversation.Result result : reply.results()) {
        print(result, console.out());
      }
      if (timing) {
        console.err().printf(Locale.ROOT, "%.2f s%n", (System.nanoTime() - start) / 1e9);
      }
    } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
      if (e instanceof IOException broken && "Broken pipe".equals(e.getMessage())) {
        throw broken;
      }
      if (cancelled) {
        console.message("cancelled");
      } else {
        exitCode = Failures.report(e, invocation);
      }
    }
  }

  private void print(Conversation.Result result, OutputStream out) throws IOException {
    ResultFormat shown =
        format.equals("table") ? new TerminalFormat(width.getAsInt()) : ResultFormats.named(format);
    try {
      shown.write(
          result.fields(),
          result.rows(),
          new FilterOutputStream(out) {
            @Override
            public void write(byte[] bytes, int from, int length) throws IOException {
              if (cancelled) {
                throw new InterruptedIOException();
              }
              out.write(bytes, from, length);
            }
          },
          conversation.configuration());
    } finally {
      out.flush();
    }
  }

  private static boolean isCommand(String line) {
    return line.matches("(?i)\\s*(\\.[a-z].*|\\\\q|(quit|exit|help);?)\\s*");
  }

  private static boolean isBlank(String text) {
    return text.replaceAll("(?s)--[^\n]*|/\\*.*?\\*/", "").isBlank();
  }

  /** Past the first semicolon that ends a statement; -1 if there is none. */
  private static int statementEnd(CharSequence text) {
    Matcher part = PARTS.matcher(text);
    while (part.find() && part.group(1) == null) {
      if (part.group(2) != null) {
        return part.end();
      }
    }
    return -1;
  }
}
