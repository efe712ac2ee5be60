package io.dovetail.yarn;

import io.dovetail.core.Setting;
import io.dovetail.core.hadoop.Access;
import io.dovetail.core.hadoop.ContainerFlags;
import io.dovetail.core.hadoop.HadoopJobRunner;
import io.dovetail.core.hadoop.Preferences;
import io.dovetail.core.hadoop.YarnJobs;
import io.dovetail.engine.JoinCatalog;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.DataOutputBuffer;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.security.TokenCache;
import org.apache.hadoop.mapreduce.v2.util.MRApps;
import org.apache.hadoop.security.Credentials;
import org.apache.hadoop.security.UserGroupInformation;
import org.apache.hadoop.util.ClassUtil;
import org.apache.hadoop.yarn.api.ApplicationConstants;
import org.apache.hadoop.yarn.api.records.ApplicationAccessType;
import org.apache.hadoop.yarn.api.records.ContainerLaunchContext;
import org.apache.hadoop.yarn.api.records.LocalResource;
import org.apache.hadoop.yarn.api.records.LocalResourceType;
import org.apache.hadoop.yarn.api.records.LocalResourceVisibility;
import org.apache.hadoop.yarn.api.records.URL;
import org.apache.hadoop.yarn.client.ClientRMProxy;
import org.apache.hadoop.yarn.client.util.YarnClientUtils;
import org.apache.hadoop.yarn.util.ConverterUtils;

/** What the master's container is started with. Its command line holds nothing of the query. */
final class MasterContainer {
  private static final double HEAP_SHARE = 0.75;

  private final ApplicationFolder folder;
  private final Configuration configuration;
  private final Map<String, LocalResource> resources = new HashMap<>();

  MasterContainer(ApplicationFolder folder) {
    this.folder = folder;
    this.configuration = new Configuration(folder.configuration());
  }

  static int cores(Configuration configuration) {
    return configuration.getInt(MRJobConfig.MR_AM_CPU_VCORES, MRJobConfig.DEFAULT_MR_AM_CPU_VCORES);
  }

  /** Uploads the jar and the settings. The locations are all that the query reads or writes. */
  ContainerLaunchContext prepare(int mebibytes, List<Path> locations, YarnJobs yarn)
      throws IOException {
    String jar = ClassUtil.findContainingJar(Master.class);
    if (jar == null) {
      throw new IllegalStateException("submit needs the built jar");
    }
    localize(
        "dovetail.jar", upload(new Path(new File(jar).toURI()), "lib"), LocalResourceType.FILE);
    // Those of -libjars, -files and -archives: the master needs them, and passes them on to its
    // jobs.
    for (String key : List.of("tmpjars", "tmpfiles", "tmparchives")) {
      List<String> uploaded = new ArrayList<>();
      for (String given : configuration.getTrimmedStringCollection(key)) {
        URI uri = URI.create(given);
        Path copy = upload(new Path(uri.getScheme(), uri.getAuthority(), uri.getPath()), key);
        String link = Objects.requireNonNullElse(uri.getFragment(), copy.getName());
        localize(
            link,
            copy,
            key.equals("tmparchives") ? LocalResourceType.ARCHIVE : LocalResourceType.FILE);
        uploaded.add(copy.toUri() + (uri.getFragment() == null ? "" : "#" + link));
      }
      if (!uploaded.isEmpty()) {
        configuration.set(key, String.join(",", uploaded));
      }
    }
    Path catalog = new JoinCatalog(configuration).folder();
    if ("file".equals(catalog.toUri().getScheme())
        && catalog.getFileSystem(configuration).exists(catalog)) {
      // Its joins, but not its indexes, which are as large as tables.
      for (FileStatus file : catalog.getFileSystem(configuration).listStatus(catalog)) {
        if (file.isFile()) {
          upload(file.getPath(), "catalog");
        }
      }
      configuration.set(Setting.CATALOG.key(), folder.file("catalog").toString());
    }
    localizeFramework();
    writeSettings();
    return ContainerLaunchContext.newInstance(
        resources,
        environment(),
        command(mebibytes),
        null,
        tokens(locations, yarn),
        Map.of(
            ApplicationAccessType.VIEW_APP,
                configuration.get(
                    MRJobConfig.JOB_ACL_VIEW_JOB, MRJobConfig.DEFAULT_JOB_ACL_VIEW_JOB),
            ApplicationAccessType.MODIFY_APP,
                configuration.get(
                    MRJobConfig.JOB_ACL_MODIFY_JOB, MRJobConfig.DEFAULT_JOB_ACL_MODIFY_JOB)));
  }

  private void localizeFramework() throws IOException {
    String framework = configuration.get(MRJobConfig.MAPREDUCE_APPLICATION_FRAMEWORK_PATH, "");
    if (!framework.isEmpty()) {
      URI uri = URI.create(framework);
      Path archive = new Path(uri.getScheme(), uri.getAuthority(), uri.getPath());
      localize(
          Objects.requireNonNullElse(uri.getFragment(), archive.getName()),
          archive,
          LocalResourceType.ARCHIVE);
    }
  }

