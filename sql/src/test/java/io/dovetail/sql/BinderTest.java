package io.dovetail.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Expr;
import io.dovetail.planner.logical.AsOfJoin;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Query;
import io.dovetail.planner.logical.Window;
import java.util.NoSuchElementException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BinderTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '~',
      textBlock =
          """
      SELECT 1 FROM t, u JOIN e ON t.id = u.id WHERE t.k > 1                                 # Project(Join(t, u, e))
      SELECT 1 FROM t JOIN u ON u.k IN (SELECT 1 FROM e) WHERE t.k > 1                       # Project(Filter(ANY(Join(t, u), Project(e))))
      SELECT 1 FROM t RIGHT JOIN u ON t.k = (SELECT u.k)                                     # Project(OuterJoin(SCALAR(u, Project(values)), t))
      SELECT 1 FROM t LEFT JOIN u ON EXISTS (SELECT 1 FROM e WHERE t.k = u.k)                # Project(LEFT(t, Filter(EXISTS(u, Project(Filter(e))))))
      SELECT 1 FROM t, LATERAL (SELECT id FROM u) v                                          # Project(Join(t, Project(u)))
      SELECT 1 FROM t, LATERAL (SELECT t.id FROM u) v                                        # Project(INNER(t, Project(u)))
      SELECT 1 FROM t, UNNEST(name) WITH ORDINALITY                                          # Project(Unnest(t))
      SELECT 1 FROM t LEFT JOIN UNNEST(name) ON true                                         # Project(LEFT(t, Unnest(values)))
      SELECT sum((SELECT t.id)), (SELECT t.k) FROM t GROUP BY k                              # Project(SCALAR(Aggregate(SCALAR(t, Project(values))), Project(values)))
      SELECT (SELECT t.k), count(*) FROM t GROUP BY (SELECT t.k)                             # Project(Aggregate(SCALAR(t, Project(values))))
      SELECT (SELECT max(t.k) FROM u) FROM t                                                 # Project(SCALAR(Aggregate(t), Project(u)))
      SELECT rank() OVER w, sum(k) OVER (), lag(k) OVER (ORDER BY id) FROM t WINDOW w AS (ORDER BY id) # Project(Window(Window(t)))
      SELECT rank() OVER (ORDER BY sum(id)) r FROM t GROUP BY k HAVING k > 1 QUALIFY r = 1   # Project(Filter(Window(Filter(Aggregate(t)))))
      SELECT unnest(name) FROM t QUALIFY rank() OVER () = 1                                  # Project(Unnest(Filter(Window(t))))
      SELECT DISTINCT ON (k) id FROM t ORDER BY k, name                                      # Sort(Window(Project(t)))
      SELECT id FROM t ORDER BY k FETCH FIRST 2 ROWS WITH TIES                               # Sort(Filter(Window(Project(t))))
      SELECT grouping(k) FROM t GROUP BY ROLLUP (k)                                          # Project(GroupingSets(t))
      VALUES (1) UNION VALUES (2) UNION ALL (VALUES (3) UNION ALL VALUES (4))                # Union(Aggregate(Union(values, values)), values, values)
      WITH a AS (SELECT 1 FROM t) SELECT 1 FROM a, a b LIMIT 1                               # Sort(With(Project(t), Project(Join(a, b))))
      WITH a AS NOT MATERIALIZED (SELECT 1 FROM t) SELECT 1 FROM a, a b                      # Project(Join(Project(t), Project(t)))
      WITH RECURSIVE r(n) AS (VALUES (1) UNION SELECT n + 0.5 FROM r) SELECT n FROM r        # With(Recursion(values, Project(r)), Project(r))
      WITH RECURSIVE r AS (VALUES (1) UNION ALL VALUES (2)) SELECT * FROM r                  # With(Union(values, values), Project(r))
      SELECT 1 FROM t ASOF JOIN u USING (k, at)                                              # Project(AsOfJoin(t, u))
      """)
  void shapes(String sql, String shape) {
    assertThat(Plans.shape(Plans.bind(sql).result().rows())).isEqualTo(shape);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '~',
      textBlock =
          """
      SELECT ID, sum(k), k + 1 FROM (SELECT * FROM t) q GROUP BY 1, 3                 # id BIGINT; sum(q.k) BIGINT; q.k + 1 BIGINT
      SELECT day + INTERVAL '1' DAY d, current_date, now() n FROM t                   # d DATE; current_date DATE; n TIMESTAMP
      SELECT * FROM e                                                                 # nothing VARCHAR
      SELECT NULL n UNION SELECT NULL UNION ALL SELECT day FROM t WHERE false         # n DATE
      SELECT * FROM (t JOIN u USING (id, k, at)) j (a)                                # a BIGINT; k BIGINT; at TIMESTAMP; name VARCHAR; day DATE; x DOUBLE
      WITH q AS (SELECT ARRAY[day] a FROM t) SELECT a[1] b, c FROM q, UNNEST(a) c     # b DATE; c DATE
      SELECT (ARRAY[1] || 2.5)[1] a, ('[1]'::int[])[1] b, ('[1]')[1] c                # a DECIMAL; b BIGINT; c VARCHAR
      WITH RECURSIVE r(a, b) AS (SELECT 1, NULL UNION SELECT a * 1e0, 2 FROM r) SELECT * FROM r # a DOUBLE; b BIGINT
      """)
  void headersAndTypes(String sql, String fields) {
    assertThat(Lists.map(Plans.bind(sql).fields(), field -> field.name() + " " + field.type()))
        .containsExactly(fields.split("; "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '~',
      textBlock =
          """
      SELECT 1 FROM t WHERE t.name > id                                        # t.name is a VARCHAR and id is a BIGINT
      SELECT id FROM t UNION SELECT day FROM t                                 # UNION cannot mix BIGINT and DATE: id is a BIGINT and day is a DATE
      SELECT (SELECT t.id) FROM t GROUP BY k                                   # t.id must be in GROUP BY
      SELECT 1 FROM t WHERE id = (SELECT max(t.k) FROM u)                      # max cannot be used in WHERE
      SELECT sum(max(id)) FROM t                                               # max cannot be used in another aggregate
      SELECT sum(id) s FROM t GROUP BY s                                       # an aggregate cannot be used in GROUP BY
      SELECT grouping(id) FROM t GROUP BY k                                    # expressions in GROUP BY
      SELECT rank() OVER () r FROM t GROUP BY k HAVING r = 1                   # a window function cannot be used in HAVING
      SELECT rank() OVER () r, sum(r) OVER () FROM t                           # cannot read another
      SELECT rank() FROM t                                                     # needs OVER
      SELECT rank() OVER w FROM t WINDOW w AS (w)                              # there is no window w
      SELECT rank() OVER (w ORDER BY k) FROM t WINDOW w AS (ORDER BY id)       # builds on w
      SELECT sum(k) OVER (ORDER BY id RANGE -1 PRECEDING) FROM t               # neither negative nor NULL
      SELECT sum(k) OVER (ORDER BY at RANGE INTERVAL '-1' DAY PRECEDING) FROM t # neither negative nor NULL
      SELECT sum(k) OVER (ORDER BY id ROWS k PRECEDING) FROM t                 # a whole number
      SELECT (SELECT id, k FROM u)                                             # must have one column, but has 2
      SELECT (1, 2) = (1, 2, 3)                                                # a row of 2 with one of 3
      SELECT 1 FROM t, (SELECT t.id) v                                         # no table t
      SELECT 1 FROM t RIGHT JOIN LATERAL (SELECT t.id) v ON true               # must follow a comma
      SELECT 1 FROM t FULL JOIN u ON (SELECT t.k = u.k)                        # only one of its sides
      SELECT 1 FROM t ASOF JOIN u ON t.k = u.k                                 # must compare a value of each side
      WITH RECURSIVE t AS (SELECT * FROM t UNION SELECT 1) SELECT 1            # reads t before it has rows
      WITH RECURSIVE r AS (SELECT 1 UNION SELECT 1 FROM r, r s) SELECT 1       # only once
      """)
  void refuses(String sql, String words) {
    assertThatThrownBy(() -> Plans.bind(sql))
        .isInstanceOfSatisfying(
            UserException.class, fault -> assertThat(fault.problem()).contains(words));
  }

  @Test
  void anUnknownColumnIsMarkedByItsCause() {
    assertThatThrownBy(
            () -> Plans.bind("SELECT 1 FROM t WHERE EXISTS (SELECT max(missing) FROM u)"))
        .hasMessageContaining("the columns are u.id")
        .hasCauseInstanceOf(NoSuchElementException.class);
  }

  @Test
  void aColumnWithoutValuesStaysUntyped() {
    assertThat(
            Plans.bind(
                    "WITH q AS (SELECT DISTINCT nothing n FROM e) SELECT min(n), count(n), (SELECT n FROM q), n + 1 FROM q GROUP BY n UNION SELECT NULL, NULL, NULL, 1")
                .untyped())
        .containsExactlyInAnyOrder(0, 2);
  }

  @Test
  void aRangeWidensItsKeyAndFollowsItsDirection() {
    Query query =
        Plans.bind(
            "SELECT count(*) OVER (ORDER BY id DESC RANGE BETWEEN 1 PRECEDING AND 0.5 FOLLOWING) FROM t");
    Window window = (Window) query.result().rows().inputs().get(0);
    assertThat(window.expressions()).extracting(Expr::type).containsOnly(Type.DECIMAL);
    assertThat(query.columns().describe(window.expressions(), "; "))
        .contains("+ 1;")
        .endsWith("- 0.5");
  }

  @Test
  void theMatchOfAnAsOfJoinIsItsFirstInequality() {
    Query query =
        Plans.bind("SELECT 1 FROM t ASOF JOIN u ON u.x > 0 AND u.id < t.id AND u.k > t.k");
    AsOfJoin join = (AsOfJoin) query.result().rows().inputs().get(0);
    assertThat(query.columns().describe(join.match())).isEqualTo("t.id > u.id");
    assertThat(join.conditions()).hasSize(2);
  }

  @Test
  void longChainsStayFlat() {
    assertThat(Plans.bind("SELECT 1" + " UNION ALL SELECT 1".repeat(5000)).result().rows().inputs())
        .hasSize(5001);
    assertThat(
            Plans.shape(
                Plans.bind("SELECT 1 FROM t WHERE id = 0" + " OR id = 1 AND k = 2".repeat(5000))
                    .result()
                    .rows()))
        .isEqualTo("Project(Filter(t))");
  }
}
