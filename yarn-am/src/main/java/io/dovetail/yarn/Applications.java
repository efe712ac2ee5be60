package io.dovetail.yarn;

import io.dovetail.core.Locations;
import io.dovetail.core.UserException;
import io.dovetail.core.hadoop.HadoopJobRunner;
import io.dovetail.core.hadoop.Scratch;
import io.dovetail.core.hadoop.YarnJobs;
import io.dovetail.core.store.RecordFile;
import io.dovetail.formats.TableDefinition;
import io.dovetail.formats.registry.Staging;
import io.dovetail.schemas.StoredFormat;
import io.dovetail.schemas.Submission;
import io.dovetail.schemas.SubmittedTable;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.yarn.api.records.ApplicationId;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.api.records.ApplicationSubmissionContext;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.api.records.Resource;
import org.apache.hadoop.yarn.client.api.YarnClientApplication;
import org.apache.hadoop.yarn.exceptions.ApplicationNotFoundException;

/** The client's side: submits, follows and kills Dovetail's applications. */
public final class Applications implements Closeable {
  private final Configuration configuration;
  private final YarnJobs yarn;

  /** How an application is to appear in YARN. */
  public record Placement(String name, int mebibytes) {}

  /**
   * Where an application stands.
   *
   * @param exitCode once it has ended, that of the same query under {@code dovetail sql}
   */
  public record Status(
      String name,
      String state,
      double progress,
      String trackingUrl,
      String message,
      OptionalInt exitCode) {}

  public Applications(Configuration configuration) {
    if (HadoopJobRunner.isLocal(configuration)) {
      throw new UserException(
          "no cluster is configured; set HADOOP_CONF_DIR, or start one with bin/minicluster");
    }
    this.configuration = configuration;
    this.yarn = new YarnJobs(configuration);
  }

  /** Stages the submission's local tables and jars, and returns the application's id. */
  public String submit(Submission submission, List<String> jars, Placement placement)
      throws IOException {
    YarnClientApplication application = yarn.ask(client -> client.createApplication());
    long most =
        application.getNewApplicationResponse().getMaximumResourceCapability().getMemorySize();
    if (placement.mebibytes() > most) {
      throw new UserException(
          "--memory is "
              + placement.mebibytes()
              + " MB, but this cluster's containers have at most "
              + most);
    }
    ApplicationSubmissionContext context = application.getApplicationSubmissionContext();
    ApplicationFolder folder = ApplicationFolder.of(context.getApplicationId(), configuration);
    Scratch.openParent(configuration);
    folder.fileSystem().mkdirs(folder.root(), new FsPermission("700"));
    try {
      List<Path> locations = stage(submission, jars, folder);
      RecordFile.write(submission, StoredFormat.SUBMISSION, folder.submission(), configuration);
      context.setAMContainerSpec(
          new MasterContainer(folder).prepare(placement.mebibytes(), locations, yarn));
      context.setApplicationName(placement.name());
      context.setApplicationType(YarnJobs.MASTER_TYPE);
      context.setApplicationTags(
          Set.copyOf(configuration.getTrimmedStringCollection(MRJobConfig.JOB_TAGS)));
      context.setQueue(configuration.get(MRJobConfig.QUEUE_NAME, "default"));
      context.setResource(
          Resource.newInstance(placement.mebibytes(), MasterContainer.cores(configuration)));
      return start(context);
    } catch (IOException | RuntimeException e) {
      folder.delete();
      throw e;
    }
  }

  public Status status(String application) throws IOException {
    ApplicationReport report =
        yarn.ask(
            client -> {
              try {
                return client.getApplicationReport(idOf(application));
              } catch (ApplicationNotFoundException e) {
                throw new UserException("YARN knows no application " + application, e);
              }
            });
    if (!report.getApplicationType().equals(YarnJobs.MASTER_TYPE)) {
      throw new UserException(application + " was not started by dovetail submit");
    }
    FinalApplicationStatus end = report.getFinalApplicationStatus();
    String diagnostics = Objects.requireNonNullElse(report.getDiagnostics(), "").strip();
    int userError = diagnostics.indexOf(Master.USER_ERROR);
    boolean running = end == FinalApplicationStatus.UNDEFINED;
    return new Status(
        report.getName(),
        running ? report.getYarnApplicationState().name() : end.name(),
        report.getProgress(),
        report.getTrackingUrl(),
        userError < 0 ? diagnostics : diagnostics.substring(userError + Master.USER_ERROR.length()),
        running
            ? OptionalInt.empty()
            : OptionalInt.of(end == FinalApplicationStatus.SUCCEEDED ? 0 : userError < 0 ? 1 : 2));
  }

  /** Ends the application if it still runs, and its jobs, and deletes its folder. */
  public void end(String application) throws IOException {
    if (status(application).exitCode().isEmpty()) {
      yarn.kill(idOf(application));
    }
    yarn.killTagged(ApplicationFolder.tag(idOf(application)));
    folder(application).delete();
  }

  public ApplicationFolder folder(String application) throws IOException {
    return ApplicationFolder.of(idOf(application), configuration);
  }

  @Override
  public void close() {
    yarn.close();
  }

  private String start(ApplicationSubmissionContext context) throws IOException {
    try {
      return yarn.ask(client -> client.submitApplication(context)).toString();
    } catch (IOException e) {
      YarnJobs.blameQueue(e, "--queue");
      throw e;
    }
  }

  private List<Path> stage(Submission submission, List<String> jars, ApplicationFolder folder)
      throws IOException {
    List<String> locations = new ArrayList<>(List.of(folder.root().toString()));
    for (SubmittedTable table : submission.getTables()) {
      table.setLocation(
          reachable(
              new TableDefinition(table.getName(), table.getLocation(), table.getOptions()),
              folder,
              locations));
    }
    for (Map.Entry<String, String> path : submission.getPaths().entrySet()) {
      if (jars.contains(path.getValue())) {
        path.setValue(
            reachable(new TableDefinition("jar", path.getValue(), Map.of()), folder, locations));
      }
    }
    Stream.of(submission.getOutput(), submission.getCheckpoints())
        .filter(Objects::nonNull)
        .forEach(locations::add);
    return locations.stream().map(Locations::path).toList();
  }

  private String reachable(TableDefinition files, ApplicationFolder folder, List<String> locations)
      throws IOException {
    locations.add(
        Staging.stage(
                files.at(Staging.resolve(files.location(), configuration)),
                folder.file("input-" + locations.size()),
                configuration)
            .location());
    return locations.get(locations.size() - 1);
  }

  private static ApplicationId idOf(String application) {
    try {
      return ApplicationId.fromString(application);
    } catch (IllegalArgumentException e) {
      throw new UserException(
          application + " is not an application's id, such as application_1700000000000_0001", e);
    }
  }
}
