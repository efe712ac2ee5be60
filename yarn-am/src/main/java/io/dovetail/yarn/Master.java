package io.dovetail.yarn;

import io.dovetail.core.Setting;
import io.dovetail.core.UserException;
import io.dovetail.core.hadoop.CompilerHints;
import io.dovetail.core.hadoop.Lease;
import io.dovetail.core.hadoop.YarnJobs;
import io.dovetail.core.store.RecordFile;
import io.dovetail.schemas.StoredFormat;
import io.dovetail.schemas.Submission;
import java.io.File;
import java.io.IOException;
import java.security.PrivilegedExceptionAction;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.security.UserGroupInformation;
import org.apache.hadoop.util.ShutdownHookManager;
import org.apache.hadoop.yarn.api.ApplicationConstants.Environment;
import org.apache.hadoop.yarn.api.records.ApplicationAttemptId;
import org.apache.hadoop.yarn.api.records.ContainerId;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.client.api.AMRMClient;
import org.apache.hadoop.yarn.exceptions.ApplicationAttemptNotFoundException;
import org.apache.hadoop.yarn.exceptions.YarnException;
import org.apache.hadoop.yarn.security.AMRMTokenIdentifier;

/**
 * The ApplicationMaster. It asks for no container: each MapReduce job is an application of its own.
 */
public final class Master {
  /** The start of the diagnostics when the query, an option or the data is at fault. */
  static final String USER_ERROR = "Error in the query or its data: ";

  private static final int LEASE_SECONDS = 20;

  private final Configuration configuration;
  private final ApplicationAttemptId attempt;
  private final UserGroupInformation user;
  private final ApplicationFolder folder;
  private final Lease lease;

  private Master(Configuration configuration) throws IOException {
    this.configuration = configuration;
    this.attempt =
        ContainerId.fromString(System.getenv(Environment.CONTAINER_ID.name()))
            .getApplicationAttemptId();
    this.user = submitter();
    this.folder =
        new ApplicationFolder(new Path(configuration.get(ApplicationFolder.KEY)), configuration);
    this.lease = new Lease(folder.file("lease"));
    lease.announceIn(configuration);
    configuration.set(
        MRJobConfig.JOB_TAGS,
        Stream.concat(
                configuration.getTrimmedStringCollection(MRJobConfig.JOB_TAGS).stream(),
                Stream.of(ApplicationFolder.tag(attempt.getApplicationId())))
            .collect(Collectors.joining(",")));

    if (Setting.SMALL_JOBS.text(configuration).isEmpty()) {
      configuration.set(Setting.SMALL_JOBS.key(), "driver");
    }
  }

  public static void main(String[] arguments) throws Exception {
    CompilerHints.forProcess();
    Configuration configuration = Setting.addDefaults(new JobConf());
    configuration.addResource(new File(ApplicationFolder.SETTINGS).toURI().toURL());
    UserGroupInformation.setConfiguration(configuration);
    new Master(configuration).run();
    System.exit(0);
  }

  private void run() throws IOException, InterruptedException, YarnException {
    Submission submission =
        asUser(
            () ->
                RecordFile.read(
                    new Submission(), StoredFormat.SUBMISSION, folder.submission(), configuration));
    SubmittedRun run = new SubmittedRun(folder, submission);
    String host = System.getenv(Environment.NM_HOST.name());
    ScheduledExecutorService heart = Executors.newScheduledThreadPool(2);
    try (AMRMClient<AMRMClient.ContainerRequest> manager = AMRMClient.createAMRMClient();
        ReportServer server =
            new ReportServer(
                host, new Viewers(user.getShortUserName(), configuration), run::page)) {
      manager.init(configuration);
      manager.start();
      manager.registerApplicationMaster(host, -1, server.url());
      var unused =
          heart.scheduleWithFixedDelay(() -> beat(manager, run.progress()), 0, 1, TimeUnit.SECONDS);
      // On a thread of its own, as a heartbeat waits for as long as the ResourceManager is away.
      unused =
          heart.scheduleWithFixedDelay(
              this::renewLease, LEASE_SECONDS, LEASE_SECONDS, TimeUnit.SECONDS);
      Ending ending = asUser(() -> execute(run));
      if (ShutdownHookManager.get().isShutdownInProgress()) {
        // Preempted or killed: YARN decides whether there is another attempt.
        return;
      }
      heart.shutdown();
      heart.awaitTermination(1, TimeUnit.MINUTES);
      manager.unregisterApplicationMaster(ending.status(), ending.diagnostics(), "");
      if (submission.getDetached()) {
        asUser(() -> folder.fileSystem().delete(folder.root(), true));
      }
    } finally {
      heart.shutdownNow();
    }
  }

  private record Ending(FinalApplicationStatus status, String diagnostics) {}

  private Ending execute(SubmittedRun run) {
    try (YarnJobs jobs = new YarnJobs(configuration)) {
      // What an earlier attempt left running writes to that attempt's folder, and is of no use.
      jobs.killTagged(ApplicationFolder.tag(attempt.getApplicationId()));
      lease.renew(configuration);
      return new Ending(FinalApplicationStatus.SUCCEEDED, run.run(attempt.getAttemptId() == 1));
    } catch (IOException | RuntimeException | VirtualMachineError | LinkageError e) {
      Optional<String> fault = UserException.messageIn(e);
      if (fault.isEmpty()) {
        System.getLogger(Master.class.getName())
            .log(System.Logger.Level.ERROR, "the run failed", e);
      }
      return new Ending(
          FinalApplicationStatus.FAILED,
          fault
              .map(message -> USER_ERROR + message)
              .orElseGet(
                  () ->
                      Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
                          .map(Throwable::toString)
                          .collect(Collectors.joining(", caused by "))));
    }
  }

  private static void beat(AMRMClient<?> manager, float progress) {
    try {
      manager.allocate(progress);
    } catch (ApplicationAttemptNotFoundException replaced) {
      System.exit(1);
    } catch (IOException | YarnException | RuntimeException e) {
      System.err.println("a heartbeat failed: " + e);
    }
  }

  private void renewLease() {
    try {
      asUser(
          () -> {
            lease.renew(configuration);
            return lease;
          });
    } catch (IOException | RuntimeException e) {
      System.err.println("the lease could not be renewed: " + e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private <T> T asUser(PrivilegedExceptionAction<T> action)
      throws IOException, InterruptedException {
    return user.doAs(action);
  }

  /**
   * The submitting user with the delegation tokens, which jobs inherit; this master's own stays
   * here.
   */
  private static UserGroupInformation submitter() throws IOException {
    UserGroupInformation user =
        UserGroupInformation.createRemoteUser(System.getenv(Environment.USER.name()));
    UserGroupInformation.getCurrentUser()
        .getCredentials()
        .getTokenMap()
        .forEach(
            (alias, token) -> {
              if (!token.getKind().equals(AMRMTokenIdentifier.KIND_NAME)) {
                user.addToken(alias, token);
              }
            });
    return user;
  }
}
