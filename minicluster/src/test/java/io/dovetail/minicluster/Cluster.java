package io.dovetail.minicluster;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.security.UserGroupInformation;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.api.records.YarnApplicationState;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.hadoop.yarn.conf.YarnConfiguration;

/** A minicluster started by its script, and the commands that a user would run against it. */
public final class Cluster implements AutoCloseable {
  public static final Path HOME = Path.of(System.getProperty("dovetail.home")).normalize();

  private static final int PATIENCE_MINUTES = 6;

  private final Path folder;
  private final YarnConfiguration configuration = new YarnConfiguration();
  private final YarnClient yarn = YarnClient.createYarnClient();

  /** A finished command. */
  public record Run(int exit, String out, String err) {
    public String result() {
      assertThat(exit).as(err).isZero();
      return out;
    }
  }

  /** A command that is still running. */
  public record Started(Process process, Path out, Path err) {
    public Run finish() throws IOException, InterruptedException {
      if (!process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)) {
        process.destroy();
        throw new AssertionError("the command did not end: " + Files.readString(err));
      }
      return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
    }
  }

  public Cluster(Path folder, String... options) throws IOException, InterruptedException {
    this.folder = folder;
    minicluster(Stream.concat(Stream.of("start", root()), Stream.of(options))).result();
    Stream.of("core", "hdfs", "yarn", "mapred")
        .forEach(
            site ->
                configuration.addResource(
                    new org.apache.hadoop.fs.Path(file("conf/" + site + "-site.xml").toUri())));
    if (Files.exists(file("krb5.conf"))) {
      System.setProperty("java.security.krb5.conf", file("krb5.conf").toString());
      UserGroupInformation.setConfiguration(configuration);
      UserGroupInformation.loginUserFromKeytab("hadoop/localhost", file("users.keytab").toString());
    }
    yarn.init(configuration);
    yarn.start();
  }

  public Configuration configuration() {
    return configuration;
  }

  /** As its superuser. */
  public DistributedFileSystem hdfs() throws IOException {
    return (DistributedFileSystem) FileSystem.get(configuration);
  }

  public YarnClient yarn() {
    return yarn;
  }

  /** One of the cluster's own files. */
  public Path file(String name) {
    return folder.resolve("cluster").resolve(name);
  }

  /** {@code bin/dovetail} on the cluster, with more in its environment. */
  public Started start(Map<String, String> environment, String... arguments) throws IOException {
    return start(
        Stream.concat(Stream.of(HOME.resolve("bin/dovetail").toString()), Stream.of(arguments)),
        Map.of("HADOOP_CONF_DIR", root() + "/conf"),
        environment);
  }

  /** The output and the logs of an application's containers. */
  public String logs(String application) throws IOException {
    try (Stream<Path> files = Files.walk(file(""))) {
      StringBuilder all = new StringBuilder();
      for (Path log :
          files
              .filter(
                  file ->
                      file.toString().contains("logDir")
                          && file.toString().contains(application)
                          && Files.isRegularFile(file))
              .toList()) {
        all.append(Files.readString(log, ISO_8859_1));
      }
      return all.toString();
    }
  }

  Run fs(String... arguments) throws IOException, InterruptedException {
    return minicluster(Stream.concat(Stream.of("hadoop", root(), "fs"), Stream.of(arguments)));
  }

  /** {@code hadoop jar dovetail.jar}, with the cluster's unshaded jars first on the class path. */
  Run hadoopJar(String... arguments) throws IOException, InterruptedException {
    return minicluster(
        Stream.concat(
            Stream.of("hadoop", root(), "jar", HOME.resolve("cli/target/dovetail.jar").toString()),
            Stream.of(arguments)));
  }

  /** {@code bin/dovetail} with no cluster configured. */
  public Run dovetailAlone(String... arguments) throws IOException, InterruptedException {
    return start("dovetail", Stream.of(arguments), false).finish();
  }

  public Run dovetail(String... arguments) throws IOException, InterruptedException {
    return start(arguments).finish();
  }

  Started start(String... arguments) throws IOException {
    return start("dovetail", Stream.of(arguments), true);
  }

  /** The ids of those in the given states. */
  Set<String> applications(String states) throws Exception {
    return yarn.getApplications().stream()
        .filter(
            report -> List.of(states.split(",")).contains(report.getYarnApplicationState().name()))
        .map(report -> report.getApplicationId().toString())
        .collect(Collectors.toSet());
  }

  /** The names of the MapReduce jobs that are newer than all the given applications. */
  List<String> newJobs(Set<String> before) throws Exception {
    return yarn.getApplications(Set.of("MAPREDUCE")).stream()
        .filter(
            report ->
                before.stream()
                    .allMatch(id -> id.compareTo(report.getApplicationId().toString()) < 0))
        .map(ApplicationReport::getName)
        .toList();
  }

  /**
   * What YARN's proxy shows a user of the running master, or the status with which it is refused.
   */
  String page(String user) throws Exception {
    HttpURLConnection request =
        (HttpURLConnection)
            URI.create(
                    "http://"
                        + configuration.get(YarnConfiguration.RM_WEBAPP_ADDRESS)
                        + "/proxy/"
                        + master().getApplicationId()
                        + "/?proxyapproved=true&user.name="
                        + user)
                .toURL()
                .openConnection();
    return request.getResponseCode() == 200
        ? new String(request.getInputStream().readAllBytes(), UTF_8)
        : String.valueOf(request.getResponseCode());
  }

  /** Ends the master's JVM as a crash would. It is a descendant of this cluster's process. */
  void crashMaster() throws Exception {
    String application = master().getApplicationId().toString();
    long cluster = Long.parseLong(Files.readString(folder.resolve("cluster/pid")).strip());
    List<ProcessHandle> masters =
        ProcessHandle.of(cluster)
            .orElseThrow()
            .descendants()
            .filter(
                process ->
                    process
                        .info()
                        .commandLine()
                        .filter(
                            line ->
                                line.contains(application)
                                    && line.endsWith("io.dovetail.yarn.Master"))
                        .isPresent())
            .toList();
    assertThat(masters).hasSize(1);
    masters.get(0).destroyForcibly();
  }

  public void await(String what, Callable<Boolean> condition) throws Exception {
    for (int tries = 0; !condition.call(); tries++) {
      assertThat(tries).as(what).isLessThan(PATIENCE_MINUTES * 300);
      Thread.sleep(200);
    }
  }

  /**
   * A jar whose function {@code Flaky.once(value, marker)} fails if it can create the marker file.
   */
  public Path flakyJar() throws IOException {
    return userJar(
        "Flaky",
        """
        public class Flaky {
          public static long once(long value, String marker) throws Exception {
            if (new java.io.File(marker).createNewFile()) throw new IllegalStateException("first attempt");
            return value;
          }
        }
        """);
  }

  public Path userJar(String className, String source) throws IOException {
    Path classes = Files.createTempDirectory(folder, "classes");
    Path jar = folder.resolve(className + ".jar");
    assertThat(
            ToolProvider.findFirst("javac")
                .orElseThrow()
                .run(
                    System.out,
                    System.err,
                    "-proc:none",
                    Files.writeString(classes.resolve(className + ".java"), source).toString()))
        .isZero();
    assertThat(
            ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(System.out, System.err, "cf", jar.toString(), "-C", classes.toString(), "."))
        .isZero();
    return jar;
  }

  @Override
  public void close() throws IOException {
    yarn.stop();
    try {
      minicluster(Stream.of("stop", root())).result();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException(e);
    }
  }

  private ApplicationReport master() throws Exception {
    return yarn.getApplications(Set.of("DOVETAIL"), EnumSet.of(YarnApplicationState.RUNNING))
        .get(0);
  }

  private String root() {
    return folder.resolve("cluster").toString();
  }

  private Run minicluster(Stream<String> arguments) throws IOException, InterruptedException {
    return start("minicluster", arguments, false).finish();
  }

  private Started start(String program, Stream<String> arguments, boolean onCluster)
      throws IOException {
    return start(
        Stream.concat(Stream.of(HOME.resolve("bin").resolve(program).toString()), arguments),
        onCluster ? Map.of("HADOOP_CONF_DIR", root() + "/conf") : Map.of(),
        Map.of());
  }

  public Started start(
      Stream<String> command, Map<String, String> environment, Map<String, String> more)
      throws IOException {
    Path out = Files.createTempFile(folder, "out", ".txt");
    Path err = Files.createTempFile(folder, "err", ".txt");
    ProcessBuilder builder =
        new ProcessBuilder(command.toList())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().remove("HADOOP_CONF_DIR");
    builder.environment().putAll(environment);
    builder.environment().putAll(more);
    builder.environment().put("DOVETAIL_LOG", folder.resolve("dovetail.log").toString());
    return new Started(builder.start(), out, err);
  }
}
