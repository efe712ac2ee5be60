package io.dovetail.cli;

import io.dovetail.core.Locations;
import io.dovetail.core.UserException;
import io.dovetail.core.store.Dataset;
import io.dovetail.engine.Request;
import io.dovetail.engine.ResultTarget;
import io.dovetail.formats.ResultFormat;
import io.dovetail.formats.registry.ResultFormats;
import io.dovetail.planner.order.Amounts;
import io.dovetail.relational.write.Destination;
import io.dovetail.sql.Statement;
import java.io.IOException;
import java.util.Iterator;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a query's result goes. */
final class OutputOptions {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "PATH",
      description =
          "Write the result to a file, or without an extension to a folder of part files.")
  @Nullable String output;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      completionCandidates = FormatNames.class,
      description = "${COMPLETION-CANDIDATES}. By default the extension of PATH decides.")
  @Nullable String format;

  @Option(
      names = "--overwrite",
      description = "Replace what is at PATH, once the new result is complete.")
  boolean overwrite;

  /** Items are written as lines, unless a table's format is asked for. */
  void preferLines() {
    if (format == null
        && (output == null || !output.matches("(?is).*\\.(csv|tsv|parquet|avro|orc)"))) {
      format = "lines";
    }
  }

  void requireOneResult(Request request) {
    int results = request.script().all(Statement.Result.class).size();
    if (output != null && results != 1) {
      throw new UserException("-o takes the result of one query, but the script has " + results);
    }
  }

  /** The destination in full, if a cluster's nodes can write there. */
  Optional<String> onCluster(Configuration configuration) throws IOException {
    if (output == null) {
      return Optional.empty();
    }
    Path path = Locations.path(output);
    return Optional.of(path.getFileSystem(configuration).makeQualified(path).toString())
        .filter(location -> !location.startsWith("file:"));
  }

  /** Refuses a bad destination at once, before any job runs. */
  ResultTarget target(Configuration configuration, Invocation invocation) {
    Console console = invocation.console();
    if (output != null) {
      Destination destination =
          new Destination(output, ResultFormats.named(formatName()), overwrite, configuration);
      return (fields, rows, stored, runner) ->
          written(destination.write(fields, rows, runner), invocation);
    }
    ResultFormat shown =
        ResultFormats.named(format == null && console.outIsTerminal() ? "table" : formatName());
    return (fields, rows, stored, runner) -> {
      Dataset result = stored.isPresent() ? stored.get() : runner.store("result", rows);
      console.clearProgress();
      shown.write(fields, result, console.out(), configuration);
      console.out().flush();
      invocation.outcome().setProperty("rows", Long.toString(result.rows()));
    };
  }

  void written(long rows, Invocation invocation) {
    invocation.outcome().setProperty("rows", Long.toString(rows));
    invocation.outcome().setProperty("output", String.valueOf(output));
    if (invocation.console().errIsTerminal()) {
      invocation.console().message("wrote " + Amounts.count((double) rows) + " rows to " + output);
    }
  }

  String formatName() {
    return format != null
        ? format
        : output == null
            ? "csv"
            : ResultFormats.nameFor(output, Destination.namesOneFile(output), "--format");
  }

  private static final class FormatNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return ResultFormats.names().iterator();
    }
  }
}
