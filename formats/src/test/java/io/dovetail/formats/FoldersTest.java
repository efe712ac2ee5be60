package io.dovetail.formats;

import static io.dovetail.formats.Scan.row;
import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.formats.registry.ResultFormats;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FoldersTest extends FileTest {
  @Test
  void paddedMonthsAreNumbersAndPostcodesAreText() throws IOException {
    write("month=01/zip=00501/at=10%3A30%3A00/a.csv", "k\n1\n");
    write("Month=10/zip=10001/at=__HIVE_DEFAULT_PARTITION__/a.csv", "k\n2\n");
    write("month=__HIVE_DEFAULT_PARTITION__/zip=50%de/a.csv", "k\n3\n");
    Scan scan = Scan.of(folder);
    assertThat(scan.rows())
        .containsExactlyInAnyOrder(
            row(1L, 1L, "00501", LocalTime.of(10, 30)),
            row(2L, 10L, "10001", null),
            row(3L, null, "50%de", null));
    assertThat(Scan.rows(scan.table().withPadding(true).scan(List.of(1))))
        .containsExactlyInAnyOrder(row("01"), row("10"), row((Object) null));
  }

  @ParameterizedTest
  @CsvSource({
    "_delta_log/0.json, year=2024/a.parquet, Delta",
    ".hoodie/hoodie.properties, 2024/01/a.parquet, Hudi",
    "metadata/v1.metadata.json, data/year=2024/a.parquet, Iceberg",
    "_orc_acid_version, delta_0000001_0000001_0000/bucket_00000, Hive ACID"
  })
  void refusesATableWithALogHoweverItIsNamed(String log, String data, String kind)
      throws IOException {
    write("lake/t/" + log, "{}");
    Path file = write("lake/t/" + data, "");
    Files.write(
        file,
        ResultFormatsTest.bytes(
            ResultFormats.named("parquet"), ResultFormatsTest.FIELDS, ResultFormatsTest.SAMPLE));
    for (Path location :
        List.of(
            folder.resolve("lake"),
            folder.resolve("lake/t"),
            folder.resolve("lake/*/*"),
            file.getParent(),
            file.resolveSibling("*"))) {
      assertRefused(() -> Scan.of(location), kind, "lake/t is");
    }
    assertThat(Scan.of(file).rows()).hasSize(2);
  }

  @Test
  void readsFoldersThatOnlyLookLikeALog() throws IOException {
    write("metadata/a.csv", "k\n1\n");
    write("base_2024/a.csv", "k\n2\n");
    assertThat(Scan.of(folder).rows()).containsExactly(row(2L), row(1L));
  }
}
