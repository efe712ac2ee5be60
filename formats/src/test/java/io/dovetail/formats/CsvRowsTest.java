package io.dovetail.formats;

import static io.dovetail.formats.Scan.row;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which lines are rows, in one file and in folders. */
class CsvRowsTest extends FileTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "# made here, by hand\nday,level\n1,20\n2,100\n",
        "#made,here\n#and \"there\n\nday,level\n1,20\n# paused, \"briefly\n#note\n2,100\n# end, at last",
        "// one, two\n// three\nday,level\n1,20\n// four\n2,100\n",
        "# one\n1,20\n#9,9\n2,100\n",
        "## tool 3\n#day,level\n1,20\n2,100\n",
        "# day, level\n1,20\n2,100\n",
        "# probe 1, on the pier\n1,20\n2,100\n",
        "day,level\n1,20\n# one, two\n2,100\n"
      })
  void skipsCommentsAtEverySliceSize(String text) throws IOException {
    for (long size : new long[] {1, 5, 16, Scan.WHOLE}) {
      assertThat(Scan.of(Scan.define(write("t.csv", text)), size, null).rows())
          .containsExactly(row(1L, 20L), row(2L, 100L));
    }
  }

  @Test
  void skipsAnyNumberOfComments() throws IOException {
    for (String mark : List.of("# ", "#")) {
      Path file = write("t.csv", lines(3000, i -> mark + "key " + i + ", value") + "a,b\nx,y\n");
      assertThat(Scan.of(Scan.define(file), 9000, null).rows()).containsExactly(row("x", "y"));
    }
  }

  @Test
  void keepsRowsThatStartLikeComments() throws IOException {
    assertThat(csv("# palette\ncode,name\n#f00,red\n#0f0,green\n").rows()).hasSize(2);
    assertThat(csv("#f00,255\n#0f0,128\nnone,0\n").rows()).hasSize(3);
    assertThat(csv(lines(3000, i -> "#f" + i + ",255")).rows()).hasSize(3000);
    assertThat(csv("metric,n\nsales,3\n# of users,12\n").lastRow())
        .isEqualTo(row("# of users", 12L));
    assertThat(csv("# note\na,b\n1,2\n#N/A,3\n").lastRow()).isEqualTo(row(null, 3L));
    assertThat(csv("tag,text\na,b\n#x,\"two\nlines\"\n").lastRow())
        .isEqualTo(row("#x", "two\nlines"));
    assertThat(csv("a,b\n#x,y\nv,w\n", "comment", "#").rows()).containsExactly(row("v", "w"));
    assertRefused(() -> csv("a,b\n1,2\n# x\n", "comment", "none"), "line 3", "column b");
  }

  @Test
  void givesEachFileItsOwnComments() throws IOException {
    write("d/a.csv", "# one\n# two\n1,10\n");
    write("d/b.csv", "2,20\n3,30\n");
    write("d/c.csv", "\ufeff# one, and more\n4,40\n");
    write("d/d.csv", "# none, today\n");
    assertThat(Scan.of(folder.resolve("d")).rows())
        .containsExactly(row(1L, 10L), row(2L, 20L), row(3L, 30L), row(4L, 40L));
  }

  @Test
  void findsNoHeaderInTheWordsOfAJobsOutput() throws IOException {
    write("d/part-00000", "al\tparis\n");
    write("d/part-00001", "bo\trome\n");
    assertThat(Scan.of(folder.resolve("d")).rows()).hasSize(2);
  }

  @Test
  void matchesColumnsByName() throws IOException {
    write("d/a.csv", "id,name\n1,al\n");
    write("d/b.csv", "Export of today\n\nNAME,id\nbo,2\n");
    write("d/c.csv", "age,id\n30,3\n");
    write("d/d.csv", "4,di\n");
    Scan scan = Scan.of(Scan.define(folder.resolve("d")), 4, null);
    assertThat(scan.columns()).isEqualTo("id BIGINT, name VARCHAR, age BIGINT");
    assertThat(scan.rows())
        .containsExactly(
            row(1L, "al", null), row(2L, "bo", null), row(3L, null, 30L), row(4L, "di", null));
    assertThat(scan.table().warnings()).singleElement().asString().contains("a.csv", "age");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "depot,2024-01-01,2024-02-01\nnorth,15,16\nsouth,32,33\n",
        "name,2024-01-01,2024-01-02\nal,early,late\nbo,late,off\n",
        "country,2019,2020\nFrance,15,16\nSpain,1.5,\n",
        "2019,2020,2021\n2010,1990,2500\n5,7,6\n",
        ",0,1\n0,0.5,1.5\n1,2.5,3.5\n",
        "Stock by year\n\ndepot,2019,2020\nnorth,15,16\nsouth,32,33\n",
        "al,1990,1995\nbo,1985,1999\n",
        "1,2,3\n7,1,9\n",
        "a,2024-01-01\nb,2024-01-02\n"
      })
  void tellsAHeaderOfValuesFromARow(String text) throws IOException {
    assertThat(csv(text).rows()).hasSize(2);
  }

  @Test
  void readsBackslashesBeforeQuotesWhereverTheyFirstOccur() throws IOException {
    for (int plain : new int[] {0, 100, 40_000}) {
      Path file =
          write(
              "t.csv",
              "k,s\n"
                  + lines(plain, i -> i + ",\"x\"")
                  + lines(50, i -> "1,\"a \\\"b\\\",\n\\\\ \\d\""));
      Scan scan = Scan.of(Scan.define(file), plain + 37, null);
      assertThat(scan.rows()).hasSize(plain + 50).endsWith(row(1L, "a \"b\",\n\\ \\d"));
    }
    assertThat(csv("k,s\n1,\"C:\\dir\\\"\n2,\"x\"\n").rows().get(0))
        .isEqualTo(row(1L, "C:\\dir\\"));
    assertRefused(() -> csv("k,s\n1,\"a \\\"b\\\" c\"\n", "escape", "none"), "line 2");
  }
}
