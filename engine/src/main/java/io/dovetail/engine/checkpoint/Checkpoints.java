package io.dovetail.engine.checkpoint;

import io.dovetail.core.UserException;
import io.dovetail.core.job.JobResult;
import io.dovetail.core.job.TaskReports;
import io.dovetail.core.store.RecordFile;
import io.dovetail.schemas.Checkpoint;
import io.dovetail.schemas.StoredFormat;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * A file for each finished job in a run's folder. A resumed run plans from the start again, and
 * where a job has the {@link Fingerprint} of a finished one, takes that one's result.
 */
public final class Checkpoints {
  private static final String FOLDER = "checkpoints";

  private final Path run;
  private final Configuration configuration;
  private final String script;
  private final Supplier<Map<String, String>> inputs;
  private final Map<String, Checkpoint> earlier = new HashMap<>();
  private volatile boolean saved;

  /**
   * Starts with none.
   *
   * @param script all the statements and their parameters
   * @param inputs the digests of what has been read so far
   */
  public Checkpoints(
      Path run, Configuration configuration, String script, Supplier<Map<String, String>> inputs) {
    this.run = run;
    this.configuration = configuration;
    this.script = Digest.of(script);
    this.inputs = inputs;
  }

  /** The checkpoints in a run's folder. */
  public static List<Checkpoint> in(Path run, Configuration configuration) throws IOException {
    FileSystem fileSystem = run.getFileSystem(configuration);
    List<Checkpoint> found = new ArrayList<>();
    if (fileSystem.exists(new Path(run, FOLDER))) {
      for (FileStatus file :
          fileSystem.listStatus(new Path(run, FOLDER), path -> path.getName().endsWith(".avro"))) {
        found.add(
            RecordFile.read(
                new Checkpoint(), StoredFormat.CHECKPOINT, file.getPath(), configuration));
      }
    }
    return found;
  }

  /** Takes over what is in the folder, unless the script or an input has changed since. */
  public void resume(UnaryOperator<String> inputNow) throws IOException {
    for (Checkpoint checkpoint : in(run, configuration)) {
      if (!checkpoint.getScript().equals(script)) {
        throw new UserException(
            "cannot resume: the query or a parameter has changed since the run in "
                + run
                + "; run it without --resume");
      }
      checkpoint
          .getInputs()
          .forEach(
              (input, digest) -> {
                if (!inputNow.apply(input).equals(digest)) {
                  throw new UserException(
                      "cannot resume: "
                          + input
                          + " has changed since the run in "
                          + run
                          + "; run the query without --resume");
                }
              });
      earlier.put(checkpoint.getKey(), checkpoint);
    }
  }

  /**
   * The job's result, if all its files are still there. No checkpoint of version 1 has a
   * fingerprint for its key.
   */
  public Optional<JobResult> find(String fingerprint) throws IOException {
    Checkpoint found = earlier.get(fingerprint);
    if (found == null) {
      return Optional.empty();
    }
    Path directory = new Path(run, found.getDirectory());
    return filesIn(directory).equals(found.getFiles())
        ? Optional.of(
            TaskReports.read(directory, found.getMapTasks(), found.getReduceTasks(), configuration)
                .result(null, directory))
        : Optional.empty();
  }

  public void save(String fingerprint, JobResult job) throws IOException {
    int reducers = job.reducerLoads().size();
    String directory =
        job.directory().toUri().getPath().substring(run.toUri().getPath().length() + 1);
    Checkpoint checkpoint =
        new Checkpoint(
            script,
            inputs.get(),
            fingerprint,
            List.of(),
            List.of(),
            null,
            List.of(),
            directory,
            filesIn(job.directory()),
            job.tasks().size() - reducers,
            reducers);
    RecordFile.write(
        checkpoint,
        StoredFormat.CHECKPOINT,
        new Path(new Path(run, FOLDER), fingerprint + ".avro"),
        configuration);
    saved = true;
  }

  public boolean exist() {
    return saved || !earlier.isEmpty();
  }

  /** Their lengths, by name. */
  private Map<String, Long> filesIn(Path directory) throws IOException {
    try {
      return Stream.of(directory.getFileSystem(configuration).listStatus(directory))
          .collect(Collectors.toMap(file -> file.getPath().getName(), FileStatus::getLen));
    } catch (FileNotFoundException gone) {
      return Map.of();
    }
  }
}
