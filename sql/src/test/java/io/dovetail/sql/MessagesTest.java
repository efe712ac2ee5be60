package io.dovetail.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.dovetail.core.UserException;
import java.util.List;
import java.util.NoSuchElementException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MessagesTest {
  /** The ^ is not part of the query: it stands before the place of the error. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT id FROM t WHERE id = ^= 3",
        "SELECT ^'open",
        "SELECT id, ^nme FROM t",
        "SELECT abs(1 + ^t.nme) FROM t",
        "SELECT ^uper(name) FROM t",
        "SELECT id FROM t JOIN ^v ON true",
        "SELECT 1 FROM t JOIN ^u",
        "SELECT id FROM t WHERE day ^> id",
        "SELECT id FROM t WHERE ^name",
        "SELECT id FROM t WHERE day ^IN (1, 2)",
        "SELECT id FROM t WHERE ^sum(k) > 1",
        "SELECT id, sum(k), 1 + ^k FROM t GROUP BY id",
        "SELECT ^* FROM t GROUP BY id",
        "SELECT id FROM t ORDER BY ^2",
        "SELECT id FROM t ^LIMIT -1",
        "SELECT id::^blob FROM t",
        "SELECT * EXCLUDE (id, ^x) FROM t",
        "SELECT (SELECT max(^y) FROM u) FROM t",
        "SELECT id FROM t ^UNION SELECT id, k FROM u"
      })
  void pointsAtTheFault(String marked) {
    String sql = marked.replace("^", "");

    assertThat(refusal(sql).getMessage().lines().skip(1))
        .containsExactly("  " + sql, "  " + " ".repeat(marked.indexOf('^')) + "^");
  }

  @Test
  void showsOnlyTheLineOfTheFault() {
    assertThat(refusal("SELECT id,\r\n\tk,\tnme\r\nFROM t"))
        .hasMessageStartingWith("line 2 of the SQL: there is no column nme")
        .hasMessageEndingWith("did you mean name?\n  k, nme\n     ^");
  }

  @Test
  void countsCellsAndShowsNoControlCharacter() {
    assertThat(refusal("SELECT '東京e\u0301\u001b\u202e', nme FROM t"))
        .hasMessageEndingWith(
            "\n  SELECT '東京e\u0301\uFFFD\uFFFD', nme FROM t\n" + " ".repeat(20) + "^");
  }

  @Test
  void cutsALongLineAroundTheFault() {
    List<String> lines =
        refusal("SELECT " + "id, ".repeat(500) + "nme" + ", k".repeat(500) + " FROM t")
            .getMessage()
            .lines()
            .toList();

    assertThat(lines.get(1)).startsWith("  ...").endsWith("...").hasSizeLessThan(80);
    assertThat(lines.get(1).indexOf("nme")).isEqualTo(lines.get(2).indexOf('^'));
  }

  @Test
  void aPlacedFaultKeepsItsCauseAndItsOwnWords() {
    UserException fault = refusal("SELECT nme AS neighbour FROM t");

    assertThat(fault).hasCauseInstanceOf(NoSuchElementException.class);
    assertThat(fault.problem()).startsWith("there is no column").doesNotContain("neighbour");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      SELECT from FROM t                      # true
      SELECT id, on, k FROM t                 # true
      SELECT id FROM t WHERE in = 1           # true
      SELECT id FROM t ORDER BY when DESC     # true
      SELECT id, FROM t                       # false
      SELECT id FROM WHERE k = 1              # false
      SELECT id FROM t WHERE k = 1 AND OR k   # false
      SELECT * REPLACE (k AS id) FROM t       # false
      SELECT id FROM t FOR UPDATE             # false
      SELECT id FROM t WHERE name GLOB name   # false
      """)
  void advisesQuotesOnlyForAKeywordInANamesPlace(String sql, boolean advises) {
    assertThat(refusal(sql).problem().contains("double quotes")).isEqualTo(advises);
  }

  private static UserException refusal(String sql) {
    return catchThrowableOfType(UserException.class, () -> Plans.bind(sql));
  }
}
