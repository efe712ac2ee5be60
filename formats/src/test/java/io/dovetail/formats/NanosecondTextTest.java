package io.dovetail.formats;

import static io.dovetail.formats.Scan.row;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.time.LocalDateTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NanosecondTextTest extends FileTest {
  private static final LocalDateTime FINE = LocalDateTime.parse("2024-05-31T09:30:00.0000012");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      t.csv   | %s           | 2024-05-31 09:30:00.000001000 | 2024-05-31T11:30:00.0000012+02:00
      t.csv   | %s           | 5/31/2024 9:30:00             | 5/31/2024 9:30:00.0000012
      t.jsonl | {"t": "%s"}  | 2024-05-31                    | 2024-05-31T09:30:00.000001200Z
      """)
  void rereadsOnMeetingSuchDigits(String file, String line, String usual, String fine)
      throws IOException {
    String text = (file.endsWith("csv") ? "t\n" : "") + lines(60_000, i -> line.formatted(usual));
    assertThat(Scan.of(write(file, text)).columns()).doesNotContain("_NS");
    Scan scan =
        Scan.of(
            write(
                file,
                text + line.formatted(fine) + "\n" + lines(20_000, i -> line.formatted(usual))));
    assertThat(scan.columns()).isEqualTo("t TIMESTAMP_NS");
    assertThat(scan.restarts()).isEqualTo(1);
    assertThat(scan.rows().get(60_000)).isEqualTo(row(FINE));
  }

  @Test
  void keepsDistantYearsBesideThem() throws IOException {
    assertThat(
            csv("1,2024-05-31 09:30:00.0000012\n2,9999-12-31 23:59:59.9999999\n3,0001-01-01\n")
                .rows())
        .containsExactly(
            row(1L, FINE),
            row(2L, LocalDateTime.parse("9999-12-31T23:59:59.999999")),
            row(3L, LocalDateTime.parse("0001-01-01T00:00")));
  }

  @Test
  void followsDeclaredTypes() throws IOException {
    assertThat(
            csv(
                    "a,b,c\n2024-05-31 09:30:00.0000012,2024-05-31 09:30:00.0000012,1.5 days\n",
                    "columns",
                    "a TIMESTAMP, b TIMESTAMP_NS, c INTERVAL")
                .rows())
        .containsExactly(row(FINE.minusNanos(200), FINE, Duration.ofHours(36)));
  }
}
