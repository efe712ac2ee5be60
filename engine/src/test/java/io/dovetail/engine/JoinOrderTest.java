package io.dovetail.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.core.data.Field;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Expr;
import io.dovetail.planner.estimate.KeyStatistics;
import io.dovetail.planner.estimate.Statistics;
import io.dovetail.planner.graph.JoinGraph;
import io.dovetail.planner.graph.Leaf;
import io.dovetail.planner.logical.Query;
import io.dovetail.planner.order.Capacity;
import io.dovetail.planner.order.Hints;
import io.dovetail.planner.order.JoinOrder;
import io.dovetail.planner.order.Operand;
import io.dovetail.planner.order.Step;
import io.dovetail.planner.recognise.EquiRecogniser;
import io.dovetail.planner.recognise.IntervalRecogniser;
import io.dovetail.planner.rules.Rules;
import io.dovetail.sql.Script;
import io.dovetail.sql.Statement;
import io.dovetail.sql.bind.Catalog;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;

/** Plans from injected statistics; no row is read. */
class JoinOrderTest {
  static final Capacity LAPTOP = new Capacity(4, 256 << 20, 8e8, 1e7, Optional.empty());
  private static final String STAR = " WHERE f.a = big.k AND f.b = small.k";

  @Test
  void theMostSelectiveJoinComesFirstInAnyFromOrder() {
    for (String from : List.of("f, big, small", "big, f, small", "small, big, f")) {
      assertThat(
              plan(
                  "SELECT 1 FROM " + from + STAR,
                  LAPTOP,
                  "f 1e8 a=1e7 b=1e5",
                  "big 1e7",
                  "small 100"))
          .hasSize(2)
          .first()
          .asString()
          .contains("small")
          .doesNotContain("big")
          .endsWith("hash broadcast");
    }
  }

  @Test
  void aPlanCanBeBushy() {
    List<String> plan =
        plan(
            "SELECT 1 FROM f, g, x, y WHERE f.a = g.a AND f.b = x.k AND g.b = y.k",
            LAPTOP,
            "f 1e8 a=1e7 b=1e5",
            "g 1e8 a=1e7 b=1e5",
            "x 1e4",
            "y 1e4");

    assertThat(plan.get(2)).isEqualTo("join (f, x) with (g, y): hash shuffled");
  }

  @Test
  void sizesDecideBetweenBroadcastAndShuffle() {
    String sql = "SELECT 1 FROM f, x WHERE f.a = x.k";

    assertThat(plan(sql, LAPTOP, "f 1e8", "x 1e5"))
        .containsExactly("join f with x: hash broadcast");
    assertThat(plan(sql, LAPTOP, "f 1e8", "x 1e7")).containsExactly("join f with x: hash shuffled");
    assertThat(plan(sql, new Capacity(4, 1 << 20, 8e8, 1e7, Optional.empty()), "f 1e8", "x 1e5"))
        .containsExactly("join f with x: hash shuffled");
  }

  @Test
  void aPropagatedEqualityJoinsTwoSmallTablesFirst() {
    assertThat(
            plan(
                    "SELECT 1 FROM f, x, y WHERE f.a = x.k AND f.a = y.k",
                    LAPTOP,
                    "f 1e9 a=1e7",
                    "x 1e7",
                    "y 1e3")
                .get(0))
        .startsWith("join x with y");
  }

  @Test
  void aMultiwayJoinCompetesWithTheCascade() {
    String sql =
        "SELECT 1 FROM f, g, x WHERE allen_overlaps(span(f.a, f.b), span(g.a, g.b)) AND allen_overlaps(span(g.a, g.b), span(x.a, x.b))";

    assertThat(plan(sql, LAPTOP, "f 1e7", "g 1e7", "x 1e7"))
        .containsExactly("join f with g and x: rccis shuffled");
    assertThat(plan(sql, LAPTOP, "f 1e8", "g 100", "x 100"))
        .hasSize(2)
        .allMatch(step -> step.endsWith("interval-split broadcast"));
  }

  /** Every table has the columns a, b and k. */
  static Query rewritten(String sql) {
    List<Field> fields =
        Stream.of("a", "b", "k").map(name -> new Field(name, Type.BIGINT)).toList();
    Catalog catalog =
        new Catalog() {
          @Override
          public Optional<List<Field>> fields(String table) {
            return Optional.of(fields);
          }

          @Override
          public List<String> tableNames() {
            return List.of();
          }
        };
    return Rules.apply(
        Script.parse(sql).all(Statement.Query.class).get(0).bind(catalog, BuiltIns::function));
  }

  /** A table is its name, its rows, and the distinct values of those of a, b and k that repeat. */
  private static List<String> plan(String sql, Capacity capacity, String... tables) {
    Query query = rewritten(sql);
    JoinGraph graph = JoinGraph.of(query.result(), query.columns());
    List<Operand> operands =
        graph.leaves().stream()
            .map(
                leaf ->
                    operand(
                        leaf,
                        Stream.of(tables)
                            .filter(table -> table.startsWith(leaf.label() + " "))
                            .findFirst()
                            .orElseThrow()))
            .toList();
    JoinOrder order =
        new JoinOrder(
            graph,
            List.of(new EquiRecogniser(), new IntervalRecogniser()),
            capacity,
            Hints.of(new Configuration(false)));
    List<String> steps = new ArrayList<>();
    while (operands.size() > 1) {
      Step step = order.next(operands, true).step();
      steps.add(
          step.title() + ": " + step.algorithm() + (step.shuffles() ? " shuffled" : " broadcast"));
      operands = JoinOrder.after(step, operands);
    }
    return steps;
  }

  private static Operand operand(Leaf leaf, String table) {
    List<String> words = List.of(table.split(" "));
    double rows = Double.parseDouble(words.get(1));
    Map<Expr, KeyStatistics> keys = new HashMap<>();
    words.stream()
        .skip(2)
        .forEach(
            word ->
                keys.put(
                    leaf.relation().columns().get("abk".indexOf(word.charAt(0))),
                    KeyStatistics.guessed(Double.parseDouble(word.substring(2)), rows)));
    return new Operand(
        leaf.label(),
        leaf.columns(),
        new Statistics(rows, 16, List.of(), keys),
        Operand.State.STORED,
        0);
  }
}
