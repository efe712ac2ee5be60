package io.dovetail.cli;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.MRJobConfig;

/**
 * The main class for Oozie's java action. It takes the arguments of {@code dovetail}, returns on
 * success and throws on failure, as Oozie's launcher shares its JVM.
 */
public final class OozieAction {
  /** Oozie refuses captured output beyond 2 KB. */
  private static final int MAX_JOB_IDS = 40;

  private OozieAction() {}

  public static void main(String[] arguments) throws IOException {
    Invocation invocation =
        new Invocation(new Console(System.out, System.err, false, false), OozieAction::configure);
    int exitCode = Commands.run(invocation, arguments);
    Properties outcome = invocation.outcome();
    if (exitCode != 0) {
      throw new IOException(
          "dovetail failed with exit code "
              + exitCode
              + ": "
              + outcome.getProperty("error", "see the launcher's stderr"));
    }
    String captured = System.getProperty("oozie.action.output.properties");
    if (captured != null) {
      outcome.computeIfPresent(
          "jobIds",
          (key, ids) ->
              Stream.of(ids.toString().split(","))
                  .limit(MAX_JOB_IDS)
                  .collect(Collectors.joining(",")));
      try (OutputStream out = Files.newOutputStream(new File(captured).toPath())) {
        outcome.store(out, null);
      }
    }
  }

  private static void configure(Configuration configuration) {
    String action = System.getProperty("oozie.action.conf.xml");
    if (action != null) {
      configuration.addResource(new Path(new File(action).toURI()));
    }
    // With this tag, Oozie kills the action's jobs when it kills or restarts the launcher.
    String tag = configuration.get("oozie.child.mapreduce.job.tags");
    if (tag != null) {
      configuration.set(MRJobConfig.JOB_TAGS, tag);
    }
    String tokens = System.getenv("HADOOP_TOKEN_FILE_LOCATION");
    if (tokens != null) {
      configuration.set(MRJobConfig.MAPREDUCE_JOB_CREDENTIALS_BINARY, tokens);
    }
  }
}
