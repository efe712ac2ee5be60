package io.dovetail.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.core.expr.Expr;
import io.dovetail.planner.choose.Chooser;
import io.dovetail.planner.choose.Terms;
import io.dovetail.planner.estimate.KeyStatistics;
import io.dovetail.planner.estimate.Statistics;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Query;
import io.dovetail.planner.order.Hints;
import io.dovetail.planner.physical.Findings;
import io.dovetail.planner.physical.PhysicalPlan;
import io.dovetail.planner.physical.StagePlan;
import io.dovetail.planner.physical.Task;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;

/** Plans from injected findings; no row is read. */
class ChooserTest {
  private static final String CHAIN = "SELECT 1 FROM f, x, y WHERE f.a = x.k AND f.b = y.k";

  private final Map<Integer, Statistics> measured = new HashMap<>();

  @Test
  void aMeasurementChangesTheOrderOfTheJoins() {
    assertThat(firstJoin(Map.of("f", 1e8, "x", 100.0, "y", 1e7))).startsWith("join f with x");
    assertThat(firstJoin(Map.of("f", 1e8, "x", 1e7, "y", 100.0))).startsWith("join f with y");
  }

  @Test
  void aMeasuredJoinChangesTheNextOneFromAShuffleToABroadcast() {
    assertThat(lastJoinAfter(50).shuffles()).isFalse();
    assertThat(lastJoinAfter(1e8).shuffles()).isTrue();
  }

  @Test
  void thePlanHasOnlyWhatIsLeftAndKeepsTheStagesThatRan() {
    Chooser chooser =
        chooser(
            "SELECT count(*) FROM (SELECT a, count(*) n FROM f GROUP BY a) x GROUP BY n ORDER BY 1");
    PhysicalPlan whole = chooser.choose(Findings.NONE);
    PhysicalPlan rest = chooser.choose(findings(1));

    assertThat(whole.tasks()).hasSize(2);
    assertThat(rest.tasks()).containsExactly(whole.tasks().get(1));
    assertThat(rest.stages()).isEqualTo(whole.stages());
  }

  private String firstJoin(Map<String, Double> rows) {
    Chooser chooser = chooser(CHAIN);
    measureTables(chooser, rows);
    return joins(chooser.choose(findings(1))).get(0).description();
  }

  private StagePlan lastJoinAfter(double firstJoinRows) {
    Chooser chooser = chooser(CHAIN);
    measureTables(chooser, Map.of("f", 1e8, "x", 5e7, "y", 1e8));
    Task.Output joined = ((Task.Store) chooser.choose(findings(1)).tasks().get(0)).outputs().get(0);
    measured.put(joined.result(), Statistics.guessed(firstJoinRows, joined.layout().types()));
    return joins(chooser.choose(findings(2))).get(1);
  }

  /** The first task stores the tables in FROM order. */
  private void measureTables(Chooser chooser, Map<String, Double> rows) {
    List<Task.Output> outputs =
        ((Task.Store) chooser.choose(Findings.NONE).tasks().get(0)).outputs();
    Lists.zip(List.of("f", "x", "y"), outputs)
        .forEach(
            (table, output) -> {
              Map<Expr, KeyStatistics> keys = new HashMap<>();
              output
                  .layout()
                  .columns()
                  .forEach(
                      key ->
                          keys.put(
                              key,
                              KeyStatistics.guessed(
                                  Math.min(1e7, rows.get(table)), rows.get(table))));
              measured.put(output.result(), new Statistics(rows.get(table), 16, List.of(), keys));
            });
  }

  private Findings findings(int tasksDone) {
    return new Findings(Map.of(), tasksDone, measured, Map.of());
  }

  private static List<StagePlan> joins(PhysicalPlan plan) {
    return Lists.filter(plan.stages(), stage -> stage.algorithm().equals("hash"));
  }

  /** All tables look alike until they are measured. */
  private static Chooser chooser(String sql) {
    Query query = JoinOrderTest.rewritten(sql);
    return new Chooser(
        query.result(),
        query.columns(),
        List.of(),
        new Terms(
            table -> new Terms.Table("csv", 1e6, 0, List.of()),
            JoinOrderTest.LAPTOP,
            Hints.of(new Configuration(false)),
            true,
            1));
  }
}
