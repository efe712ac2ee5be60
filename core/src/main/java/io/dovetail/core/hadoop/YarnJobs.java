package io.dovetail.core.hadoop;

import io.dovetail.core.UserException;
import java.io.Closeable;
import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.JobID;
import org.apache.hadoop.mapreduce.TypeConverter;
import org.apache.hadoop.mapreduce.v2.util.MRApps;
import org.apache.hadoop.security.UserGroupInformation;
import org.apache.hadoop.yarn.api.records.ApplicationId;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.api.records.YarnApplicationState;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.hadoop.yarn.exceptions.YarnException;

/** Follows and ends jobs through the ResourceManager alone, so that no history server is needed. */
public final class YarnJobs implements Closeable {
  /** The type of Dovetail's own ApplicationMaster. */
  public static final String MASTER_TYPE = "DOVETAIL";

  private static final long ADMISSION_PATIENCE_MILLIS = 15_000;
  private static final Set<String> WAITING_TYPES = Set.of(MASTER_TYPE, "Oozie Launcher");

  private final Configuration configuration;
  private final YarnClient yarn = YarnClient.createYarnClient();

  /** A call to the ResourceManager. */
  public interface Request<T> {
    T ask(YarnClient yarn) throws IOException, YarnException;
  }

  public YarnJobs(Configuration configuration) {
    this.configuration = configuration;
    yarn.init(configuration);
    yarn.start();
  }

  public <T> T ask(Request<T> request) throws IOException {
    try {
      return request.ask(yarn);
    } catch (YarnException e) {
      throw new IOException(
          "YARN refused: " + String.valueOf(e.getMessage()).lines().findFirst().orElse(""), e);
    }
  }

  /** Kills the applications that have the tag, and deletes what any of them has staged. */
  public void killTagged(String tag) throws IOException {
    for (ApplicationReport job :
        ask(
            client ->
                client.getApplications(
                    null, EnumSet.allOf(YarnApplicationState.class), Set.of(tag)))) {
      if (job.getYarnApplicationState() != YarnApplicationState.FINISHED) {
        kill(job.getApplicationId());
      }
    }
  }

  /** Throws if YARN has refused an application because of its queue. */
  public static void blameQueue(IOException refusal, String option) {
    // The last sentence, without the exceptions' names before it.
    Matcher reason =
        Pattern.compile(".*((?:Application|User) .*\\b(?i:queue).*)|.*?([^:]*\\b(?i:queue).*)")
            .matcher(String.valueOf(refusal.getMessage()));
    if (refusal.getCause() instanceof YarnException && reason.lookingAt()) {
      throw new UserException(
          "YARN refused: "
              + Objects.requireNonNullElse(reason.group(1), reason.group(2)).strip()
              + "; choose another queue with "
              + option,
          refusal,
          false);
    }
  }

  public void kill(ApplicationId application) throws IOException {
    ask(
        client -> {
          client.killApplication(application);
          return application;
        });
    // MapReduce's master would do this, but one that is killed does not.
    Path staged =
        new Path(
            MRApps.getStagingAreaDir(
                configuration, UserGroupInformation.getCurrentUser().getShortUserName()),
            TypeConverter.fromYarn(application).toString());
    staged.getFileSystem(configuration).delete(staged, true);
  }

  @Override
  public void close() {
    yarn.stop();
  }

  static ApplicationId applicationOf(JobID job) {
    return TypeConverter.toYarn(job).getAppId();
  }

  JobState state(JobID job) throws IOException {
    ApplicationReport report = ask(client -> client.getApplicationReport(applicationOf(job)));
    requireAdmission(report);
    FinalApplicationStatus end = report.getFinalApplicationStatus();
    return new JobState(
        end != FinalApplicationStatus.UNDEFINED,
        end == FinalApplicationStatus.SUCCEEDED,
        report.getProgress(),
        end
            + " (see yarn logs -applicationId "
            + report.getApplicationId()
            + "): "
            + report.getDiagnostics());
  }

  /** A job that waits behind masters which are themselves waiting for jobs would wait for ever. */
  private void requireAdmission(ApplicationReport job) throws IOException {
    boolean heldBack =
        job.getYarnApplicationState() == YarnApplicationState.ACCEPTED
            && Pattern.compile("AM resource limit exceeded|[Ee]xceeds maximum AM")
                .matcher(String.valueOf(job.getDiagnostics()))
                .find();
    if (!heldBack || System.currentTimeMillis() - job.getStartTime() < ADMISSION_PATIENCE_MILLIS) {
      return;
    }
    List<ApplicationReport> running =
        ask(client -> client.getApplications(EnumSet.of(YarnApplicationState.RUNNING))).stream()
            .filter(other -> other.getQueue().equals(job.getQueue()))
            .toList();
    if (!running.isEmpty()
        && running.stream().allMatch(other -> WAITING_TYPES.contains(other.getApplicationType()))) {
      throw new UserException(
          "the queue "
              + job.getQueue()
              + " cannot admit a MapReduce job's master beside the one that drives the query; raise yarn.scheduler.capacity.maximum-am-resource-percent (maxAMShare in the Fair Scheduler), lower --memory or yarn.app.mapreduce.am.resource.mb, or use dovetail sql",
          null,
          false);
    }
  }
}
