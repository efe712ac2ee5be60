package io.dovetail.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Untidy and nested files, through SQL. */
class FilesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT id FROM t WHERE paid > '2024-04-01'",
        "SELECT year(paid) FROM t",
        "SELECT * FROM (SELECT paid AS p FROM t) ORDER BY p",
        "SELECT max(paid) FROM t",
        "SELECT CAST(paid AS DATE) FROM t",
        "CREATE TABLE u AS SELECT * FROM t; SELECT 1"
      })
  void anAmbiguousDateCannotBeComputedOn(String sql) throws IOException {
    query("t.csv", "id,paid\n1,03/04/2024\n", sql).isRefusedWith("paid", "t.date-format");
  }

  @Test
  void anAmbiguousDateCanBeShownOrUsedAsText() throws IOException {
    assertThat(
            query(
                    "t.csv",
                    "id,paid\n1,03/04/2024\n",
                    "SELECT * FROM t WHERE paid IS NOT NULL ORDER BY id")
                .result())
        .isEqualTo("id,paid\n1,03/04/2024\n");
    assertThat(
            query("t.csv", "id,paid\n1,03/04/2024\n", "SELECT id FROM t WHERE paid LIKE '03/%'")
                .result())
        .isEqualTo("id\n1\n");
  }

  @Test
  void nestedValuesAreReachedByNameAndArraysUnnested() throws IOException {
    String json =
        "{\"r\":[{\"id\":1,\"at\":{\"x\":5},\"items\":[{\"p\":2},{\"p\":3}]},{\"id\":2,\"items\":[]}],\"from\":\"me\"}";
    assertThat(
            query(
                    "t.json",
                    json,
                    "SELECT at.x, t.parent.from, json_value(item, '$.p') AS p FROM t, UNNEST(t.items) AS u(item) ORDER BY p",
                    "--with",
                    "t.path=$.r[*]")
                .result())
        .isEqualTo("at.x,parent.from,p\n5,me,2\n5,me,3\n");
    assertThat(
            query(
                    "t.json",
                    json,
                    "SELECT * FROM t WHERE json_array_length(items) = 0",
                    "--with",
                    "t.path=$.r[*]")
                .result())
        .isEqualTo("id,at,items\n2,,[]\n");
  }

  @Test
  void aMemberBeyondTheSampleIsFound() throws IOException {
    String json = "{\"r\":[" + "{\"id\":1},".repeat(200_000) + "{\"late\":4}],\"n\":3}";
    assertThat(
            query(
                    "t.json",
                    json,
                    "SELECT sum(late) AS a, min(parent.n) AS b FROM t",
                    "--with",
                    "t.path=r")
                .result())
        .isEqualTo("a,b\n4,3\n");
  }

  @Test
  void skippedRowsAreCountedAndKeptButReplaceNoOtherFile() throws IOException {
    Path rejects = folder.resolve("bad.csv");
    String[] options = {"--with", "t.on-error=skip", "--with", "t.rejects=" + rejects};
    CommandRun run =
        query("t.csv", "a,b\n1,2\n3\n4,5\n", "SELECT count(*) AS n FROM t x, t y", options);
    assertThat(run.out()).isEqualTo("n\n4\n");
    assertThat(run.err()).contains("skipped 1 bad row", "bad.csv");
    assertThat(Files.readAllLines(rejects))
        .hasSize(2)
        .last()
        .asString()
        .contains("t.csv,3,")
        .endsWith(",3");
    Files.writeString(rejects, "mine");
    query("t.csv", "a,b\n1,2\n3\n", "SELECT * FROM t", options).isRefusedWith("bad.csv exists");
    assertThat(rejects).hasContent("mine");
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "parquet", "avro", "orc", "jsonl", "json", "geojson"})
  void theRowsOfManyTasksComeBackInOrder(String format) throws IOException {
    String rows =
        "k,d,g\n"
            + IntStream.range(0, 3000)
                .mapToObj(i -> i + "," + i + ".5,POINT (" + i + " 1)\n")
                .collect(Collectors.joining());
    for (Path out : List.of(folder.resolve("out." + format), folder.resolve("parts"))) {
      query(
              "t.csv",
              rows,
              "SELECT * FROM t",
              "--with",
              "t.columns=d DECIMAL",
              "-o",
              out.toString(),
              "--format",
              format,
              "-D",
              "mapreduce.input.fileinputformat.split.maxsize=20000")
          .result();
      assertThat(
              CommandRun.of("sql", "-t", "t=" + out, "SELECT * FROM t")
                  .result()
                  .replaceFirst("geometry", "g"))
          .isEqualTo(rows);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "m FROM t WHERE m = 9; 9",
        "m + 1 FROM t WHERE m = '09'; 10",
        "k FROM t WHERE m > 9; 10",
        "m FROM t WHERE m LIKE '0%'; 09",
        "'2024-' || m FROM t WHERE k = 9; 2024-09"
      })
  void aPaddedFolderIsANumberUnlessUsedAsText(String query, String value) throws IOException {
    for (int month : List.of(9, 10)) {
      Path part = Files.createDirectory(folder.resolve("m=%02d".formatted(month)));
      Files.writeString(part.resolve("a.csv"), "k\n" + month + "\n");
    }
    assertThat(
            CommandRun.of("sql", "-t", "t=" + folder, "SELECT " + query).result().lines().skip(1))
        .containsExactly(value);
  }

  @Test
  void noTextOfASpreadsheetBecomesAFormula() throws IOException {
    assertThat(
            query(
                    "t.csv",
                    "=k,s\n-1,=1+1\n2, @x\n3,a;+b\n4,a-b\n",
                    "SELECT * FROM t",
                    "--format",
                    "spreadsheet")
                .result())
        .isEqualTo("\uFEFF'=k,s\n-1,'=1+1\n2,' @x\n3,a;'+b\n4,a-b\n");
  }

  private CommandRun query(String name, String text, String sql, String... more)
      throws IOException {
    return CommandRun.of(
        Stream.concat(
                Stream.of("sql", "-t", "t=" + Files.writeString(folder.resolve(name), text), sql),
                Stream.of(more))
            .toArray(String[]::new));
  }
}
