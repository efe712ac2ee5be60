package io.dovetail.minicluster.production;

import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.minicluster.Cluster;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** S3A against an S3 server on loopback. */
class ObjectStoreIT {
  private static final Path BUILD = Cluster.HOME.resolve("minicluster/target");
  private static final String CONNECTOR = BUILD.resolve("s3a") + "/*";
  private static final String NUMBERS = "SELECT n, n % 7 AS k FROM generate_series(1, 5000) s(n)";

  @TempDir static Path folder;
  private static Cluster cluster;
  private static Process server;
  private static String endpoint;

  @BeforeAll
  static void start() throws Exception {
    cluster = new Cluster(folder);
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      endpoint = "http://127.0.0.1:" + free.getLocalPort();
    }
    Path settings =
        Files.writeString(
            folder.resolve("s3.properties"),
            "s3proxy.endpoint="
                + endpoint
                + "\ns3proxy.authorization=none\ns3proxy.ignore-unknown-headers=true\njclouds.provider=transient\njclouds.identity=a\njclouds.credential=b\n");
    server =
        cluster
            .start(
                Stream.of(
                    System.getProperty("java.home") + "/bin/java",
                    "-jar",
                    BUILD.resolve("s3proxy.jar").toString(),
                    "--properties",
                    settings.toString()),
                Map.of(),
                Map.of())
            .process();
    cluster.await("the bucket", ObjectStoreIT::makeBucket);
    local("file", "-o", "s3a://bucket/numbers", "--format", "parquet", NUMBERS).result();
  }

  @AfterAll
  static void stop() throws IOException {
    server.destroy();
    cluster.close();
  }

  @Test
  void aMissingConnectorIsNamed() throws Exception {
    Cluster.Run refused =
        cluster.dovetailAlone("sql", "-t", "t=s3a://bucket/numbers", "SELECT * FROM t");

    assertThat(refused.exit()).isEqualTo(2);
    assertThat(refused.err()).contains("S3AFileSystem", "HADOOP_CLASSPATH");
  }

  @ParameterizedTest
  @ValueSource(strings = {"file", "directory", "magic"})
  void eachCommitterStoresAndOverwrites(String committer) throws Exception {
    local(
            committer,
            "-t",
            "t=s3a://bucket/numbers",
            "-o",
            "s3a://bucket/out",
            "--overwrite",
            "SELECT '" + committer + "' AS c, k, count(*) AS n FROM t GROUP BY k")
        .result();

    assertThat(
            local("file", "-t", "r=s3a://bucket/out", "SELECT c, sum(n) AS n FROM r GROUP BY c")
                .result())
        .isEqualTo("c,n\n" + committer + ",5000\n");
  }

  @Test
  void aRunResumesFromItsCheckpoints() throws Exception {
    Path jar = cluster.flakyJar();
    Path report = folder.resolve("resumed.json");
    String[] arguments = {
      "-libjars",
      jar.toString(),
      "--checkpoint",
      "s3a://bucket/checkpoints",
      "--report",
      report.toString(),
      "-t",
      "t=s3a://bucket/numbers",
      "-p",
      "marker=" + folder.resolve("failed"),
      "CREATE FUNCTION once AS 'Flaky'; SELECT once(count(*), :marker) AS n FROM t a JOIN t b ON a.n = b.k"
    };

    assertThat(local("directory", arguments).err()).contains("first attempt", "--resume");
    assertThat(
            local(
                    "directory",
                    Stream.concat(Stream.of(arguments), Stream.of("--resume"))
                        .toArray(String[]::new))
                .result())
        .isEqualTo("n\n4286\n");
    assertThat(report).content().contains("\"resumed\" : true");
  }

  @Test
  void aSubmittedRunKeepsItsLeaseAndItsFilesThere() throws Exception {
    String classPath =
        "mapreduce.application.classpath="
            + cluster.configuration().get("mapreduce.application.classpath")
            + ","
            + CONNECTOR;
    Stream<String> own =
        Stream.of(
            "-D",
            classPath,
            "-D",
            "dovetail.small.jobs=uber",
            "--checkpoint",
            "s3a://bucket/submitted",
            "-t",
            "t=s3a://bucket/numbers",
            "-o",
            "s3a://bucket/sevens",
            "SELECT n FROM t WHERE k = 0");

    cluster
        .start(Map.of("HADOOP_CLASSPATH", CONNECTOR), withStore("submit", "magic", own))
        .finish()
        .result();

    assertThat(local("file", "-t", "r=s3a://bucket/sevens", "SELECT count(*) AS n FROM r").result())
        .isEqualTo("n\n714\n");
  }

  private static Cluster.Run local(String committer, String... arguments) throws Exception {
    Stream<String> own =
        Stream.concat(
            Stream.of(
                "-D",
                "dovetail.scratch.dir=s3a://bucket/scratch",
                "-D",
                "fs.s3a.committer.staging.tmp.path=" + folder.resolve("pending")),
            Stream.of(arguments));
    return cluster
        .start(
            Stream.concat(
                Stream.of(Cluster.HOME.resolve("bin/dovetail").toString()),
                Stream.of(withStore("sql", committer, own))),
            Map.of("HADOOP_CLASSPATH", CONNECTOR),
            Map.of())
        .finish();
  }

  /** The region and the keys are given, so that the SDK asks no other host for them. */
  private static String[] withStore(String command, String committer, Stream<String> more) {
    Stream<String> settings =
        Stream.of(
                "endpoint=" + endpoint,
                "endpoint.region=us-east-1",
                "path.style.access=true",
                "access.key=a",
                "secret.key=b",
                "aws.credentials.provider=org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
                "input.stream.type=classic",
                "create.conditional.enabled=false",
                "committer.name=" + committer)
            .flatMap(setting -> Stream.of("-D", "fs.s3a." + setting));
    return Stream.of(Stream.of(command), settings, more)
        .flatMap(part -> part)
        .toArray(String[]::new);
  }

  private static boolean makeBucket() throws IOException {
    HttpURLConnection request =
        (HttpURLConnection) URI.create(endpoint + "/bucket").toURL().openConnection();
    request.setRequestMethod("PUT");
    try {
      return request.getResponseCode() == 200;
    } catch (java.net.ConnectException notYet) {
      return false;
    }
  }
}
