package io.dovetail.api;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.Setting;
import io.dovetail.core.UserException;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.Field;
import io.dovetail.core.hadoop.CompilerHints;
import io.dovetail.core.hadoop.QuickLocalFileSystem;
import io.dovetail.engine.Request;
import io.dovetail.engine.ResultTarget;
import io.dovetail.engine.Workspace;
import io.dovetail.formats.TableDefinition;
import io.dovetail.formats.registry.ResultFormats;
import io.dovetail.relational.write.Destination;
import io.dovetail.sql.Script;
import io.dovetail.sql.Statement;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapred.JobConf;

/**
 * Tables and settings to run SQL with. Jobs run in this process, unless the Hadoop configuration on
 * the class path names a cluster. An instance is for one thread at a time.
 *
 * <pre>{@code
 * new Dovetail().table("t", "trips.csv").query("SELECT count(*) AS n FROM t", row -> System.out.println(row.get("n")));
 * }</pre>
 */
public final class Dovetail {
  private final List<TableDefinition> tables = new ArrayList<>();
  private final Map<String, String> settings = new HashMap<>();
  private final Map<String, String> parameters = new HashMap<>();
  private Consumer<String> warnings = message -> System.err.println("dovetail: " + message);

  public Dovetail() {}

  /** As {@code -t NAME=PATH}. */
  public Dovetail table(String name, String location) {
    return table(name, location, Map.of());
  }

  /** With the options of {@code --with}, by their lower-case keys. */
  public Dovetail table(String name, String location, Map<String, String> options) {
    tables.add(new TableDefinition(name, location, options));
    return this;
  }

  /** As {@code -D KEY=VALUE}. */
  public Dovetail set(String key, String value) {
    settings.put(key, value);
    return this;
  }

  /** As {@code --param NAME=VALUE}. */
  public Dovetail parameter(String name, String value) {
    parameters.put(name, value);
    return this;
  }

  /** By default they go to standard error. */
  public Dovetail onWarning(Consumer<String> listener) {
    warnings = listener;
    return this;
  }

  /**
   * Runs a script, and hands over the rows of each of its queries once that has succeeded.
   *
   * @throws QueryException if the SQL, an option or the data is at fault
   */
  public void query(String sql, Consumer<Row> rows) throws IOException {
    run(
        sql,
        (request, configuration) ->
            (fields, pipeline, stored, jobs) -> {
              List<String> columns = fields.stream().map(Field::name).toList();
              try (BlockReader reader =
                  (stored.isPresent() ? stored.get() : jobs.store("result", pipeline))
                      .read(configuration)) {
                reader.drainTo(
                    block ->
                        IntStream.range(0, block.rows())
                            .forEach(row -> rows.accept(new Row(columns, block.row(row)))));
              }
            });
  }

  /**
   * Writes the result of a script's one query, as {@code -o LOCATION --format FORMAT} does, and
   * returns the number of its rows.
   *
   * @throws QueryException if the location exists, or the SQL, an option or the data is at fault
   */
  public long write(String sql, String location, String format) throws IOException {
    AtomicLong written = new AtomicLong();
    run(
        sql,
        (request, configuration) -> {
          if (request.script().all(Statement.Result.class).size() != 1) {
            throw new UserException("a script that is written needs exactly one query");
          }
          Destination destination =
              new Destination(location, ResultFormats.named(format), false, configuration);
          return (fields, pipeline, stored, jobs) ->
              written.set(destination.write(fields, pipeline, jobs));
        });
    return written.get();
  }

  private void run(String sql, BiFunction<Request, Configuration, ResultTarget> target)
      throws IOException {
    CompilerHints.forOwnMethods();
    Configuration configuration = QuickLocalFileSystem.install(Setting.addDefaults(new JobConf()));
    settings.forEach(configuration::set);
    try {
      Script script = Script.parse(sql, parameters, UnaryOperator.identity());
      Request request =
          new Request(
              sql,
              script,
              Stream.concat(
                      tables.stream(),
                      script.all(Statement.DeclareTable.class).stream()
                          .map(
                              table ->
                                  new TableDefinition(
                                      table.name(), table.location(), table.options())))
                  .toList());
      ResultTarget results = target.apply(request, configuration);
      try (Workspace workspace =
          new Workspace(
              request,
              configuration,
              Workspace.Recovery.NONE,
              (job, id, progress) -> {},
              warnings)) {
        workspace.session().run(results);
      }
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    } catch (UserException e) {
      throw new QueryException(String.valueOf(e.getMessage()), e);
    }
  }
}
