package io.dovetail.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.ZstdOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The release as a user unpacks it. Only here do all libraries meet in the versions and under the
 * names that it has.
 */
class TarballIT {
  @TempDir Path folder;

  @Test
  void runsBehindALinkInAPathWithSpacesAndReadsEveryFormat()
      throws IOException, InterruptedException {
    String release = System.getProperty("release");
    Path parent = Files.createDirectory(folder.resolve("my tools"));
    run(
        "tar",
        "-xzf",
        Path.of("target", release + ".tar.gz").toAbsolutePath().toString(),
        "-C",
        parent.toString());
    Path home = parent.resolve(release);
    assertThat(parent.toFile().list()).containsExactly(release);
    assertThat(home.resolve("licenses/THIRD-PARTY.txt"))
        .content()
        .contains("avro", "hadoop-client-api", "leaflet");
    String dovetail =
        Files.createSymbolicLink(folder.resolve("dovetail"), home.resolve("bin/dovetail"))
            .toString();

    assertThat(
            run(
                dovetail,
                "sql",
                "-f",
                home.resolve("examples/wildfires/fires-in-parks.sql").toString()))
        .isEqualTo(CommandRun.of("sql", "-f", "../examples/wildfires/fires-in-parks.sql").result());
    assertThat(run(dovetail, "sql", "-f", home.resolve("examples/sensors/weather.sql").toString()))
        .contains("date,stations\n2000-12-24,2\n", "displayName,date,value\nHarbour,2000-12-24,");
    assertThat(run(dovetail, "completion")).contains("--overwrite", "hqfilter");

    String rows = "k\n1\n2\n";
    try (OutputStream bzip2 =
            new BZip2CompressorOutputStream(Files.newOutputStream(folder.resolve("t.csv.bz2")));
        OutputStream zstd =
            new ZstdOutputStream(Files.newOutputStream(folder.resolve("t.csv.zst")))) {
      bzip2.write(rows.getBytes(UTF_8));
      zstd.write(rows.getBytes(UTF_16));
    }
    for (String written : List.of("t.parquet", "t.avro", "t.orc", "t.jsonl")) {
      run(dovetail, "sql", "-t", "t=t.csv.bz2", "-o", written, "SELECT * FROM t");
    }
    assertThat(
            run(
                dovetail,
                "sql",
                "-t",
                "a=t.csv.zst",
                "-t",
                "b=t.parquet",
                "-t",
                "c=t.avro",
                "-t",
                "d=t.jsonl",
                "-t",
                "e=t.orc",
                "-D",
                "mapreduce.input.fileinputformat.split.maxsize=10",
                "SELECT sum(k) AS n FROM a JOIN b USING (k) JOIN c USING (k) JOIN d USING (k) JOIN e USING (k)"))
        .isEqualTo("n\n3\n");
  }

  private String run(String... command) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
    builder
        .environment()
        .putAll(
            Map.of(
                "XDG_CACHE_HOME",
                folder.resolve("cache").toString(),
                "XDG_STATE_HOME",
                folder.resolve("state").toString()));
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}
