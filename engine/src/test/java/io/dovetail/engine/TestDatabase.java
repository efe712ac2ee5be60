package io.dovetail.engine;

import io.dovetail.core.Setting;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.ValueText;
import io.dovetail.core.flow.Slice;
import io.dovetail.core.hadoop.QuickLocalFileSystem;
import io.dovetail.core.job.InlineJobRunner;
import io.dovetail.core.job.JobPlan;
import io.dovetail.core.job.JobResult;
import io.dovetail.core.job.JobRunner;
import io.dovetail.core.store.Dataset;
import io.dovetail.core.store.SlicesReader;
import io.dovetail.engine.report.Stage;
import io.dovetail.formats.Table;
import io.dovetail.formats.TableDefinition;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Query;
import io.dovetail.sql.Script;
import io.dovetail.sql.Statement;
import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** Tables written as CSV files, and queries over them on the in-process job runner. */
final class TestDatabase {
  private static final Configuration DEFAULTS =
      Setting.addDefaults(QuickLocalFileSystem.install(new Configuration()));
  private static final int SPLIT_BYTES = 3000;

  static {
    // Parses the defaults once, before they are copied.
    DEFAULTS.size();
  }

  private final File folder;
  private final List<TableDefinition> tables = new ArrayList<>();
  private int runs;

  /** A result, with each row as its values joined by commas. */
  record Answer(String header, List<String> rows, List<Stage> stages, List<String> warnings) {
    List<String> sortedRows() {
      return rows.stream().sorted().toList();
    }

    Stage stage(String algorithm) {
      return stages.get(algorithms().indexOf(algorithm));
    }

    List<String> algorithms() {
      return stages.stream().map(stage -> stage.plan().algorithm()).toList();
    }
  }

  TestDatabase(File folder) {
    this.folder = folder;
  }

  void add(String name, String csv, Map<String, String> options) throws IOException {
    File file = new File(folder, name + ".csv");
    Files.createDirectories(folder.toPath());
    Files.writeString(file.toPath(), csv);
    tables.add(new TableDefinition(name, file.getPath(), options));
  }

  void declare(String name, String location) {
    tables.add(new TableDefinition(name, location, Map.of()));
  }

  /** Runs a script, with settings written as {@code key=value}. */
  Answer run(String sql, String... settings) throws IOException {
    Configuration configuration = configuration(settings);
    List<String> warnings = new ArrayList<>();
    return run(session(sql, configuration, warnings), configuration, warnings);
  }

  Answer runXQuery(String query, String... settings) throws IOException {
    Configuration configuration = configuration(settings);
    List<String> warnings = new ArrayList<>();
    Script script = XQueryStatement.script(query, folder.toURI().toString(), Map.of("limit", "3"));
    return run(
        session(script, configuration, warnings, folder, new AtomicInteger(Integer.MAX_VALUE)),
        configuration,
        warnings);
  }

  /** The sorted rows, unless the attempt failed, and how many jobs it ran. */
  record Attempt(Optional<List<String>> rows, int jobs) {}

  /** Goes on from the earlier attempts at a run, and fails once it has run so many jobs. */
  Attempt attempt(String sql, String run, int mostJobs) throws IOException {
    Configuration configuration = configuration("dovetail.join.partitions=3");
    AtomicInteger allowed = new AtomicInteger(mostJobs);
    Session session =
        session(
            Script.parse(sql), configuration, new ArrayList<>(), new File(folder, run), allowed);
    session.resume();
    try {
      return new Attempt(
          Optional.of(run(session, configuration, List.of()).sortedRows()),
          mostJobs - allowed.get());
    } catch (InterruptedIOException failed) {
      return new Attempt(Optional.empty(), mostJobs);
    }
  }

  private static Answer run(Session session, Configuration configuration, List<String> warnings)
      throws IOException {
    List<String> header = new ArrayList<>();
    List<String> rows = new ArrayList<>();
    session.run(
        (fields, pipeline, stored, runner) -> {
          Dataset result = stored.isPresent() ? stored.get() : runner.store("result", pipeline);
          fields.forEach(field -> header.add(field.name()));
          try (BlockReader reader = result.read(configuration)) {
            reader.drainTo(
                block ->
                    IntStream.range(0, block.rows())
                        .forEach(row -> rows.add(text(block.row(row)))));
          }
        });
    return new Answer(String.join(",", header), rows, session.stages(), warnings);
  }

  /** The rows of a query by {@link NestedLoops}. */
  List<String> byNestedLoops(String sql) throws IOException {
    TableCatalog catalog = session(sql, configuration(), new ArrayList<>()).tables();
    Query query =
        Script.parse(sql).all(Statement.Query.class).get(0).bind(catalog, BuiltIns::function);
    Map<String, List<List<Object>>> rows = new HashMap<>();
    for (TableDefinition table : tables) {
      Table opened = catalog.open(table.name());
      List<List<Object>> read = new ArrayList<>();
      List<Slice> slices =
          opened
              .scan(IntStream.range(0, opened.fields().size()).boxed().toList())
              .slices(DEFAULTS, Long.MAX_VALUE);
      try (BlockReader reader = new SlicesReader(slices, DEFAULTS)) {
        reader.drainTo(
            block -> IntStream.range(0, block.rows()).forEach(row -> read.add(block.row(row))));
      }
      rows.put(table.name(), read);
    }
    return Lists.map(new NestedLoops(rows::get).answer(query), TestDatabase::text);
  }

  List<Stage> explain(String sql, String... settings) throws IOException {
    Session session = session(sql, configuration(settings), new ArrayList<>());
    session.explain();
    return session.stages();
  }

  private static Configuration configuration(String... settings) {
    Configuration configuration = new Configuration(DEFAULTS);
    Arrays.stream(settings)
        .map(setting -> setting.split("=", 2))
        .forEach(pair -> configuration.set(pair[0], pair[1]));
    return configuration;
  }

  private Session session(String sql, Configuration configuration, List<String> warnings)
      throws IOException {
    return session(
        Script.parse(sql), configuration, warnings, folder, new AtomicInteger(Integer.MAX_VALUE));
  }

  private Session session(
      Script script,
      Configuration configuration,
      List<String> warnings,
      File run,
      AtomicInteger allowedJobs)
      throws IOException {
    Path scratch = new Path(run.getPath(), "attempt" + runs++);
    long memory = Setting.JOIN_MEMORY.bytes(configuration).orElse(64L << 20);
    Session session =
        new Session(
            script,
            configuration,
            scratch,
            new WithSlots(
                Setting.TASK_SLOTS.count(configuration, 9999).orElse(3),
                new InlineJobRunner(configuration, scratch, memory, SPLIT_BYTES),
                allowedJobs),
            warnings::add);
    for (TableDefinition table : tables) {
      session.tables().declare(table);
    }
    return session;
  }

  private static String text(List<Object> row) {
    return row.stream()
        .map(value -> value == null ? "" : ValueText.of(value))
        .collect(Collectors.joining(","));
  }

  /** Makes plans use several reducers, and gives jobs ids as Hadoop does. */
  private record WithSlots(int slots, JobRunner runner, AtomicInteger allowedJobs)
      implements JobRunner {
    @Override
    public JobResult run(JobPlan plan) throws IOException {
      if (allowedJobs.getAndDecrement() == 0) {
        throw new InterruptedIOException();
      }
      JobResult result = runner.run(plan);
      return new JobResult(
          result.directory().getName(), result.directory(), result.tasks(), result.mergeables());
    }

    @Override
    public long memoryBudget() {
      return runner.memoryBudget();
    }
  }
}
