package io.dovetail.core.hadoop;

import io.dovetail.core.RereadException;
import io.dovetail.core.UserException;
import io.dovetail.core.store.Serialized;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Serializable;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Why a task attempt failed, carried to the driver in a file. Hadoop's own diagnostics are stack
 * traces, and the local job runner gives none.
 *
 * @param certain what to throw if another attempt would fail in the same way; else null
 * @param task the lowest is reported, as its fault lies earliest in the input
 */
record TaskFailure(@Nullable RuntimeException certain, String trace, int task)
    implements Serializable {
  private static final String SUFFIX = ".failure";

  static void record(Throwable thrown, int task, Configuration configuration) {
    if (thrown instanceof CancellationException) {
      return;
    }
    try {
      StringWriter trace = new StringWriter();
      thrown.printStackTrace(new PrintWriter(trace));

      Path draft = new Path(JobFolder.of(configuration).failures(), UUID.randomUUID().toString());
      Serialized.write(
          new TaskFailure(certain(thrown), trace.toString(), task), draft, configuration);
      draft.getFileSystem(configuration).rename(draft, draft.suffix(SUFFIX));
    } catch (IOException e) {
      thrown.addSuppressed(e);
    }
  }

  /** Whether not even another attempt of the task is worth waiting for. */
  boolean isHopeless() {
    return certain != null && (!(certain instanceof UserException fault) || fault.isCertain());
  }

  static void stopIfAny(Configuration configuration) {
    Path failures = JobFolder.of(configuration).failures();
    try {
      if (failures.getFileSystem(configuration).exists(failures)) {
        throw new CancellationException("the job has been stopped");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * The failure that best explains the job's. A misread comes first: it may have caused the others.
   */
  static Optional<TaskFailure> chief(JobFolder folder, Configuration configuration)
      throws IOException {
    FileSystem fileSystem = folder.root().getFileSystem(configuration);
    if (!fileSystem.exists(folder.failures())) {
      return Optional.empty();
    }
    List<TaskFailure> failures = new ArrayList<>();
    for (FileStatus file :
        fileSystem.listStatus(folder.failures(), path -> path.getName().endsWith(SUFFIX))) {
      failures.add(Serialized.read(file.getPath(), TaskFailure.class, configuration));
    }
    return failures.stream()
        .min(
            Comparator.comparing(
                    (TaskFailure failure) -> !(failure.certain() instanceof RereadException))
                .thenComparing(failure -> failure.certain() == null)
                .thenComparingInt(TaskFailure::task));
  }

  private static @Nullable RuntimeException certain(Throwable thrown) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof RereadException reread) {
        return reread;
      }
      if (cause instanceof UserException fault) {
        // Without its cause, which may not be serializable.
        return new UserException(String.valueOf(cause.getMessage()), null, fault.isCertain());
      }
    }
    return null;
  }
}
