package io.dovetail.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Prefixes and bands of time are partitioned, and give what the condition gives for each pair. */
class JoinedAffixesAndBandsTest {
  private static final String COLUMNS =
      "id BIGINT, x VARCHAR, p VARCHAR, n BIGINT, d DATE, t TIMESTAMP, ns TIMESTAMP_NS";
  private static final List<String> LETTERS =
      List.of("a", "a", "a", "b", "A", "é", "É", "😀", "%", "_", "\\a", "\\%");

  @TempDir File folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      prefix-range   ; a.x LIKE b.p || '%'
      prefix-range   ; b.x LIKE a.p
      prefix-range   ; a.x ILIKE concat(b.p, '%') AND a.n = b.n
      prefix-range   ; a.x LIKE b.p || 'b%' ESCAPE 'a'
      prefix-range   ; b.x LIKE '%' || a.p
      prefix-range   ; starts_with(b.x, a.p)
      prefix-range   ; ends_with(a.x, b.p)
      prefix-range   ; strpos(a.x, b.p) = 1
      prefix-range   ; b.p = left(a.x, length(b.p))
      prefix-range   ; substr(b.x, 1, length(a.p)) = a.p
      interval-split ; abs(date_diff('month', a.d, b.d)) <= 1
      interval-split ; date_diff('month', a.t, b.d) BETWEEN -14 AND -12
      interval-split ; date_diff('quarter', a.ns, b.ns) = 2
      interval-split ; date_diff('year', a.d, b.t) = -1
      interval-split ; abs(date_diff('hour', a.d, b.d)) < 49
      interval-split ; date_diff('week', a.d, b.t) BETWEEN 3 AND 4
      interval-split ; abs(date_diff('day', a.d, b.d)) <= a.n
      interval-split ; date_diff('month', a.t, b.t) BETWEEN b.n AND b.n + 1
      interval-split ; date_diff('minute', a.t, b.t) / 60.0 BETWEEN -12 AND 36
      interval-split ; abs(extract(epoch FROM a.t - b.t)) / 3600 <= 24
      interval-split ; date_diff('day', a.d, b.d) + 1 BETWEEN 1 AND 3
      interval-split ; abs(date_diff('day', a.t, b.t) - 30) < 2
      interval-split ; date_diff('month', a.d, b.d) IN (2, NULL, -1)
      interval-split ; floor(epoch(a.ns - b.ns) / 86400) = 1
      """)
  void isPartitionedAndExact(String algorithm, String condition) throws IOException {
    for (int seed = 0; seed < Integer.getInteger("seeds", 3); seed++) {
      Random random = new Random(31L * seed + condition.hashCode());
      TestDatabase database = new TestDatabase(new File(folder, "seed" + seed));
      for (String table : List.of("a", "b")) {
        database.add(table, rows(random), Map.of("columns", COLUMNS, "header", "false"));
      }
      String pairs = "SELECT a.id, b.id FROM a JOIN b ON ";

      TestDatabase.Answer answer =
          database.run(pairs + condition, JoinPropertiesTest.SETTINGS.get(seed % 3));

      assertThat(answer.algorithms()).contains(algorithm);
      // Inside a CASE nothing is recognised or rewritten.
      assertThat(answer.sortedRows())
          .isNotEmpty()
          .isEqualTo(
              database
                  .run(pairs + "CASE WHEN " + condition + " THEN 1 ELSE 0 END = 1")
                  .sortedRows());
    }
  }

  /** The times lie around the ends of months, a leap day among them. */
  private static String rows(Random random) {
    StringBuilder csv = new StringBuilder();
    for (int id = 0; id < 90; id++) {
      LocalDate day =
          LocalDate.of(2023, 1, 1).plusMonths(random.nextInt(20)).plusDays(random.nextInt(6) - 4);
      LocalDateTime time = day.atTime(12 * random.nextInt(2), 0);
      csv.append(id);
      for (Object value :
          List.of(
              text(random, 6),
              text(random, 3),
              random.nextInt(4) - 1,
              day,
              time,
              time.plusNanos(random.nextInt(3) - 1))) {
        csv.append(',').append(random.nextInt(10) == 0 ? "" : value);
      }
      csv.append('\n');
    }
    return csv.toString();
  }

  private static String text(Random random, int longest) {
    return random
        .ints(random.nextInt(longest + 1), 0, LETTERS.size())
        .mapToObj(LETTERS::get)
        .collect(Collectors.joining("", "\"", "\""));
  }
}
