package io.dovetail.minicluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every join algorithm as real jobs on YARN. It is slow, and runs only with {@code -Psweep}. */
class SweepIT {
  private static final String OVERLAPS =
      "interval_overlapping(span(a.started, a.contained), span(b.started, b.contained))";
  private static final String THREE =
      "SELECT count(*), sum(a.id + b.id + c.id) FROM f a, f b, f c WHERE %s(span(a.started, a.contained), span(b.started, b.contained)) AND %s(span(a.started, a.contained), span(c.started, c.contained))";

  @TempDir static Path folder;

  private static Cluster cluster;

  @BeforeAll
  static void start() throws Exception {
    cluster = new Cluster(folder);
  }

  @AfterAll
  static void stop() throws IOException {
    cluster.close();
  }

  static Stream<List<String>> cases() {
    String two = "SELECT count(*), sum(a.id + b.id) FROM ";
    return Stream.of(
        List.of("hash", "", two + "f a, p b WHERE a.id = b.id"),
        List.of("union", "", two + "f a, p b WHERE a.id IN (b.id, b.id + 1)"),
        List.of("pbsm", "", two + "f a, p b WHERE ST_Contains(b.geometry, ST_Point(a.lon, a.lat))"),
        List.of(
            "prefix-filter",
            "",
            two + "p a, p b WHERE jaccard(word_tokens(a.tags), word_tokens(b.tags)) >= 0.5"),
        List.of("prefix-range", "", two + "p a, p b WHERE starts_with(a.tags, b.tags)"),
        List.of("block-nested-loop", "", two + "f a, p b WHERE a.id * b.id = 12"),
        List.of(
            "interval-split", "dovetail.interval.local=dip", two + "f a, f b WHERE " + OVERLAPS),
        List.of("oip", "dovetail.interval.partitioning=oip", two + "f a, f b WHERE " + OVERLAPS),
        List.of(
            "rccis",
            "dovetail.interval.multiway=rccis",
            THREE.formatted("allen_overlaps", "allen_contains")),
        List.of("all-matrix", "", THREE.formatted("allen_before", "allen_after")),
        List.of(
            "pasm",
            "dovetail.interval.multiway=pasm",
            THREE.formatted("allen_before", "allen_overlaps")),
        List.of(
            "gen-matrix",
            "dovetail.interval.multiway=gen-matrix",
            THREE.formatted("allen_before", "allen_overlaps") + " AND b.hectares < c.hectares"));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void givesTheLocalAnswer(List<String> sweep) throws Exception {
    Path data = Cluster.HOME.resolve("examples/wildfires");
    Path report = folder.resolve("report.json");
    List<String> query =
        List.of(
            "sql",
            "-t",
            "f=" + data.resolve("fires.csv"),
            "-t",
            "p=" + data.resolve("parks.geojson"),
            sweep.get(2));
    // The scan is the same in all, so only the joins themselves go to the cluster.
    Stream<String> settings =
        Stream.of("dovetail.join.partitions=2", "dovetail.small.jobs=driver", sweep.get(1))
            .filter(setting -> !setting.isEmpty())
            .map(setting -> "-D" + setting);

    String onYarn =
        cluster
            .dovetail(
                Stream.of(query.stream(), settings, Stream.of("--report", report.toString()))
                    .flatMap(words -> words)
                    .toArray(String[]::new))
            .result();

    assertThat(onYarn)
        .isEqualTo(cluster.dovetailAlone(query.toArray(String[]::new)).result())
        .doesNotContain("\n0,");
    assertThat(report)
        .content()
        .contains("\"algorithm\" : \"" + sweep.get(0))
        .containsPattern("job_\\d+_");
  }
}
