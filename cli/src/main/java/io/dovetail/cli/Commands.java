package io.dovetail.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.dovetail.core.Suggestion;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Objects;
import org.apache.hadoop.fs.FSError;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The commands, and the exit code of each way they can end. */
@Command(
    name = "dovetail",
    description = "Spatial, interval, text and equi joins in SQL, over files as they lie.",
    mixinStandardHelpOptions = true,
    versionProvider = Commands.Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    usageHelpWidth = 100,
    footer = {
      "",
      "Example:",
      "  dovetail sql -t p=parks.geojson -t f=fires.csv \\",
      "    \"SELECT p.name, count(*) FROM p JOIN f ON ST_Contains(p.geometry, ST_Point(f.x, f.y))",
      "     GROUP BY p.name\"",
      "",
      "Exit code 0: done. 2: the query, an option or the data is at fault. 1: anything else."
    })
final class Commands {
  private Commands() {}

  static int run(Invocation invocation, String... arguments) {
    Console console = invocation.console();
    CommandLine line =
        withCommands(invocation, arguments)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false)
            .setUnmatchedOptionsArePositionalParams(false)
            .setOut(new PrintWriter(new OutputStreamWriter(console.out(), UTF_8), true))
            .setErr(new PrintWriter(new OutputStreamWriter(console.err(), UTF_8), true))
            .setParameterExceptionHandler((problem, given) -> misused(problem, given, console))
            .setExecutionExceptionHandler(
                (failure, command, parsed) -> Failures.report(failure, invocation));
    try {
      return line.execute(withoutCommentsAsOptions(invocation.withoutGenericOptions(arguments)));
    } catch (OutOfMemoryError | StackOverflowError | NoClassDefFoundError | FSError e) {
      return Failures.report(e, invocation);
    }
  }

  /** Reading a command's options takes time, so a query's run reads only its own. */
  private static CommandLine withCommands(Invocation invocation, String[] arguments) {
    CommandLine line = new CommandLine(new Commands()).addSubcommand(new SqlCommand(invocation));
    if (arguments.length > 0 && arguments[0].equals("sql")) {
      return line;
    }
    line.addSubcommand(new SqlCommand.InXQuery(invocation));
    if (arguments.length > 0 && arguments[0].equals("xquery")) {
      return line;
    }
    return line.addSubcommand(new ExplainCommand(invocation))
        .addSubcommand(new ShellCommand(invocation))
        .addSubcommand(new DescribeCommand(invocation))
        .addSubcommand(new SubmitCommand(invocation))
        .addSubcommand(new ApplicationCommand.Status(invocation))
        .addSubcommand(new ApplicationCommand.Kill(invocation))
        .addSubcommand(FilterCommand.of(invocation))
        .addSubcommand(new Completion());
  }

  @Command(
      name = "completion",
      description = "Print the completion script for bash and zsh: source <(dovetail completion)")
  static final class Completion implements Runnable {
    @CommandLine.Spec CommandLine.Model.@Nullable CommandSpec spec;

    @Override
    public void run() {
      CommandLine root = requireNonNull(spec).root().commandLine();
      root.getOut().println(picocli.AutoComplete.bash("dovetail", root));
    }
  }

  /** SQL may begin with a {@code --} comment, which is no option. */
  private static String[] withoutCommentsAsOptions(String[] arguments) {
    return Arrays.stream(arguments)
        .map(argument -> argument.matches("(?s)--[^=]*\n.*|-- .*") ? " " + argument : argument)
        .toArray(String[]::new);
  }

  private static int misused(ParameterException problem, String[] arguments, Console console) {
    CommandLine command = problem.getCommandLine();
    if (arguments.length == 0) {
      command.usage(command.getErr());
    } else {
      console.message(
          problem.getMessage()
              + "; see "
              + command.getCommandSpec().qualifiedName()
              + " --help"
              + guess(problem));
    }
    return Failures.USER_AT_FAULT;
  }

  /** At the option or the command that was meant. */
  private static String guess(ParameterException problem) {
    if (!(problem instanceof CommandLine.UnmatchedArgumentException unknown)
        || unknown.getUnmatched().isEmpty()) {
      return "";
    }
    String written = unknown.getUnmatched().get(0).split("=", 2)[0];
    CommandSpec command = problem.getCommandLine().getCommandSpec();
    // Any one letter is close to any other, so only long options are offered.
    return Suggestion.of(
        written,
        written.startsWith("-")
            ? command.optionsMap().keySet().stream().filter(name -> name.startsWith("--")).toList()
            : command.subcommands().keySet());
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "dovetail "
            + Objects.requireNonNullElse(
                Commands.class.getPackage().getImplementationVersion(), "(unpackaged)")
      };
    }
  }
}
