package io.dovetail.engine;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.Field;
import io.dovetail.core.hadoop.HadoopJobRunner;
import io.dovetail.core.hadoop.JobWatcher;
import io.dovetail.core.hadoop.LocalMetrics;
import io.dovetail.core.hadoop.Scratch;
import io.dovetail.core.store.Dataset;
import io.dovetail.formats.TableDefinition;
import io.dovetail.sql.Script;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Scripts one after another, as in the shell or on a JDBC connection. It keeps what they define,
 * and what it has learnt of tables while their files stay the same. Each runs on a thread of its
 * own, which {@link #cancel} interrupts.
 */
public final class Conversation implements Closeable {
  private final Configuration configuration;
  private final Scratch scratch;
  private final Definitions definitions;

  /** The folders of scripts whose rows are still needed, and whether their reply is open. */
  private final Map<Path, Boolean> folders = new HashMap<>();

  private final ReentrantLock turn = new ReentrantLock();
  private volatile @Nullable Thread worker;
  private volatile List<String> storedFiles = List.of();
  private int scripts;

  /** The result of one statement. */
  public record Result(List<Field> fields, Dataset rows) {}

  /** The results can be read until it is closed. */
  public record Reply(List<Result> results, Closeable files) implements Closeable {
    @Override
    public void close() throws IOException {
      files.close();
    }
  }

  public Conversation(Configuration configuration, List<TableDefinition> tables)
      throws IOException {
    this.configuration = configuration;
    this.scratch = Scratch.create(configuration);
    try {
      this.definitions = new Definitions(configuration, scratch.folder(), true);
      for (TableDefinition table : tables) {
        definitions.tables.declare(table);
      }
    } catch (IOException | RuntimeException e) {
      scratch.close();
      throw e;
    }
  }

  public Configuration configuration() {
    return configuration;
  }

  /** Waits for the script before it. A cancelled one throws an {@link InterruptedIOException}. */
  public Reply execute(Script script, JobWatcher watcher, Consumer<String> warnings)
      throws IOException {
    turn.lock();
    try {
      Path folder = new Path(scratch.folder(), "script-" + scripts++);
      List<Result> results = new ArrayList<>();
      boolean succeeded = false;
      try {
        await(new FutureTask<>(() -> run(script, folder, watcher, warnings, results)));
        succeeded = true;
      } finally {
        storedFiles =
            definitions.tables.names().all(StoredTable.class).values().stream()
                .flatMap(table -> table.rows().files().stream())
                .toList();
        sweep(folder, succeeded);
        LocalMetrics.forget();
      }
      return new Reply(results, () -> sweep(folder, false));
    } finally {
      turn.unlock();
    }
  }

  /** The rows of a statement with a small result, such as SHOW TABLES. */
  public List<List<@Nullable Object>> ask(String sql) throws IOException {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    try (Reply reply = execute(Script.parse(sql), (job, id, progress) -> {}, warning -> {});
        BlockReader reader = reply.results.get(0).rows.read(configuration)) {
      reader.drainTo(
          block -> IntStream.range(0, block.rows()).forEach(row -> rows.add(block.row(row))));
    }
    return rows;
  }

  /** Ends the running script and its jobs. Any thread may call it. */
  public void cancel() {
    Optional.ofNullable(worker).ifPresent(Thread::interrupt);
  }

  @Override
  public void close() throws IOException {
    cancel();
    turn.lock();
    ClassLoader own = Thread.currentThread().getContextClassLoader();
    try (scratch) {
      definitions.close();
    } finally {
      Thread.currentThread().setContextClassLoader(own);
      turn.unlock();
    }
  }

  private boolean run(
      Script script,
      Path folder,
      JobWatcher watcher,
      Consumer<String> warnings,
      List<Result> results)
      throws IOException {
    Path attempt = new Path(folder, "attempt");
    try (HadoopJobRunner runner = new HadoopJobRunner(configuration, attempt, watcher)) {
      new Session(script, definitions, attempt, runner, warnings)
          .run(
              (fields, rows, stored, jobs) ->
                  results.add(
                      new Result(
                          fields, stored.isPresent() ? stored.get() : jobs.store("result", rows))));
      return true;
    } catch (IOException | RuntimeException e) {
      // An interrupt shows as many kinds of failure.
      if (Thread.interrupted()
          || Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
              .anyMatch(InterruptedException.class::isInstance)) {
        throw new InterruptedIOException("the query was cancelled");
      }
      throw e;
    }
  }

  private void await(FutureTask<Boolean> task) throws IOException {
    Thread thread = new Thread(task, "dovetail script");
    thread.setContextClassLoader(configuration.getClassLoader());
    thread.setDaemon(true);
    thread.start();
    worker = thread;
    boolean interrupted = false;
    try {
      while (true) {
        try {
          task.get();
          return;
        } catch (InterruptedException e) {
          interrupted = true;
          thread.interrupt();
        }
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException unchecked) {
        throw unchecked;
      }
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (IOException) requireNonNull(e.getCause());
    } finally {
      worker = null;
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Deletes the folders that neither an open reply nor a table reads. */
  private void sweep(Path folder, boolean isOpen) throws IOException {
    synchronized (folders) {
      folders.put(folder, isOpen);
      for (Path old : List.copyOf(folders.keySet())) {
        if (!folders.getOrDefault(old, false)
            && storedFiles.stream().noneMatch(file -> file.contains("/" + old.getName() + "/"))) {
          old.getFileSystem(configuration).delete(old, true);
          folders.remove(old);
        }
      }
    }
  }
}
