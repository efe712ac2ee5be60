package io.dovetail.planner;

import io.dovetail.core.RereadException;
import io.dovetail.core.Setting;
import io.dovetail.core.data.Field;
import io.dovetail.core.hadoop.UserJars;
import io.dovetail.core.job.InlineJobRunner;
import io.dovetail.core.job.JobRunner;
import io.dovetail.core.store.Dataset;
import io.dovetail.formats.files.ColumnNames;
import io.dovetail.planner.checkpoint.Checkpoints;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.order.Capacity;
import io.dovetail.planner.order.Hints;
import io.dovetail.planner.report.Stage;
import io.dovetail.planner.report.Timeline;
import io.dovetail.planner.run.Explainer;
import io.dovetail.planner.run.QueryContext;
import io.dovetail.planner.run.QueryRunner;
import io.dovetail.planner.run.Rows;
import io.dovetail.planner.run.Stages;
import io.dovetail.planner.sql.Binder;
import io.dovetail.planner.sql.Script;
import io.dovetail.planner.sql.Statement;
import java.io.Closeable;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** Runs one script over its tables. It knows nothing of where its runner runs the jobs. */
public final class Session implements Closeable {
  private final Script script;
  private final JobRunner jobs;
  private final JobRunner driver;
  private final TableCatalog tables;
  private final UserJars jars;
  private final Functions functions;
  private final Checkpoints checkpoints;
  private final QueryContext context;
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
    this.jobs = jobs;
    this.driver =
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
    this.context =
        new QueryContext(
            tables::open,
            BuiltIns.RECOGNISERS,
            Capacity.of(jobs, configuration),
            Hints.of(configuration),
            configuration,
            scratch,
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

  /** Makes {@link #run} skip the stages that an earlier attempt finished. */
  public void resume() throws IOException {
    checkpoints.resume(input -> tables.versionNow(input) + jars.versionNow(input));
  }

  /** Runs the script, and gives each query's result to the target. */
  public void run(ResultTarget target) throws IOException {
    for (int index = 0; index < script.statements().size(); index++) {
      Statement statement = script.statements().get(index);
      if (statement instanceof Statement.Result query) {
        run(
            index,
            query,
            (relation, rows, stages) ->
                target.deliver(
                    relation.fields(),
                    rows.pipeline(),
                    rows.stored(),
                    stages.runnerFor(rows.fused())));
      } else if (statement instanceof Statement.CreateTableAs table) {
        run(
            index,
            table.query(),
            (relation, rows, stages) -> {
              Dataset stored = stages.store(rows, "table");
              tables.add(
                  table.name(),
                  new StoredTable(
                      uniquelyNamed(relation.fields()), untyped(relation), stored, stored.rows()));
            });
      } else {
        functions.define(statement, true);
      }
    }
  }

  /** Adds the stages that the script would run, by what samples of its tables suggest. */
  public void explain() throws IOException {
    for (Statement statement : script.statements()) {
      if (statement instanceof Statement.Query query) {
        untilReadRight(query, relation -> Explainer.explain(relation, context, timeline));
      } else if (statement instanceof Statement.CreateTableAs table) {
        untilReadRight(
            table.query(),
            relation -> {
              double rows = Explainer.explain(relation, context, timeline);
              tables.add(
                  table.name(),
                  new StoredTable(
                      uniquelyNamed(relation.fields()),
                      untyped(relation),
                      new Dataset(relation.types(), List.of()),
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

  private interface Ending {
    void take(Relation query, Rows rows, Stages stages) throws IOException;
  }

  private void run(int index, Statement.Result query, Ending ending) throws IOException {
    untilReadRight(
        query,
        relation -> {
          tables.keepRejects(jobs, context.warnings());
          Stages stages =
              new Stages(
                  jobs,
                  driver,
                  timeline,
                  checkpoints,
                  "statement " + index + " " + Checkpoints.digest(tables.corrections()));
          QueryRunner runner = new QueryRunner(context, stages);
          ending.take(relation, runner.run(relation), stages);
          runner.warnOfEmptyJoins();
        });
  }

  private interface Attempt {
    void run(Relation query) throws IOException;
  }

  /** Starts over whenever a scan finds that a table's first rows were misleading. */
  private void untilReadRight(Statement.Result result, Attempt attempt) throws IOException {
    int before = timeline.stages().size();
    while (true) {
      try {
        Relation relation =
            result instanceof Statement.Query query
                ? new QueryBinding(tables, functions, context.warnings())
                    .bind(
                        query,
                        script.all(Statement.CreateTableAs.class).stream()
                            .anyMatch(table -> table.query().equals(query)))
                : functions.joins();
        tables.warnings().forEach(context.warnings());
        context.hints().check(relation);
        attempt.run(relation);
        return;
      } catch (RereadException misread) {
        tables.correct(misread);
        timeline.keepFirst(before);
        context.warnings().accept(misread.getMessage() + "; starting over");
      }
    }
  }

  private Set<Integer> untyped(Relation query) {
    Binder binder = new Binder(tables, functions);
    return IntStream.range(0, query.fields().size())
        .filter(column -> binder.isUntyped(query, column))
        .boxed()
        .collect(Collectors.toSet());
  }

  private static List<Field> uniquelyNamed(List<Field> fields) {
    List<String> names = ColumnNames.unique(fields.stream().map(Field::name).toList());
    return IntStream.range(0, fields.size())
        .mapToObj(i -> new Field(names.get(i), fields.get(i).type()))
        .toList();
  }
}
