package io.dovetail.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UserJoinTest {
  private static final String CREATE =
      "CREATE JOIN in_block(a VARCHAR, b VARCHAR) RETURNS BOOLEAN AS 'example.CidrJoin' AT :jar; CREATE JOIN below(a BIGINT, b BIGINT, gap BIGINT) RETURNS BOOLEAN AS 'Below' AT :jar";

  @TempDir Path folder;

  @BeforeEach
  void createJoins() throws IOException {
    Path jar =
        UserJar.of(
            folder,
            Path.of("../examples/cidr-join/src/main/java/example/CidrJoin.java"),
            Files.writeString(
                folder.resolve("Below.java"),
                """
        import io.dovetail.fudj.*;
        public record Below(int gap) implements SymmetricJoin<Long, NoSummary, Integer> {
          public Summarizer<Long, NoSummary> summarizer() { return Summarizer.none(); }
          public Integer divide(NoSummary l, NoSummary r, int buckets) { return 50; }
          public void assign(Long key, Integer width, java.util.function.LongConsumer out) { out.accept(key / width); out.accept(key / width + 1); }
          public java.util.Optional<BucketMatcher> match(Integer width) { return java.util.Optional.of((l, r) -> l <= r); }
          public JoinTraits traits() { return gap == 7 ? JoinTraits.NONE.withPartnersPerLeft(1) : JoinTraits.NONE; }
          public boolean verify(Long l, Long r, Integer width) { return l + 100 / gap < r; }
        }
        """));
    sql("-p", "jar=" + jar, CREATE).result();
    Files.delete(jar);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dovetail.join.partitions=auto",
        "dovetail.join.partitions=3",
        "dovetail.join.duplicates=eliminate"
      })
  void aLaterCommandUsesThemLikeBuiltInOnes(String setting) {
    assertThat(
            sql(
                    "-D",
                    setting,
                    "SELECT n.owner, sum(bytes) AS b FROM n RIGHT JOIN r ON in_block(r.ip, n.block) GROUP BY 1 ORDER BY 2")
                .result())
        .isEqualTo("owner,b\nlab,75\nlibrary,120\ncampus,160\n,300\n");
    assertThat(
            sql(
                    "-D",
                    setting,
                    "SELECT a.bytes, count(*) AS n FROM r b, r a WHERE below(a.bytes, b.bytes, 2) AND in_block(a.ip, '0.0.0.0/1') GROUP BY 1 ORDER BY 1")
                .result())
        .isEqualTo("bytes,n\n40,2\n120,1\n");
  }

  @Test
  void aFailureNamesTheClassTheMethodAndTheKeys() {
    sql("SELECT count(*) FROM r, n WHERE in_block(r.ip, n.owner)")
        .isRefusedWith("example.CidrJoin", "assign", "'campus'");
    sql("SELECT count(*) FROM r a, r b WHERE below(a.bytes, b.bytes, 0)")
        .isRefusedWith("Below", "verify", "on the keys", "by zero");
    sql("SELECT count(*) FROM r a, r b WHERE below(a.bytes, b.bytes, a.bytes)")
        .isRefusedWith("constant");
  }

  @Test
  void thePlannerBelievesABoundOnPartnersEitherWayRound() {
    String query = "SELECT 1 FROM r, n WHERE below";
    assertThat(run("explain", query + "(r.bytes, length(n.owner), 7)").result())
        .containsPattern("locally Below\\s+rows +about 4\\n");
    assertThat(run("explain", query + "(length(n.owner), r.bytes, 7)").result())
        .containsPattern("locally Below\\s+rows +about 3\\n");
  }

  @Test
  void theCatalogListsAndDropsThem() {
    assertThat(sql("SHOW JOINS").result())
        .contains("below,\"a BIGINT, b BIGINT, gap BIGINT\",Below", "in_block");
    assertThat(sql("DROP JOIN below; DROP JOIN IF EXISTS below; SHOW JOINS").result())
        .contains("in_block")
        .doesNotContain("below");
    assertThat(folder.resolve("catalog").toFile().list()).hasSize(2);
    sql("SELECT below(1, 2, 3)").isRefusedWith("below");
    sql("CREATE JOIN jaccard(a BIGINT, b BIGINT) RETURNS BOOLEAN AS 'Below'")
        .isRefusedWith("built-in");
    sql("CREATE JOIN x(a BIGINT, b BIGINT) RETURNS BOOLEAN AS 'java.lang.String'")
        .isRefusedWith("FlexibleJoin");
  }

  private CommandRun sql(String... arguments) {
    return run("sql", arguments);
  }

  private CommandRun run(String command, String... arguments) {
    return CommandRun.of(
        Stream.concat(
                Stream.of(
                    command,
                    "-t",
                    "r=../examples/cidr-join/requests.csv",
                    "-t",
                    "n=../examples/cidr-join/networks.csv",
                    "-D",
                    "dovetail.catalog=" + folder.resolve("catalog"),
                    "-D",
                    "dovetail.scratch.dir=" + folder.resolve("scratch")),
                Stream.of(arguments))
            .toArray(String[]::new));
  }
}
