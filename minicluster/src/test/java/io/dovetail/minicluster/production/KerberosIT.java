package io.dovetail.minicluster.production;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.minicluster.Cluster;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.PrivilegedExceptionAction;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.security.Credentials;
import org.apache.hadoop.security.UserGroupInformation;
import org.apache.hadoop.yarn.client.ClientRMProxy;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.hadoop.yarn.util.ConverterUtils;
import org.apache.kerby.kerberos.kerb.client.KrbClient;
import org.apache.kerby.kerberos.kerb.type.KerberosTime;
import org.apache.kerby.kerberos.kerb.type.ticket.TgtTicket;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A secured cluster, with its tables on a second HDFS that only a delegation token opens to a task.
 */
class KerberosIT {
  private static final String QUERY = "SELECT k % 2 AS odd, count(*) AS n FROM t GROUP BY 1";

  @TempDir static Path folder;
  private static Cluster cluster;
  private static String second;

  @BeforeAll
  static void start() throws Exception {
    cluster = new Cluster(folder, "--kerberos", "--second-hdfs");
    second = Files.readString(cluster.file("second-hdfs"));
    try (OutputStream out = secondHdfs().create(new org.apache.hadoop.fs.Path("/tmp/t.csv"))) {
      out.write("k\n1\n2\n3\n".getBytes(UTF_8));
    }
  }

  @AfterAll
  static void stop() throws IOException {
    cluster.close();
  }

  @Test
  void sqlShufflesInContainersWithTheUsersTicket() throws Exception {
    assertThat(
            run(
                    ticketOf("alice", false),
                    "sql",
                    "-D",
                    "dovetail.join.partitions=2",
                    "SELECT count(*) AS n FROM t a JOIN t b ON a.k <= b.k")
                .result())
        .isEqualTo("n\n6\n");
  }

  @Test
  void aSchedulerSubmitsForAUser() throws Exception {
    Map<String, String> environment = new HashMap<>(ticketOf("scheduler", false));
    environment.put("HADOOP_PROXY_USER", "bob");

    run(environment, "submit", "-D", "dovetail.small.jobs=uber", "-o", second + "/tmp/bobs", QUERY)
        .result();

    assertThat(
            secondHdfs()
                .getFileStatus(new org.apache.hadoop.fs.Path("/tmp/bobs/part-00000.csv"))
                .getOwner())
        .isEqualTo("bob");
  }

  @Test
  void ooziesActionRunsSeveralJobsFromAFileOfTokens() throws Exception {
    Path tokens = folder.resolve("tokens");
    UserGroupInformation.loginUserFromKeytabAndReturnUGI(
            System.getProperty("user.name"), cluster.file("users.keytab").toString())
        .doAs((PrivilegedExceptionAction<Path>) () -> write(tokens));
    Path build = Cluster.HOME.resolve("cli/target");
    Stream<String> command =
        Stream.of(
            System.getProperty("java.home") + "/bin/java",
            "-Djava.security.krb5.conf=" + cluster.file("krb5.conf"),
            "-cp",
            cluster.file("conf")
                + ":"
                + build.resolve("dovetail.jar")
                + ":"
                + build.resolve("lib")
                + "/*",
            "io.dovetail.cli.OozieAction",
            "sql",
            "-t",
            "t=" + second + "/tmp/t.csv",
            "SELECT max(k) AS m FROM t; SELECT min(k) AS m FROM t");

    assertThat(
            cluster
                .start(
                    command,
                    Map.of("HADOOP_TOKEN_FILE_LOCATION", tokens.toString()),
                    withTicket(folder.resolve("none")))
                .finish()
                .result())
        .contains("m\n3\n", "m\n1\n");
  }

  @Test
  void aMissingOrExpiredTicketIsNamed() throws Exception {
    for (Map<String, String> environment :
        List.of(withTicket(folder.resolve("none")), ticketOf("alice", true))) {
      Cluster.Run refused = run(environment, "submit", QUERY);
      assertThat(refused.exit()).isEqualTo(2);
      assertThat(refused.err()).contains("missing or has expired", "kinit").hasLineCount(1);
    }
  }

  private static Path write(Path tokens) throws Exception {
    Credentials credentials = new Credentials();
    cluster.hdfs().addDelegationTokens("hadoop", credentials);
    secondHdfs().addDelegationTokens("hadoop", credentials);
    try (YarnClient yarn = YarnClient.createYarnClient()) {
      yarn.init(cluster.configuration());
      yarn.start();
      Text service = ClientRMProxy.getRMDelegationTokenService(cluster.configuration());
      credentials.addToken(
          service,
          ConverterUtils.convertFromYarn(yarn.getRMDelegationToken(new Text("hadoop")), service));
    }
    credentials.writeTokenStorageFile(
        new org.apache.hadoop.fs.Path(tokens.toUri()), cluster.configuration());
    return tokens;
  }

  private static FileSystem secondHdfs() throws IOException {
    return FileSystem.get(URI.create(second), cluster.configuration());
  }

  private static Cluster.Run run(Map<String, String> environment, String... arguments)
      throws Exception {
    return cluster
        .start(
            environment,
            Stream.concat(Stream.of(arguments), Stream.of("-t", "t=" + second + "/tmp/t.csv"))
                .toArray(String[]::new))
        .finish();
  }

  /** What kinit does. */
  private static Map<String, String> ticketOf(String user, boolean expired) throws Exception {
    KrbClient client = new KrbClient(cluster.file("").toFile());
    client.setAllowUdp(false);
    client.init();
    TgtTicket ticket =
        client.requestTgt(user + "@EXAMPLE.COM", cluster.file("users.keytab").toFile());
    if (expired) {
      ticket.getEncKdcRepPart().setEndTime(new KerberosTime(1000));
      ticket.getEncKdcRepPart().setRenewTill(new KerberosTime(1000));
    }
    Path cache = Files.createTempFile(folder, user, ".ccache");
    client.storeTicket(ticket, cache.toFile());
    return withTicket(cache);
  }

  private static Map<String, String> withTicket(Path cache) {
    return Map.of(
        "KRB5CCNAME",
        cache.toString(),
        "DOVETAIL_JAVA_OPTS",
        "-Djava.security.krb5.conf=" + cluster.file("krb5.conf"));
  }
}
