package io.dovetail.core.hadoop;

import io.dovetail.core.UserException;
import java.io.IOException;
import java.net.URI;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.security.SecurityUtil;
import org.apache.hadoop.security.UserGroupInformation;

/** Whether and how a run gets at a secured cluster. */
public final class Access {
  public static final String LOG_IN =
      "run kinit, or give a file of delegation tokens in HADOOP_TOKEN_FILE_LOCATION";

  private Access() {}

  /** Refuses at once, as Hadoop's clients would try again for minutes. */
  public static void require(Configuration configuration) throws IOException {
    if (SecurityUtil.getAuthenticationMethod(configuration)
        != UserGroupInformation.AuthenticationMethod.KERBEROS) {
      return;
    }
    UserGroupInformation.setConfiguration(configuration);
    UserGroupInformation user = UserGroupInformation.getCurrentUser();
    boolean isOnCluster =
        !Resources.isLocal(configuration)
            || !"file".equals(FileSystem.getDefaultUri(configuration).getScheme());
    if (isOnCluster
        && !Objects.requireNonNullElse(user.getRealUser(), user).hasKerberosCredentials()
        && user.getTokens().isEmpty()) {
      throw new UserException(
          "this cluster uses Kerberos, and your ticket is missing or has expired; " + LOG_IN);
    }
  }

  /** Has the jobs of a configuration take a delegation token for the file system of a path. */
  public static void include(Path path, Configuration configuration) throws IOException {
    if (!Resources.isLocal(configuration)) {
      URI fileSystem = path.getFileSystem(configuration).getUri();
      Stream<Path> all =
          Stream.concat(
              Stream.of(included(configuration)),
              Stream.of(new Path(fileSystem.getScheme(), fileSystem.getAuthority(), "/")));
      configuration.setStrings(
          MRJobConfig.JOB_NAMENODES, all.map(Path::toString).distinct().toArray(String[]::new));
    }
  }

  /** Those of {@code mapreduce.job.hdfs-servers}, and the default one. */
  public static Path[] included(Configuration configuration) {
    return Stream.concat(
            Stream.of(FileSystem.getDefaultUri(configuration)),
            configuration.getTrimmedStringCollection(MRJobConfig.JOB_NAMENODES).stream()
                .map(name -> new Path(name).toUri()))
        .map(uri -> new Path(uri.getScheme(), uri.getAuthority(), "/"))
        .toArray(Path[]::new);
  }
}
