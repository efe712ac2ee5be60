package io.dovetail.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dovetail.core.UserException;
import io.dovetail.sql.syntax.QueryTree;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParserTest {
  private static final List<String> WORDS =
      List.of(
          "date time timestamp value end order group left right full inner cross outer natural by nulls first last next row rows only values unnest cast exists any some filter extract substring trim position interval over partition window qualify range groups unbounded preceding following current exclude ties others no lateral recursive materialized rollup cube grouping sets within ignore respect overlaps at zone array ordinality asof unknown current_date now generate_series semi collate"
              .split(" "));

  @Test
  void keywordsAreNames() {
    for (String word : WORDS) {
      for (String form :
          List.of(
              "SELECT #, t.#, # + 1, sum(#) # FROM # WHERE # > # GROUP BY # ORDER BY # DESC LIMIT 1",
              "SELECT x #, (y) # FROM t #, (SELECT 1) # (a, b) WHERE x IN (#, #)",
              "WITH # AS (SELECT 1) SELECT CASE WHEN # THEN # END FROM t # ORDER BY #",
              "SELECT rank() OVER (PARTITION BY # ORDER BY # ROWS 1 PRECEDING) FROM t JOIN u # ON # = 1")) {
        assertThat(tree(form.replace("#", word)))
            .as(word)
            .isEqualTo(tree(form.replace("#", '"' + word + '"')));
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '~',
      textBlock =
          """
      SELECT a OR b AND NOT c = d + e * -f                   # SELECT a OR (b AND (NOT (c = (d + (e * (-f))))))
      SELECT a || b + c LIKE d = e IS NULL                   # SELECT (((a || (b + c)) LIKE d) = e) IS NULL
      SELECT -a::int, b[1]::double precision                 # SELECT -CAST(a AS BIGINT), CAST(b[1] AS DOUBLE)
      SELECT a NOT BETWEEN b AND c AND d                     # SELECT (NOT (a BETWEEN b AND c)) AND d
      SELECT a AT TIME ZONE 'UTC' + b                        # SELECT (a AT TIME ZONE 'UTC') + b
      SELECT a IN ((SELECT 1)), a == 1, a != 1               # SELECT a = SOME (SELECT 1), a = 1, a <> 1
      SELECT ((SELECT 1) + 2), ((SELECT 1) UNION SELECT 2)   # SELECT (SELECT 1) + 2, (SELECT 1 UNION DISTINCT SELECT 2)
      SELECT INTERVAL '2' day, DATE '2024-01-01', 1 AS 'a'   # SELECT INTERVAL '2 day', '2024-01-01'::date, 1 `a`
      SELECT trim(BOTH FROM a), substring(a FOR 2)           # SELECT trim(' ' FROM a), substring(a FROM 1 FOR 2)
      SELECT 1 UNION SELECT 2 INTERSECT SELECT 3             # SELECT 1 UNION (SELECT 2 INTERSECT SELECT 3)
      SELECT 1 OFFSET 2 ROWS FETCH FIRST ROW ONLY            # SELECT 1 LIMIT 2, 1
      SELECT 1 GROUP BY a, ROLLUP (b, (c, d))                # SELECT 1 GROUP BY GROUPING SETS ((a, b, c, d), (a, b), a)
      SELECT 1 GROUP BY CUBE (a, b)                          # SELECT 1 GROUP BY GROUPING SETS ((a, b), a, b, ())
      SELECT 1 FROM a LEFT ASOF JOIN b MATCH_CONDITION x > y # SELECT 1 FROM a ASOF LEFT OUTER JOIN b MATCH_CONDITION (x > y)
      SELECT 1 FROM a JOIN b JOIN c ON x ON y                # SELECT 1 FROM a JOIN (b JOIN c ON x) ON y
      SELECT 1 FROM a, b JOIN c ON x                         # SELECT 1 FROM (a CROSS JOIN b) JOIN c ON x
      SELECT 1 FROM t QUALIFY (a = 1)                        # SELECT 1 FROM t AS t QUALIFY a = 1
      SELECT lag(a IGNORE NULLS) OVER (ROWS 1 PRECEDING)     # SELECT lag(a) IGNORE NULLS OVER (ROWS BETWEEN 1 PRECEDING AND CURRENT ROW)
      """)
  void spellingsAgree(String one, String other) {
    assertThat(tree(one)).isEqualTo(tree(other));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '~',
      textBlock =
          """
      SELECT a FROM t WHERE a = = 3                     # syntax error at "= 3" (column 27): expected a value
      SELECT (a FROM t                                  # expected )
      SELECT a FROM t ORDER BY                          # ends too soon, after BY
      SELECT "" FROM t                                  # a quoted name must be one line
      SELECT 'a' 'b'                                    # one string straight after another
      SELECT ?                                          # the parameter mark ?
      SELECT a FROM t ANTI JOIN u ON true               # ANTI JOIN is not supported
      SELECT a FROM t LEFT SEMI JOIN u ON true          # SEMI JOIN is not supported
      SELECT a FROM t ASOF RIGHT JOIN u ON true         # ASOF RIGHT JOIN is not supported
      SELECT a FROM t WHERE a SIMILAR TO 'b'            # SIMILAR TO is not supported
      SELECT a::blob                                    # the type blob is not supported
      SELECT INTERVAL '1:30' HOUR                       # inside its quotes
      SELECT sum(a) OVER (ROWS 1 FOLLOWING)             # cannot run from FOLLOWING to CURRENT ROW
      SELECT 1 GROUP BY CUBE (a,b,c,d,e,f,g,h,i,j,k,l,m) # at most 4096
      """)
  void refuses(String sql, String words) {
    assertThatThrownBy(() -> tree(sql))
        .isInstanceOfSatisfying(
            UserException.class, fault -> assertThat(fault.problem()).contains(words));
  }

  @Test
  void nestingIsLimited() {
    assertThat(
            Plans.bind("SELECT " + "abs(1 + ".repeat(200) + "id" + ")".repeat(200) + " FROM t")
                .fields())
        .hasSize(1);
    assertThat(Plans.bind("SELECT * FROM (".repeat(100) + "SELECT 1" + ")".repeat(100)).fields())
        .hasSize(1);
    assertThatThrownBy(() -> tree("SELECT " + "(".repeat(201)))
        .hasMessageContaining("nested at most 200");
    assertThatThrownBy(() -> tree("SELECT " + "CASE WHEN ".repeat(100_000)))
        .hasMessageContaining("nested at most");
  }

  private static QueryTree tree(String sql) {
    return Plans.parse(sql).tree();
  }
}
