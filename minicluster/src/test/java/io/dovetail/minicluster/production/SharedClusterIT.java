package io.dovetail.minicluster.production;

import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.minicluster.Cluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.api.records.NodeState;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A cluster of several nodes, set up and misused as real ones are. */
class SharedClusterIT {
  private static final String PAIRS =
      "SELECT count(*) AS n, sum(a.id + b.id) AS total FROM t a JOIN t b ON a.t0 < b.t1 AND b.t0 < a.t1";

  @TempDir static Path folder;
  private static Cluster cluster;
  private static String table;

  @BeforeAll
  static void start() throws Exception {
    cluster = new Cluster(folder, "--several");
    SplittableRandom random = new SplittableRandom(1);
    String rows =
        IntStream.range(0, 400_000)
            .mapToObj(
                id -> {
                  int start = random.nextInt(10_000_000);
                  return id + "," + start + "," + (start + random.nextInt(60)) + "\n";
                })
            .collect(Collectors.joining("", "id,t0,t1\n", ""));
    table = "t=" + Files.writeString(folder.resolve("t.csv"), rows);
  }

  @AfterAll
  static void stop() throws IOException {
    cluster.close();
  }

  @Test
  void aMasterOnABigNodeKeepsToItsContainerAndTakesItsOptions() throws Exception {
    Cluster.Run run =
        cluster.dovetail(
            "submit",
            "--memory",
            "512m",
            "-D",
            "mapreduce.job.classloader=true",
            "-D",
            "mapreduce.task.io.sort.mb=512",
            "-D",
            "dovetail.master.java.opts=-XX:ActiveProcessorCount=16 -XX:+PrintCommandLineFlags",
            "-t",
            table,
            PAIRS);

    assertThat(run.result()).isEqualTo(alone(PAIRS));
    assertThat(cluster.logs(newest("DOVETAIL")))
        .contains("ActiveProcessorCount=16", "TieredStopAtLevel=1");
  }

  @Test
  void theCauseOfAMastersFailureReachesTheClient() throws Exception {
    Cluster.Run run =
        cluster.dovetail("submit", "-D", "mapreduce.map.sort.spill.percent=7", "-t", table, PAIRS);

    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err()).contains("spill.percent").doesNotContain("see the log");
  }

  @Test
  void aSmallJobRunsInItsMasterHoweverLargeTasksAre() throws Exception {
    Cluster.Run run =
        cluster.dovetail(
            "sql",
            "-D",
            "mapreduce.map.memory.mb=2048",
            "-D",
            "mapreduce.job.classloader=true",
            "-t",
            table,
            "-o",
            "/one.parquet",
            "SELECT id, t0 * 0.5 AS half FROM t");

    run.result();
    assertThat(cluster.logs(newest("MAPREDUCE"))).contains("Uberizing job");
    assertThat(
            cluster
                .dovetail(
                    "sql",
                    "-D",
                    "dovetail.small.jobs=driver",
                    "-t",
                    "r=/one.parquet",
                    "SELECT sum(half) AS s FROM r")
                .result())
        .isEqualTo(alone("SELECT sum(t0 * 0.5) AS s FROM t"));
  }

  /** The script stands for an old Java, and says what that does. */
  @Test
  void anOldJavaIsNamedAndCanBeReplaced() throws Exception {
    Path java = Files.createDirectories(folder.resolve("old/bin")).resolve("java");
    Files.writeString(
        java,
        "#!/bin/sh\nfor option; do case $option in --*) echo \"Unrecognized option: $option\" >&2; exit 1;; esac; done\n");
    assertThat(java.toFile().setExecutable(true)).isTrue();
    String old = "yarn.app.mapreduce.am.env=JAVA_HOME=" + folder.resolve("old");

    for (String command : List.of("sql", "submit")) {
      Cluster.Run refused =
          cluster.dovetail(command, "-D", old, "-t", table, "SELECT max(id) FROM t");
      assertThat(refused.exit()).isEqualTo(2);
      assertThat(refused.err()).contains("older than 17", "dovetail.java.home");
    }
    assertThat(
            cluster
                .dovetail(
                    "submit",
                    "-D",
                    old,
                    "-D",
                    "dovetail.small.jobs=uber",
                    "-D",
                    "dovetail.java.home=" + System.getProperty("java.home"),
                    "-t",
                    table,
                    "SELECT max(id) AS m FROM t")
                .result())
        .isEqualTo("m\n399999\n");
  }

  @Test
  void losingANodeDuringAJoinChangesNoRow() throws Exception {
    Path jar =
        cluster.userJar(
            "Gate",
            """
        public class Gate {
          static boolean open;
          public static boolean passes(long id, String folder) throws Exception {
            while (!open && !(open = new java.io.File(folder, "go").exists())) {
              new java.io.File(folder, "waiting").createNewFile();
              Thread.sleep(100);
            }
            return true;
          }
        }
        """);
    Cluster.Started client =
        cluster.start(
            Map.of(),
            "sql",
            "-libjars",
            jar.toString(),
            "-D",
            "dovetail.join.partitions=3",
            "-D",
            "mapreduce.map.speculative=true",
            "-D",
            "mapreduce.reduce.speculative=true",
            "-D",
            "dovetail.small.jobs=driver",
            "-t",
            table,
            "-p",
            "folder=" + folder,
            "CREATE FUNCTION passes AS 'Gate'; " + PAIRS + " AND passes(a.id + b.id, :folder)");
    cluster.await(
        "a reducer", () -> Files.exists(folder.resolve("waiting")) || !client.process().isAlive());

    Files.createFile(cluster.file("lose-node"));
    cluster.await("the loss", () -> !Files.exists(cluster.file("lose-node")));
    Files.createFile(folder.resolve("go"));

    assertThat(client.finish().result()).isEqualTo(alone(PAIRS));
    cluster.await(
        "YARN to miss the node",
        () -> cluster.yarn().getNodeReports(NodeState.RUNNING).size() == 2);
  }

  private static String alone(String sql) throws Exception {
    return cluster.dovetailAlone("sql", "-t", table, sql).result();
  }

  private static String newest(String type) throws Exception {
    return cluster.yarn().getApplications(Set.of(type)).stream()
        .map(ApplicationReport::getApplicationId)
        .max(Comparator.naturalOrder())
        .orElseThrow()
        .toString();
  }
}