  private void writeSettings() throws IOException {
    configuration.set(ApplicationFolder.KEY, folder.root().toString());
    // A file on the client's disk; its tokens travel with the container.
    configuration.unset(MRJobConfig.MAPREDUCE_JOB_CREDENTIALS_BINARY);
    configuration.setInt(HadoopJobRunner.DRIVER_CORES, cores(configuration));
    // The defaults stay those of the cluster's own Hadoop.
    Configuration chosen = new Configuration(false);
    for (Map.Entry<String, String> setting : configuration) {
      if (!Preferences.isDefault(configuration, setting.getKey())) {
        chosen.set(setting.getKey(), setting.getValue());
      }
    }
    try (OutputStream out = folder.fileSystem().create(folder.file(ApplicationFolder.SETTINGS))) {
      chosen.writeXml(out);
    }
    localize(
        ApplicationFolder.SETTINGS,
        folder.file(ApplicationFolder.SETTINGS),
        LocalResourceType.FILE);
  }

  /** As for MapReduce's own master, so a cluster that runs jobs needs no further setting. */
  private Map<String, String> environment() throws IOException {
    Map<String, String> environment = new HashMap<>();
    // That setting is for jobs. It would take the jar off the class path, and leave loading it to
    // MapReduce.
    Configuration plain = new Configuration(configuration);
    plain.setBoolean(MRJobConfig.MAPREDUCE_JOB_CLASSLOADER, false);
    MRApps.setClasspath(environment, plain);
    MRApps.setEnvFromInputProperty(
        environment,
        MRJobConfig.MR_AM_ADMIN_USER_ENV,
        MRJobConfig.DEFAULT_MR_AM_ADMIN_USER_ENV,
        configuration);
    MRApps.setEnvFromInputProperty(environment, MRJobConfig.MR_AM_ENV, null, configuration);
    Setting.JAVA_HOME
        .text(configuration)
        .ifPresent(
            home -> environment.put(ApplicationConstants.Environment.JAVA_HOME.name(), home));
    environment.put("LC_ALL", "C.UTF-8");
    return environment;
  }

  /**
   * Of two options that clash the later wins, so the heap of --memory follows those meant for
   * MapReduce's master.
   */
  private List<String> command(int mebibytes) {
    String ofMasters =
        configuration.get(MRJobConfig.MR_AM_ADMIN_COMMAND_OPTS, "")
            + " "
            + configuration.get(MRJobConfig.MR_AM_COMMAND_OPTS, "");
    String own = Setting.MASTER_JAVA_OPTS.text(configuration).orElse("");
    List<String> words =
        new ArrayList<>(List.of(ApplicationConstants.Environment.JAVA_HOME.$$() + "/bin/java"));
    words.addAll(ContainerFlags.unsetIn(configuration));
    words.addAll(
        List.of(
            ofMasters.replaceAll("(?<!\\S)-Xm[snx]\\S+", ""),
            "-Xmx" + Math.round(mebibytes * HEAP_SHARE) + "m",
            "-XX:ActiveProcessorCount=" + cores(configuration),
            "-Dfile.encoding=UTF-8",
            "-Djava.io.tmpdir=" + ApplicationConstants.Environment.PWD.$$() + "/tmp"));
    MRApps.addLog4jSystemProperties(null, words, configuration);
    String logs = ApplicationConstants.LOG_DIR_EXPANSION_VAR;
    words.addAll(
        List.of(own, Master.class.getName(), "1>" + logs + "/stdout", "2>" + logs + "/stderr"));
    return List.of(String.join(" ", words));
  }

  /** Those that the client has, as under Oozie, and any more that the master and its jobs need. */
  private ByteBuffer tokens(List<Path> locations, YarnJobs yarn) throws IOException {
    Credentials credentials = UserGroupInformation.getCurrentUser().getCredentials();
    if (UserGroupInformation.isSecurityEnabled()) {
      TokenCache.obtainTokensForNamenodes(
          credentials,
          Stream.concat(locations.stream(), Stream.of(Access.included(configuration)))
              .toArray(Path[]::new),
          configuration);
      Text service = ClientRMProxy.getRMDelegationTokenService(configuration);
      if (credentials.getAllTokens().stream()
          .noneMatch(token -> token.getKind().toString().equals("RM_DELEGATION_TOKEN"))) {
        Text renewer = new Text(YarnClientUtils.getRmPrincipal(configuration));
        credentials.addToken(
            service,
            ConverterUtils.convertFromYarn(
                yarn.ask(client -> client.getRMDelegationToken(renewer)), service));
      }
    }
    DataOutputBuffer bytes = new DataOutputBuffer();
    credentials.writeTokenStorageToStream(bytes);
    return ByteBuffer.wrap(bytes.getData(), 0, bytes.getLength());
  }

  private Path upload(Path file, String kind) throws IOException {
    Path copy = new Path(folder.file(kind), file.getName());
    FileUtil.copy(
        file.getFileSystem(configuration), file, folder.fileSystem(), copy, false, configuration);
    return copy;
  }

  private void localize(String name, Path file, LocalResourceType type) throws IOException {
    FileStatus status = file.getFileSystem(configuration).getFileStatus(file);
    resources.put(
        name,
        LocalResource.newInstance(
            URL.fromPath(status.getPath()),
            type,
            LocalResourceVisibility.APPLICATION,
            status.getLen(),
            status.getModificationTime()));
  }
}
