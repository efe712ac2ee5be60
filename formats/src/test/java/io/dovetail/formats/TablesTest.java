package io.dovetail.formats;

import static io.dovetail.formats.Scan.row;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

class TablesTest extends FileTest {
  @Test
  void readsFoldersAndGlobsWithoutHiddenFiles() throws IOException {
    write("d/a.csv", "k\n");
    write("d/b.csv", "K\n1\n");
    write("d/empty.csv", "");
    write("d/sub/c.csv", "k\n2.5\n");
    write("d/_SUCCESS", "done");
    write("d/.b.csv", "other\n");
    assertThat(Scan.of(folder.resolve("d")).rows()).containsExactly(row(1.0), row(2.5));
    assertThat(Scan.of(folder.resolve("d/*.csv")).rows()).containsExactly(row(1L));
  }

  @Test
  void takesAnExistingNameLiterally() throws IOException {
    write("a1.csv", "k\n2\n");
    for (String name : List.of("a[1].csv", "at 12:30.csv", "100%{x.csv", "_own.csv", "a#b?.csv")) {
      assertThat(Scan.of(Scan.define(write(name, "k\n1\n")), 2, null).rows())
          .containsExactly(row(1L));
    }
    write("times/12:30.csv", "k\n3\n");
    assertThat(Scan.of(folder.resolve("times")).rows()).containsExactly(row(3L));
    assertThat(Scan.of(folder.resolve("times/*.csv")).rows()).containsExactly(row(3L));
  }

  @Test
  void tellsTheFormatByOptionThenExtensionThenContent() throws IOException {
    String point = "{\"type\":\"Point\",\"coordinates\":[1,2]}";
    assertThat(Scan.of(write("part-0", point)).table().format()).isEqualTo("geojson");
    assertThat(Scan.of(write("p.csv", point), "format", "GeoJSON").table().format())
        .isEqualTo("geojson");
    assertThat(Scan.of(write("p.tsv", "a,b\nc,d\n")).rows()).containsExactly(row("c,d"));
    assertThat(Scan.of(write("p.txt", "a;b\n1;2\n")).table().format())
        .isEqualTo("csv, delimiter \";\", header");
  }

  @Test
  void refusesBadLocationsAndOptions() throws IOException {
    Files.createDirectory(folder.resolve("none"));
    assertRefused(() -> Scan.of(folder.resolve("gone.csv")), "no such file", "gone.csv");
    assertRefused(() -> Scan.of(folder.resolve("*.gone")), "no such file");
    assertRefused(() -> Scan.of(folder.resolve("[a.csv")), "[a.csv");
    assertRefused(() -> Scan.of(folder.resolve("none")), "no data files");
    assertRefused(() -> csv(""), "t.csv is empty");
    assertRefused(() -> csv("a\n", "heder", "true"), "heder", "header, delimiter");
    assertRefused(() -> csv("a\n", "header", "maybe"), "maybe", "true or false");
    assertRefused(() -> csv("a\n", "format", "xls"), "xls", "csv, tsv, bed");
    assertRefused(() -> csv("a\n", "delimiter", "||"), "one ASCII character");
    assertRefused(() -> csv("a\n", "columns", "a BLOB"), "BLOB", "BIGINT");
    assertRefused(() -> csv("a,b\n", "columns", "x, y, z"), "lists 3", "has 2");
  }

  @Test
  void refusesFilesThatDisagreeAlsoBeyondTheSample() throws IOException {
    for (int i = 10; i < 40; i++) {
      write("d/" + i + ".csv", i < 39 ? "a,b\n1,2\n" : "x,y\n1,2\n");
    }
    assertRefused(() -> Scan.of(folder.resolve("d")), "39.csv", "10.csv", "x, y");
    write("d/x.geojson", "{}");
    assertRefused(() -> Scan.of(folder.resolve("d")), "different formats");
  }
}
