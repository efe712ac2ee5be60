package io.dovetail.minicluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.permission.AclEntry;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The built jar on HDFS and YARN, where nothing can lean on a shared JVM or a local disk. */
class BuiltJarIT {
  private static final Path DATA = Cluster.HOME.resolve("examples/wildfires");
  private static final String TWO_TABLES =
      "SELECT p.name, count(*) AS n FROM p JOIN f ON ST_Contains(p.geometry, ST_Point(f.lon, f.lat)) GROUP BY p.name ORDER BY n DESC, p.name";
  private static final String THREE_TABLES =
      "SELECT p.name, f.id, w.id AS reading FROM p, f, w WHERE ST_Contains(p.geometry, ST_Point(f.lon, f.lat)) AND w.from_time BETWEEN f.started AND f.contained";
  private static final List<String> LOCAL =
      List.of(
          "-t",
          "p=" + DATA.resolve("parks.geojson"),
          "-t",
          "f=" + DATA.resolve("fires.csv"),
          "-t",
          "w=" + DATA.resolve("weather.csv"));

  @TempDir static Path folder;

  private static Cluster cluster;

  @BeforeAll
  static void start() throws Exception {
    cluster = new Cluster(folder);
    cluster.fs("-put", DATA.toString(), "/in").result();
  }

  @AfterAll
  static void nothingIsLeft() throws Exception {
    try (Cluster stopped = cluster) {
      assertThat(stopped.applications("NEW,SUBMITTED,ACCEPTED,RUNNING")).isEmpty();
      assertThat(stopped.fs("-ls", ".dovetail").result()).isEmpty();
    }
  }

  @Test
  void hadoopJarTakesGenericOptionsAndSurvivesAFailedAttempt() throws Exception {
    Path jar = cluster.flakyJar();
    Path settings =
        Files.writeString(
            folder.resolve("my.xml"),
            "<configuration><property><name>dovetail.join.partitions</name><value>2</value></property></configuration>");
    Path report = folder.resolve("jar.json");
    Path marker = folder.resolve("failed-once");
    String sql =
        "CREATE FUNCTION once AS 'Flaky'; "
            + TWO_TABLES.replace("GROUP BY", "AND once(f.id + p.id, :marker) IS NOT NULL GROUP BY");

    String rows =
        cluster
            .hadoopJar(
                "-conf",
                settings.toString(),
                "-libjars",
                jar.toString(),
                "sql",
                "-t",
                "p=/in/parks.geojson",
                "-t",
                "f=/in/fires.csv",
                "-p",
                "marker=" + marker,
                "--report",
                report.toString(),
                sql)
            .result();

    assertThat(rows)
        .isEqualTo(cluster.dovetailAlone(with("sql", TWO_TABLES)).result())
        .contains("Alder Basin");
    assertThat(marker).exists();
    assertThat(report).content().contains("2 partitions").doesNotContain("job_local");
  }

  @Test
  void aSecondMasterGoesOnFromTheFirstOnesStages() throws Exception {
    Path report = folder.resolve("submit.json");
    Set<String> before = cluster.applications("FINISHED");
    Cluster.Started client =
        cluster.start(
            with(
                "submit",
                "-D",
                "dovetail.small.jobs=cluster",
                "-o",
                "hdfs:///out",
                "--format",
                "avro",
                "--report",
                report.toString(),
                THREE_TABLES));
    cluster.await("the second job", () -> cluster.newJobs(before).size() >= 2);
    String page = cluster.page(System.getProperty("user.name"));
    String strangers = cluster.page("bob");
    cluster.crashMaster();
    client.finish().result();

    assertThat(page).contains("Running", "scan p");
    assertThat(strangers).isEqualTo("403");
    assertThat(
            cluster
                .dovetail(
                    "sql",
                    "-D",
                    "dovetail.small.jobs=driver",
                    "-t",
                    "r=hdfs:///out",
                    "SELECT * FROM r")
                .result()
                .lines()
                .sorted())
        .hasSizeGreaterThan(20)
        .isEqualTo(
            cluster.dovetailAlone(with("sql", THREE_TABLES)).result().lines().sorted().toList());
    assertThat(cluster.newJobs(before).stream().filter(name -> name.contains("scan"))).hasSize(1);
    assertThat(report)
        .content()
        .contains("\"resumed\" : true")
        .containsPattern("job_\\d+_")
        .doesNotContain("job_local");
    cluster.fs("-test", "-f", "/out/_SUCCESS").result();
  }

