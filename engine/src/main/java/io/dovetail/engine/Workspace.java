package io.dovetail.engine;

import io.dovetail.core.Locations;
import io.dovetail.core.UserException;
import io.dovetail.core.hadoop.HadoopJobRunner;
import io.dovetail.core.hadoop.JobWatcher;
import io.dovetail.core.hadoop.Scratch;
import io.dovetail.engine.checkpoint.Checkpoints;
import io.dovetail.engine.checkpoint.Digest;
import io.dovetail.formats.TableDefinition;
import io.dovetail.schemas.Checkpoint;
import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.util.ShutdownHookManager;

/**
 * A session with its scratch folder and its Hadoop job runner, for the length of one command.
 *
 * <p>The folder goes when the command ends, unless it has finished stages and the same command
 * could succeed next time: after a kill other than Ctrl-C, or a failure that is not the query's or
 * the data's.
 */
public final class Workspace implements Closeable {
  private final Scratch scratch;
  private final HadoopJobRunner runner;
  private final Session session;
  private final Consumer<String> messages;
  private final boolean named;
  private volatile boolean worthResuming;
  private static volatile boolean terminated;

  /**
   * Notes that the process is ending by another's wish than its user's, so that its runs can be
   * resumed.
   */
  public static void terminate() {
    terminated = true;
  }

  /**
   * Where checkpoints are kept, and whether to go on from those of an earlier run.
   *
   * @param folder the user's choice, in which they survive any failure; else the scratch folder
   */
  public record Recovery(Optional<String> folder, boolean resume) {
    public static final Recovery NONE = new Recovery(Optional.empty(), false);
  }

  public Workspace(
      Request request,
      Configuration configuration,
      Recovery recovery,
      JobWatcher watcher,
      Consumer<String> messages)
      throws IOException {
    this.messages = messages;
    this.named = recovery.folder().isPresent();
    this.scratch = scratch(request, configuration, recovery);
    scratch.keepIf(() -> recovery.resume());
    try {
      Path attempt = new Path(scratch.folder(), "attempt-" + UUID.randomUUID());
      this.runner = new HadoopJobRunner(configuration, attempt, watcher);
      this.session =
          new Session(
              request.script(),
              configuration,
              attempt,
              runner,
              warning -> messages.accept("warning: " + warning));
      for (TableDefinition table : request.tables()) {
        session.tables().declare(table);
      }
      if (recovery.resume()) {
        session.resume();
      }
    } catch (IOException | RuntimeException e) {
      scratch.close();
      throw e;
    }
    scratch.keepIf(this::keeps);
  }

  public Session session() {
    return session;
  }

  public void run(ResultTarget target) throws IOException {
    worthResuming = named;
    try {
      session.run(target);
      worthResuming = false;
    } catch (UserException e) {
      worthResuming |= !e.isCertain();
      throw e;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      // A reader that has seen enough, as head has, is no failure to recover from.
      worthResuming |=
          !ShutdownHookManager.get().isShutdownInProgress()
              && !"Broken pipe".equals(e.getMessage());
      throw e;
    }
  }

  @Override
  public void close() throws IOException {
    try (scratch;
        runner) {
      session.close();
    }
  }

  private boolean keeps() {

    boolean keeps = session.hasCheckpoints() && (worthResuming || terminated);
    if (keeps) {
      messages.accept(
          "the finished stages are kept in "
              + scratch.folder().toString().replaceFirst("^file:", "")
              + "; add --resume to go on from them, or delete the folder");
    }
    return keeps;
  }

  private static Scratch scratch(Request request, Configuration configuration, Recovery recovery)
      throws IOException {
    if (recovery.folder().isPresent()) {
      Path folder = new Path(Locations.path(recovery.folder().get()), "dovetail-checkpoints");
      if (!recovery.resume()) {
        folder.getFileSystem(configuration).delete(folder, true);
      }
      return Scratch.at(folder, configuration);
    }
    if (!recovery.resume()) {
      return Scratch.create(configuration);
    }
    Path newest = null;
    for (Path folder : Scratch.abandoned(configuration)) {
      for (Checkpoint checkpoint : Checkpoints.in(folder, configuration)) {
        if (checkpoint.getScript().equals(Digest.of(request.script().identity()))) {
          return Scratch.at(folder, configuration);
        }
        newest = newest == null ? folder : newest;
      }
    }
    throw new UserException(
        "cannot resume: "
            + (newest == null
                ? "no earlier run has left a finished stage"
                : "the query or a parameter has changed since the run in " + newest)
            + "; run the query without --resume");
  }
}
