package io.dovetail.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The many ways to write a join are partitioned, and give what the condition gives for each pair.
 */
class SpellingsTest {
  private static final String COLUMNS =
      "id BIGINT, i BIGINT, j BIGINT, f DOUBLE, g DOUBLE, n DECIMAL, d DATE, e DATE, t TIMESTAMP, s VARCHAR";

  @TempDir File folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      interval-split | a.i < b.j AND b.f < a.j
      interval-split | a.i >= b.i AND a.i < b.n
      interval-split | a.n > b.i AND a.n <= b.f
      interval-split | a.d >= b.d AND a.d < b.t
      interval-split | a.i - b.i > 0 AND a.i - b.i < 5.5
      interval-split | a.i - b.i = 1
      interval-split | a.f - b.f = 0.5
      interval-split | NOT (a.j < b.i OR b.j <= a.i)
      interval-split | NOT (a.g > b.f) AND NOT (NOT (b.i < a.f))
      interval-split | greatest(a.i, b.i) < least(a.j, b.j)
      interval-split | least(a.g, b.g, 15) >= greatest(a.f, b.f)
      interval-split | least(a.j, b.j) - greatest(a.i, b.i) >= 2
      interval-split | least(a.e, b.e) - greatest(a.d, b.d) > -2
      interval-split | a.i >= b.i AND (a.i <= b.j OR b.j IS NULL)
      interval-split | (b.f IS NULL OR a.f > b.f) AND (b.g IS NULL OR a.f < b.g)
      interval-split | (a.t >= b.d OR b.d IS NULL OR a.t IS NULL) AND (a.d < b.e OR b.e IS NULL)
      interval-replicate | a.i >= b.i AND (a.i <= b.j OR b.f IS NULL)
      interval-replicate | a.i >= b.n AND (a.i <= b.j OR b.j IS NULL)
      hash | a.i IS NOT DISTINCT FROM b.j
      hash | a.f IS NOT DISTINCT FROM b.n AND a.s IS NOT DISTINCT FROM b.s
      hash | a.d IS NOT DISTINCT FROM b.t
      hash | NOT (a.i <> b.i)
      union | (a.i = b.i OR a.j = b.j)
      union | a.i IN (b.i, b.j, b.f, b.n)
      union | (a.f = b.g OR (a.s = b.s AND a.d = b.t AND a.j < b.j) OR a.n IS NOT DISTINCT FROM b.n)
      union | ((a.i <> 0 AND 12 % a.i = b.i) OR (b.s = 'w1' AND a.e = b.d))
      union | (a.i = b.i OR a.j < b.i)
          union | NOT (a.i <> b.i AND a.f BETWEEN b.f AND b.g)
          union | ((a.i <> 0 AND 12 % a.i < b.i) OR (b.s = 'w1' AND a.e = b.d) OR b.i IS NULL OR FALSE)
      interval-split | overlap_length(span(a.i, a.i + abs(a.j)), span(b.i, b.i + 3)) >= 2
      interval-split | 0 < overlap_length(span(a.d, a.d + 2), span(b.e, b.e + 1))
      interval-split | overlap_length(span(a.t, a.t + INTERVAL '2' DAY), span(b.d, b.d + 1)) = 86400
      interval-split | overlap_length(span(a.f, a.f + 2), span(least(b.f, b.g), greatest(b.f, b.g))) > 0.5
      interval-split | overlap_length(span(a.f, a.f + 2), span(b.n, b.n + 1)) > 0
      interval-split | overlap_length(span(a.i, a.i + 2), span(b.i, b.i + 1)) > 0.5
      block-nested-loop | overlap_length(span(a.i, a.i + 2), span(b.i, b.i + 1)) >= 0
      prefix-filter | 1 - jaccard(ngram_tokens(CAST(a.d AS VARCHAR), 2), ngram_tokens(CAST(b.e AS VARCHAR), 2)) <= 0.2
      prefix-filter | 0.3 > 1 - dice(word_tokens(a.s), word_tokens(b.s))
      block-nested-loop | 1 - jaccard(word_tokens(a.s), word_tokens(b.s)) <= 1
      pbsm | ST_DWithin(ST_Point(a.i, a.j), ST_Point(b.i, b.j), 2) = TRUE
          pbsm | NOT ST_Disjoint(ST_Point(a.i, a.j), ST_Point(b.i, b.j))
          pbsm | FALSE = ST_Disjoint(ST_Point(a.i, a.j), ST_Point(b.i, b.j))
          pbsm | (ST_Distance(ST_Point(a.i, a.j), ST_Point(b.i, b.j)) > 2) IS FALSE
          hash | NOT (a.i IS DISTINCT FROM b.j) AND coalesce((a.s <> b.s) <> TRUE, FALSE)
      pbsm | (NOT ST_Distance(ST_Point(a.i, a.j), ST_Point(b.i, b.j)) > 2) IS TRUE
      """)
  void isPartitionedAndExact(String algorithm, String condition) throws IOException {
    // Inside a CASE nothing is recognised or rewritten.
    String opaque = "CASE WHEN %s THEN 1 ELSE 0 END = 1";
    for (int seed = 0; seed < 3; seed++) {
      Random random = new Random(seed);
      TestDatabase database = new TestDatabase(new File(folder, "seed" + seed));
      for (String table : List.of("a", "b", "c")) {
        database.add(
            table,
            rows(random, table.equals("c") ? 8 : 50),
            Map.of("columns", COLUMNS, "header", "false"));
      }
      String pairs = "SELECT a.id, b.id FROM a " + (seed == 2 ? "LEFT" : "") + " JOIN b ON ";
      TestDatabase.Answer answer =
          database.run(pairs + condition, JoinPropertiesTest.SETTINGS.get(seed));
      assertThat(answer.algorithms()).contains(algorithm);
      assertThat(answer.sortedRows())
          .isNotEmpty()
          .isEqualTo(database.run(pairs + opaque.formatted(condition)).sortedRows());

      String triples = "SELECT a.id, b.id, c.id FROM a, b, c WHERE b.i < c.j AND c.i < b.j AND ";
      assertThat(
              database
                  .run(
                      triples + condition,
                      "dovetail.interval.multiway=" + (seed == 0 ? "auto" : "gen-matrix"))
                  .sortedRows())
          .isEqualTo(database.run(triples + opaque.formatted(condition)).sortedRows());
    }
  }

  private static String rows(Random random, int count) {
    StringBuilder csv = new StringBuilder();
    for (int id = 0; id < count; id++) {
      int start = random.nextInt(20);
      int end = start + random.nextInt(8) - 1;
      LocalDate day = LocalDate.EPOCH.plusDays(start);
      csv.append(id);
      for (Object value :
          List.of(
              start,
              end,
              real(random, start),
              real(random, end),
              end / 2.0,
              day,
              LocalDate.EPOCH.plusDays(end),
              day.atTime(12 * random.nextInt(2), 0),
              "w" + start % 2)) {
        csv.append(',').append(random.nextInt(8) == 0 ? "" : value);
      }
      csv.append('\n');
    }
    return csv.toString();
  }

  private static Object real(Random random, int near) {
    return random.nextInt(8) == 0
        ? List.of("NaN", "Infinity", "-Infinity", "-0.0").get(random.nextInt(4))
        : near + random.nextInt(2) / 2.0;
  }
}
