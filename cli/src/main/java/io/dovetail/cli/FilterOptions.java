package io.dovetail.cli;

import io.dovetail.core.UserException;
import io.dovetail.core.job.JobRunner;
import io.dovetail.core.store.Dataset;
import io.dovetail.engine.Request;
import io.dovetail.engine.ResultTarget;
import io.dovetail.engine.Workspace;
import io.dovetail.formats.TableDefinition;
import io.dovetail.hqfilter.HqFilter;
import io.dovetail.hqfilter.TileCounts;
import io.dovetail.hqfilter.TileFilter;
import io.dovetail.hqfilter.build.TileFilters;
import io.dovetail.sql.Script;
import io.dovetail.sql.Statement;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The rows that a filter is built of, and how. */
final class FilterOptions {
  /** The table that holds a query's result. */
  private static final String RESULT = "hqfilter_rows";

  @Mixin final ScriptOptions script = new ScriptOptions();
  @Mixin final TableOptions tables = new TableOptions();

  @Option(
      names = "--geometry",
      paramLabel = "EXPR",
      description =
          "A row's geometry in degrees, as in ST_Point(lon, lat); by default the column geometry.")
  String geometry = "geometry";

  @Option(
      names = "--max-level",
      paramLabel = "Z",
      description = "The deepest zoom that clients ask for; by default 19.")
  int maxLevel = 19;

  @Option(
      names = "--bytes",
      paramLabel = "SIZE",
      description = "The most that the file may take; by default 16k.")
  String bytes = "16k";

  @Option(
      names = "--buffer",
      paramLabel = "PIXELS",
      description = "How far drawn symbols reach beyond their geometry, on tiles of 256 pixels.")
  @Nullable Integer buffer;

  @Option(
      names = "--counting",
      paramLabel = "HOW",
      description = "exact, approximate or incremental, which is the default.")
  TileCounts.Counting counting = TileCounts.Counting.INCREMENTAL;

  @Option(
      names = "--encoding",
      paramLabel = "KIND",
      description = "bloom, quadtree, plain, or by default best.")
  TileFilters.Encoding encoding = TileFilters.Encoding.BEST;

  /** What is made of stored rows while their run lasts. */
  interface Use<T> {
    T of(Dataset rows, JobRunner jobs) throws IOException;
  }

  static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new UserException(otherwise);
    }
  }

  static String quoted(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  int budget() {
    Matcher size = Pattern.compile("(?i)(\\d{1,9})([km]?)b?").matcher(bytes.strip());
    long budget =
        size.matches()
            ? Long.parseLong(size.group(1))
                << (size.group(2).isEmpty() ? 0 : size.group(2).equalsIgnoreCase("k") ? 10 : 20)
            : 0;
    require(
        budget >= TileFilters.MIN_BYTES && budget <= HqFilter.MAX_BYTES,
        "--bytes must be a size from " + TileFilters.MIN_BYTES + " to 16m, such as 16k");
    return (int) budget;
  }

  TileFilters tiles(int defaultBuffer) {
    int pixels = Objects.requireNonNullElse(buffer, defaultBuffer);
    require(
        maxLevel >= 0 && maxLevel <= TileFilter.MAX_LEVEL,
        "--max-level must be from 0 to " + TileFilter.MAX_LEVEL);
    require(pixels >= 0 && pixels <= 1024, "--buffer must be from 0 to 1024 pixels");
    return new TileFilters(maxLevel, budget(), pixels, counting, encoding);
  }

  <T> T withShapes(Configuration configuration, Console console, Use<T> use) throws IOException {
    List<T> made = new ArrayList<>();
    run(
        Optional.empty(),
        table -> "SELECT CAST((\n" + geometry + "\n) AS GEOMETRY) FROM " + table,
        configuration,
        console,
        (fields, rows, stored, jobs) ->
            made.add(use.of(jobs.store("read geometries", rows), jobs)));
    return made.get(0);
  }

  /**
   * Runs the user's statements, and then some over the rows: those of the user's query, or else of
   * the only table.
   *
   * @param besides a table that does not count as the only one
   * @param sql the statements, given what stands for the rows in FROM
   */
  void run(
      Optional<String> besides,
      UnaryOperator<String> sql,
      Configuration configuration,
      Console console,
      ResultTarget target)
      throws IOException {
    Request given = script.request(tables);
    List<String> candidates =
        given.script().all(Statement.Result.class).isEmpty()
            ? given.tables().stream()
                .map(TableDefinition::name)
                .filter(name -> besides.filter(name::equalsIgnoreCase).isEmpty())
                .toList()
            : given.script().all(Statement.Result.class).stream().map(query -> RESULT).toList();
    require(
        candidates.size() == 1 && given.script().all(Statement.ShowJoins.class).isEmpty(),
        "a filter is built of one table or one query; give one -t NAME=PATH, or a query over several");
    Script own =
        Script.parse(
            sql.apply(quoted(candidates.get(0))), script.parameters(), UnaryOperator.identity());
    List<Statement> statements =
        Stream.concat(
                given.script().statements().stream()
                    .map(
                        statement ->
                            statement instanceof Statement.Query query
                                ? new Statement.CreateTableAs(RESULT, query, Statement.IfTaken.FAIL)
                                : statement),
                own.statements().stream())
            .toList();
    Request request =
        new Request(
            given.sql(),
            new Script(statements, given.script().identity() + own.identity()),
            given.tables());
    try (Workspace workspace =
        new Workspace(
            request,
            configuration,
            Workspace.Recovery.NONE,
            new ProgressLine(console),
            console::message)) {
      workspace.session().run(target);
    } finally {
      console.clearProgress();
    }
  }
}
