package io.dovetail.engine;

import io.dovetail.core.job.InlineJobRunner;
import io.dovetail.core.job.JobRunner;
import io.dovetail.engine.checkpoint.Checkpoints;
import io.dovetail.engine.report.Stage;
import io.dovetail.engine.report.Timeline;
import io.dovetail.engine.run.Site;
import io.dovetail.planner.order.Capacity;
import io.dovetail.planner.order.Hints;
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
  private final Definitions definitions;
  private final Path scratch;
  private final JobRunner jobs;
  private final Checkpoints checkpoints;
  private final Consumer<String> warnings;
  private final Timeline timeline = new Timeline();
  private Site site;
  private int sites;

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
    this(script, new Definitions(configuration, scratch, false), scratch, jobs, warnings);
  }

  /** One that goes on from what earlier scripts have defined. */
  Session(
      Script script,
      Definitions definitions,
      Path scratch,
      JobRunner jobs,
      Consumer<String> warnings) {
    this.script = script;
    this.definitions = definitions;
    this.scratch = scratch;
    this.jobs = jobs;
    this.checkpoints =
        new Checkpoints(
            scratch.getParent(),
            definitions.configuration,
            script.identity(),
            () -> {
              Map<String, String> inputs = new HashMap<>(definitions.tables.versions());
              inputs.putAll(definitions.jars.versions());
              return inputs;
            });
    Set<String> warned = new HashSet<>();
    this.warnings =
        warning -> {
          if (warned.add(warning)) {
            warnings.accept(warning);
          }
        };
    this.site = newSite();
  }

  /** The caller declares the tables, the script's among them. */
  public TableCatalog tables() {
    return definitions.tables;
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
    checkpoints.resume(
        input -> definitions.tables.versionNow(input) + definitions.jars.versionNow(input));
  }

  /** Runs the script, and gives each query's result to the target. */
  public void run(ResultTarget target) throws IOException {
    run(target, false);
  }

  /** Adds the stages that the script would run, by what samples of its tables suggest. */
  public void explain() throws IOException {
    run((fields, rows, stored, runner) -> {}, true);
  }

  @Override
  public void close() throws IOException {
    definitions.close();
  }

  private void run(ResultTarget target, boolean explaining) throws IOException {
    for (Statement statement : script.statements()) {
      if (statement instanceof Statement.Assign assign) {
        definitions.assign(
            assign,
            () -> {
              jobs.reconfigure();
              site = newSite();
            });
      } else {
        new StatementRunner(new Queries(definitions, site, timeline), target, explaining)
            .run(statement);
      }
    }
  }

  private Site newSite() {
    Configuration configuration = definitions.configuration;
    JobRunner driver =
        new InlineJobRunner(
            configuration,
            new Path(scratch, "driver" + sites++),
            jobs.memoryBudget(),
            Long.MAX_VALUE);
    return new Site(
        definitions.tables,
        jobs,
        driver,
        checkpoints,
        Capacity.of(jobs.slots(), jobs.memoryBudget(), configuration),
        Hints.of(configuration),
        configuration,
        scratch.getParent(),
        warnings);
  }
}