  @Test
  void smallStagesRunInTheMasterAndFaultsReachTheClient() throws Exception {
    Set<String> before = cluster.applications("FINISHED,KILLED");
    assertThat(cluster.dovetail(with("submit", TWO_TABLES)).result())
        .isEqualTo(cluster.dovetailAlone(with("sql", TWO_TABLES)).result());
    assertThat(cluster.newJobs(before)).isEmpty();

    Path bad =
        Files.writeString(folder.resolve("ragged.csv"), "id,v\n" + "1,2\n".repeat(50_000) + "3\n");
    Cluster.Run refused = cluster.dovetail("submit", "-t", "t=" + bad, "SELECT sum(v) FROM t");
    assertThat(refused.exit()).isEqualTo(2);
    assertThat(refused.err()).contains("ragged.csv", "line 50002").doesNotContain("\tat ");
  }

  @Test
  void xqueryRunsInAMasterAndUnderHadoopJar() throws Exception {
    Path books =
        Files.writeString(
            folder.resolve("books.xml"),
            "<shop><book><by>b</by></book><book><by>a</by></book><book><by>b</by></book></shop>");
    String query =
        "for $b in collection('books')/shop/book group by $by := $b/by order by $by return <n by='{$by}'>{count($b)}</n>";
    List<String> expected = List.of("<n by=\"a\">1</n>", "<n by=\"b\">2</n>");

    assertThat(
            cluster.dovetail("submit", "--xquery", "-t", "books=" + books, query).result().lines())
        .isEqualTo(expected);
    assertThat(
            cluster
                .hadoopJar("xquery", "-t", "books=" + books, "count(collection('books')//by)")
                .result()
                .strip())
        .isEqualTo("3");
  }

  @Test
  void anIndexOnHdfsServesALaterSubmission() throws Exception {
    Path numbers =
        Files.write(
            folder.resolve("numbers.csv"),
            Stream.concat(
                    Stream.of("n,square"), LongStream.range(0, 9000).mapToObj(n -> n + "," + n * n))
                .toList());
    cluster
        .dovetail(
            "sql",
            "-D",
            "dovetail.small.jobs=driver",
            "-t",
            "t=" + numbers,
            "-o",
            "hdfs:///numbers.csv",
            "SELECT * FROM t")
        .result();
    cluster
        .dovetail("submit", "-t", "t=hdfs:///numbers.csv", "CREATE INDEX by_n ON t (n)")
        .result();
    Path report = folder.resolve("inlj.json");

    assertThat(
            cluster
                .dovetail(
                    "submit",
                    "-t",
                    "u=/numbers.csv",
                    "--report",
                    report.toString(),
                    "SELECT sum(square) AS total FROM (VALUES (3), (8000)) p(n) JOIN u USING (n)")
                .result()
                .lines())
        .containsExactly("total", "64000009");
    assertThat(Files.readString(report)).contains("\"inlj\"");
  }

  @Test
  void windowsRunInContainersAndSubqueriesOverHdfs() throws Exception {
    String ranked =
        "SELECT id, lat, rank() OVER (ORDER BY lat) AS place, max(lon) OVER (ORDER BY lat) AS east FROM f";
    String nested =
        """
        WITH RECURSIVE r(place) AS (SELECT 1 UNION SELECT t.place + 2 FROM r JOIN t USING (place) WHERE t.place < 5)
        SELECT id, east, (SELECT median(o.lat) FROM t o WHERE o.place < t.place) AS below
        FROM t WHERE place IN (SELECT place FROM r) ORDER BY id
        """;

    cluster
        .hadoopJar(
            "sql",
            "-D",
            "dovetail.small.jobs=cluster",
            "-t",
            "f=/in/fires.csv",
            "--format",
            "orc",
            "-o",
            "/ranked",
            ranked)
        .result();
    assertThat(
            cluster
                .hadoopJar("sql", "-D", "dovetail.small.jobs=driver", "-t", "t=/ranked", nested)
                .result())
        .hasLineCount(4)
        .isEqualTo(
            cluster
                .dovetailAlone(with("sql", "CREATE TABLE t AS " + ranked + "; " + nested))
                .result());
  }

  @Test
  void aQueueThatAdmitsNoSecondMasterIsNamed() throws Exception {
    Cluster.Run refused =
        cluster.dovetail(
            "submit",
            "--memory",
            "2560m",
            "-D",
            "dovetail.small.jobs=cluster",
            "-t",
            "t=" + Files.writeString(folder.resolve("one.csv"), "k\n1\n"),
            "SELECT k + 1 FROM t");
    assertThat(refused.exit()).isNotZero();
    assertThat(refused.err()).contains("maximum-am-resource-percent");
  }

