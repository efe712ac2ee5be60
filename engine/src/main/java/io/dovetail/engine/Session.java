package io.dovetail.engine;

import io.dovetail.core.RereadException;
import io.dovetail.core.Setting;
import io.dovetail.core.data.Field;
import io.dovetail.core.hadoop.UserJars;
import io.dovetail.core.job.InlineJobRunner;
import io.dovetail.core.job.JobRunner;
import io.dovetail.core.store.Dataset;
import io.dovetail.engine.checkpoint.Checkpoints;
import io.dovetail.engine.report.Stage;
import io.dovetail.engine.report.Timeline;
import io.dovetail.engine.run.PlanLoop;
import io.dovetail.engine.run.Site;
import io.dovetail.planner.logical.Query;
import io.dovetail.planner.logical.Scan;
import io.dovetail.planner.order.Capacity;
import io.dovetail.planner.order.Hints;
import io.dovetail.planner.rules.Rules;
import io.dovetail.sql.Script;
import io.dovetail.sql.Statement;
import java.io.Closeable;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** Runs one script over its tables. It knows nothing of where its runner runs the jobs. */
public final class Session implements Closeable {
  private final Script script;

  private final TableCatalog tables;
  private final UserJars jars;
  private final Functions functions;
  private final Checkpoints checkpoints;
  private final Site site;
  private final Timeline timeline = new Timeline();

  /**
   * A session that keeps its files in {@code scratch}. Its owner deletes that folder's parent,
   * which has the checkpoints, and a folder like this for each attempt.
   */
  public Session(
      Script script,
      Configuration configuration,
      Path scratch,
      JobRunner jobs,
      Consumer<String> warnings) {
    Setting.checkKeys(configuration);
    this.script = script;
    JobRunner driver =
        new InlineJobRunner(
            configuration, new Path(scratch, "driver"), jobs.memoryBudget(), Long.MAX_VALUE);
    this.tables = new TableCatalog(configuration, scratch);
    this.jars = new UserJars(configuration);
    this.functions = new Functions(jars, new JoinCatalog(configuration));
    this.checkpoints =
        new Checkpoints(
            scratch.getParent(),
            configuration,
            script.identity(),
            () -> {
              Map<String, String> inputs = new HashMap<>(tables.versions());
              inputs.putAll(jars.versions());
              return inputs;
            });
    Set<String> warned = new HashSet<>();
    Consumer<String> once =
        warning -> {
          if (warned.add(warning)) {
            warnings.accept(warning);
          }
        };
    this.site =
        new Site(
            tables,
            jobs,
            driver,
            checkpoints,
            Capacity.of(jobs.slots(), jobs.memoryBudget(), configuration),
            Hints.of(configuration),
            configuration,
            scratch.getParent(),
            once);
  }

  /** The caller declares the tables, the script's among them. */
  public TableCatalog tables() {
    return tables;
  }

  /** What the stages have done so far. Any thread may ask. */
  public List<Stage> stages() {
    return timeline.stages();
  }

  public boolean hasCheckpoints() {
    return checkpoints.exist();
  }

  /** Makes {@link #run} skip the jobs that an earlier attempt finished. */
  public void resume() throws IOException {
    checkpoints.resume(input -> tables.versionNow(input) + jars.versionNow(input));
  }

  /** Runs the script, and gives each query's result to the target. */
  public void run(ResultTarget target) throws IOException {
    for (Statement statement : script.statements()) {
      if (statement instanceof Statement.Result result) {
        untilReadRight(
            result,
            query ->
                run(
                    query,
                    last ->
                        target.deliver(query.fields(), last.rows(), last.stored(), last.runner())));
      } else if (statement instanceof Statement.CreateTableAs table) {
        untilReadRight(
            table.query(),
            query ->
                run(
                    query,
                    last -> {
                      Dataset rows =
                          last.stored().isPresent()
                              ? last.stored().get()
                              : last.runner().store("table " + table.name(), last.rows());
                      tables.add(table.name(), StoredTable.of(query, rows, rows.rows()));
                    }));
      } else if (statement instanceof Statement.CreateIndex index) {
        untilReadRight(() -> new IndexStatements(tables, site, timeline).create(index));
      } else if (statement instanceof Statement.DropIndex index) {
        new IndexStatements(tables, site, timeline).drop(index);
      } else {
        functions.define(statement, true);
      }
    }
  }

  /** Adds the stages that the script would run, by what samples of its tables suggest. */
  public void explain() throws IOException {
    for (Statement statement : script.statements()) {
      if (statement instanceof Statement.Result result) {
        untilReadRight(result, query -> PlanLoop.explain(query, site, timeline));
      } else if (statement instanceof Statement.CreateTableAs table) {
        untilReadRight(
            table.query(),
            query -> {
              double rows = PlanLoop.explain(query, site, timeline);
              tables.add(
                  table.name(),
                  StoredTable.of(
                      query,
                      new Dataset(Field.types(query.fields()), List.of()),
                      Math.round(rows)));
            });
      } else {
        functions.define(statement, false);
      }
    }
  }

  @Override
  public void close() throws IOException {
    jars.close();
  }

  private void run(Query query, PlanLoop.Ending ending) throws IOException {
    tables.keepRejects(site.jobs(), site.warnings());
    PlanLoop.run(query, site, timeline, ending);
  }

  private interface Attempt {
    void run(Query query) throws IOException;
  }

  private interface Work {
    void run() throws IOException;
  }

  /** Binds and rewrites a statement, as often as it has to start over. */
  private void untilReadRight(Statement.Result result, Attempt attempt) throws IOException {
    untilReadRight(
        () -> {
          Query bound =
              result instanceof Statement.Query query
                  ? bind(query)
                  : result instanceof XQueryStatement other
                      ? other.bind(tables, site.configuration())
                      : functions.joins();
          tables.warnings().forEach(site.warnings());
          Query rewritten = Rules.apply(bound);
          rewritten
              .result()
              .rows()
              .nodes()
              .filter(Scan.class::isInstance)
              .flatMap(scan -> tables.indexWarnings(((Scan) scan).table()).stream())
              .forEach(site.warnings());
          site.hints().check(rewritten);
          attempt.run(rewritten);
        });
  }

  /**
   * Starts over whenever a scan finds that a table's first rows were misleading, or that an index
   * is damaged.
   */
  private void untilReadRight(Work work) throws IOException {
    int before = timeline.stages().size();
    while (true) {
      try {
        work.run();
        return;
      } catch (RereadException misread) {
        tables.correct(misread);
        timeline.keepFirst(before);
        site.warnings().accept(misread.getMessage() + "; starting over");
      }
    }
  }

  private Query bind(Statement.Query query) {
    tables.openAhead(query.words());
    boolean keptAsTable =
        script.all(Statement.CreateTableAs.class).stream()
            .anyMatch(table -> table.query().equals(query));
    return new QueryBinding(tables, functions, site.warnings()).bind(query, keptAsTable);
  }
}
