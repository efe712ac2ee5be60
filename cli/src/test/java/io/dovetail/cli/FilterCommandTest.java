package io.dovetail.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FilterCommandTest {
  @TempDir Path folder;

  @Test
  void buildsOverAQueryAndAnswersTiles() throws IOException {
    String file = folder.resolve("t.hqf").toString();
    String[] build = {
      "hqfilter",
      "build",
      "-t",
      "t=" + write("t.csv", "lon,lat,ok\n10,20,1\n-100,-20,0\n"),
      "--geometry",
      "ST_Point(lon, lat)",
      "--bytes",
      "1k",
      "-o",
      file,
      "SELECT * FROM t WHERE ok = 1"
    };
    assertThat(CommandRun.of(build).result()).contains("quadtree");
    CommandRun.of(build).isRefusedWith("--overwrite");
    assertThat(query(file, "1/1/0\r\n\n1/0/1\n5/16/14\n").result())
        .isEqualTo("1/1/0,maybe\n1/0/1,empty\n5/16/14,maybe\n");
    query(file, "1/2/0\n").isRefusedWith("line 1", "1/2/0");
    assertThat(CommandRun.of("hqfilter", "inspect", file).result()).containsPattern("\n +7 +1 ");
    query(write("bad.hqf", "HQF and then nonsense").toString(), "")
        .isRefusedWith("bad.hqf", "damaged");
  }

  @Test
  void rowsFindTheirRegionsByKeyword() throws IOException {
    String file = folder.resolve("r.hqf").toString();
    Path regions =
        write(
            "r.csv",
            "id,parent,geometry\nA,,\"POLYGON ((0 0,9 0,9 9,0 0))\"\nB,,\nb1,B,\"POLYGON ((20 0,29 0,29 9,20 0))\"\n");
    Path posts =
        write(
            "p.csv",
            "x,y,at,text\n25,1,2024-01-03 10:00,It's a MASK\n5,1,2024-01-03 11:00,masked\n50,50,2024-01-09 10:00,mask\n");
    CommandRun.of(
            "hqfilter",
            "build",
            "-t",
            "r=" + regions,
            "-t",
            "p=" + posts,
            "--regions",
            "r",
            "--geometry",
            "ST_Point(x, y)",
            "--time",
            "at",
            "--keyword",
            "mask",
            "-o",
            file)
        .result();
    assertThat(
            query(
                    file,
                    "B/b1,2024-01-03\nB,2024-01-01,2024-01-31\nA,2024-01-03\nB,2024-01-09\n,2024-01-09\n")
                .result()
                .lines()
                .map(line -> line.substring(line.length() - 5)))
        .containsExactly("maybe", "maybe", "empty", "empty", "maybe");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ST_DWithin(ST_Point(a.x, a.y), ST_Point(b.x, b.y), 2)",
        "ST_Intersects(ST_Point(a.x, a.y), ST_MakeEnvelope(b.x, b.y, b.x + 3, b.y + 1))"
      })
  void aShuffledSpatialJoinDropsRowsByAFilterOfTheOtherSide(String condition) throws IOException {
    Random random = new Random(3);
    Path many =
        write(
            "a.csv",
            "x,y\n"
                + IntStream.range(0, 90_000)
                    .mapToObj(i -> i / 300 + "," + i % 300 + "\n")
                    .collect(Collectors.joining()));
    Path few =
        write(
            "b.csv",
            "x,y\n"
                + IntStream.range(0, 300)
                    .mapToObj(
                        i ->
                            (i % 2 * 280 + random.nextInt(30))
                                + ","
                                + (i % 3 * 140 + random.nextInt(30))
                                + "\n")
                    .collect(Collectors.joining()));
    Path report = folder.resolve("report.json");
    Function<String, String> run =
        planner ->
            CommandRun.of(
                    "sql",
                    "-t",
                    "a=" + many,
                    "-t",
                    "b=" + few,
                    "-D",
                    "dovetail.join.partitions=4",
                    "-D",
                    "dovetail.planner=" + planner,
                    "--report",
                    report.toString(),
                    "SELECT count(*), count(DISTINCT b.x), sum(a.x * b.y) FROM a LEFT JOIN b ON "
                        + condition)
                .result();
    assertThat(run.apply("written")).isEqualTo(run.apply("dynamic"));
    assertThat(report).content().contains("hq-filter");
  }

  private static CommandRun query(String file, String lines) {
    InputStream before = System.in;
    System.setIn(new ByteArrayInputStream(lines.getBytes(UTF_8)));
    try {
      return CommandRun.of("hqfilter", "query", file);
    } finally {
      System.setIn(before);
    }
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