  @Test
  void anOutputIsMadeInItsOwnZoneAndMountWithItsGroupAndAcl() throws Exception {
    cluster.fs("-mkdir", "/secret").result();
    cluster.hdfs().createEncryptionZone(onHdfs("/secret"), "zone");
    cluster.hdfs().setOwner(onHdfs("/secret"), null, "analysts");
    cluster
        .hdfs()
        .modifyAclEntries(onHdfs("/secret"), AclEntry.parseAclSpec("default:user:bob:r-x", true));
    String hdfs = cluster.hdfs().getUri().toString();
    Stream<String> view =
        Stream.of(
            "sql",
            "-D",
            "mapreduce.framework.name=local",
            "-D",
            "dovetail.scratch.dir=viewfs://v/tmp/scratch",
            "-D",
            "fs.viewfs.mounttable.v.link./tmp=" + hdfs + "/tmp",
            "-D",
            "fs.viewfs.mounttable.v.link./vault=" + hdfs + "/secret");
    String[] mounted =
        Stream.concat(
                view,
                Stream.of(
                    "-t",
                    "f=/in/fires.csv",
                    "-o",
                    "viewfs://v/vault/out",
                    "--overwrite",
                    "SELECT id FROM f"))
            .toArray(String[]::new);

    cluster
        .dovetail("sql", "-t", "f=/in/fires.csv", "-o", "/secret/out", "SELECT lat FROM f")
        .result();
    FileStatus first = cluster.hdfs().getFileStatus(onHdfs("/secret/out/part-00000.csv"));
    cluster.dovetail(mounted).result();
    Cluster.Run ofRoot = cluster.dovetail("sql", "-o", "/secret", "--overwrite", "SELECT 1");

    for (FileStatus part : List.of(first, cluster.hdfs().getFileStatus(first.getPath()))) {
      assertThat(part.isEncrypted() && part.hasAcl()).isTrue();
      assertThat(part.getGroup()).isEqualTo("analysts");
    }
    assertThat(cluster.fs("-cat", "/secret/out/part-00000.csv").result()).startsWith("id\n");
    assertThat(cluster.hdfs().listStatus(onHdfs("/secret")))
        .extracting(file -> file.getPath().getName())
        .containsExactly("out");
    assertThat(cluster.hdfs().listStatus(onHdfs("/secret/out")))
        .extracting(file -> file.getPath().getName())
        .containsExactly("_SUCCESS", "part-00000.csv");
    assertThat(ofRoot.err()).contains("root of an encryption zone");
  }

  @Test
  void usersShareAScratchFolderAndAWrongQueueIsNamed() throws Exception {
    for (String user : List.of("alice", "bob")) {
      assertThat(
              cluster
                  .start(
                      Map.of("HADOOP_USER_NAME", user),
                      "sql",
                      "-D",
                      "dovetail.scratch.dir=/tmp/team/scratch",
                      "-D",
                      "dovetail.small.jobs=driver",
                      "-t",
                      "f=/in/fires.csv",
                      "SELECT count(*) > 0 AS found FROM f")
                  .finish()
                  .result())
          .isEqualTo("found\ntrue\n");
    }
    Cluster.Run refused =
        cluster.dovetail(
            "sql",
            "-D",
            "mapreduce.job.queuename=nowhere",
            "-t",
            "f=/in/fires.csv",
            "SELECT id FROM f");

    assertThat(refused.exit()).isEqualTo(2);
    assertThat(refused.err())
        .contains("nowhere", "choose another queue")
        .doesNotContain("Exception");
  }

  private static org.apache.hadoop.fs.Path onHdfs(String path) {
    return new org.apache.hadoop.fs.Path(path);
  }

  @Test
  void killingLeavesNoJob() throws Exception {
    Set<String> before = cluster.applications("FINISHED,KILLED");
    String application =
        cluster
            .dovetail(
                with(
                    "submit",
                    "--detach",
                    "--name",
                    "doomed",
                    "-D",
                    "dovetail.small.jobs=cluster",
                    "-o",
                    "/never",
                    THREE_TABLES))
            .result()
            .strip();
    cluster.await("the first job", () -> !cluster.newJobs(before).isEmpty());

    assertThat(cluster.dovetail("status", application).result()).contains("doomed", "RUNNING");
    assertThat(cluster.dovetail("kill", application).result()).contains("KILLED");
    assertThat(cluster.applications("NEW,SUBMITTED,ACCEPTED,RUNNING")).isEmpty();
    assertThat(cluster.fs("-test", "-e", "/never").exit()).isEqualTo(1);
    assertThat(cluster.hdfs().globStatus(onHdfs("/tmp/staging/*/.staging/*"))).isEmpty();
  }

  private static String[] with(String... arguments) {
    return Stream.concat(Stream.of(arguments), LOCAL.stream()).toArray(String[]::new);
  }
}
