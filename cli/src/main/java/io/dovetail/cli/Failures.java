package io.dovetail.cli;

import io.dovetail.core.Setting;
import io.dovetail.core.UserException;
import io.dovetail.core.hadoop.Access;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.util.ShutdownHookManager;
import org.slf4j.LoggerFactory;

/** Turns what a command threw into one message and an exit code. */
final class Failures {
  static final int USER_AT_FAULT = 2;
  static final int FAILED = 1;

  /** As a shell reports a process that SIGPIPE ended. */
  private static final int READER_LEFT = 141;

  private Failures() {}

  static int report(Throwable failure, Invocation invocation) {
    Console console = invocation.console();
    if (ShutdownHookManager.get().isShutdownInProgress()) {
      console.clearProgress();
      return FAILED;
    }
    String causes =
        Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
            .map(Throwable::toString)
            .collect(Collectors.joining("\n"));
    Optional<String> fault =
        ofSetUp(causes)
            .or(() -> UserException.messageIn(failure))
            .or(
                () ->
                    Optional.of("the query is nested too deeply; break it up with CREATE TABLE AS")
                        .filter(unused -> failure instanceof StackOverflowError));
    invocation.outcome().setProperty("error", fault.orElseGet(() -> explain(causes)));
    if (fault.isPresent()) {
      console.message(fault.get());
      return USER_AT_FAULT;
    }
    if (failure instanceof IOException && "Broken pipe".equals(failure.getMessage())) {
      return READER_LEFT;
    }
    LoggerFactory.getLogger(Failures.class).error("the command failed", failure);
    String log = System.getProperty("dovetail.log");
    console.message(explain(causes) + (log == null ? "" : " (details are in " + log + ")"));
    return FAILED;
  }

  /** Faults of the user's set-up, which Hadoop reports from wherever it meets them. */
  private static Optional<String> ofSetUp(String causes) {
    Matcher connector =
        Pattern.compile(
                "ClassNotFoundException: Class (org\\.apache\\.hadoop\\.fs\\.\\S+) not found")
            .matcher(causes);
    if (connector.find()) {
      return Optional.of(
          "the file system's connector "
              + connector.group(1)
              + " is missing; add its jars to HADOOP_CLASSPATH, as docs/cluster.md says");
    }
    return Pattern.compile(
                "Client cannot authenticate via|No valid credentials provided|InvalidToken")
            .matcher(causes)
            .find()
        ? Optional.of(
            "the cluster has refused your credentials, which are missing or have expired; "
                + Access.LOG_IN)
        : Optional.empty();
  }

  private static String explain(String causes) {
    if (causes.contains(OutOfMemoryError.class.getName())) {
      return "out of memory; give the heap more, as with DOVETAIL_HEAP=4g, on YARN --memory or mapreduce.{map,reduce}.memory.mb, or lower "
          + Setting.JOIN_MEMORY.key();
    }
    if (causes.contains("No space left on device") || causes.contains("DiskErrorException")) {
      return "a disk is full; free some space, or move the intermediate files with -D "
          + Setting.SCRATCH_DIR.key()
          + "=DIR";
    }
    return causes.lines().findFirst().orElse("");
  }
}
