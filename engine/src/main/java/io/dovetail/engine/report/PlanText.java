package io.dovetail.engine.report;

import io.dovetail.planner.order.Amounts;
import io.dovetail.planner.physical.StagePlan;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Planned stages as {@code explain} prints them. */
public final class PlanText {
  private PlanText() {}

  public static String of(List<Stage> stages) {
    StringBuilder text =
        new StringBuilder(stages.isEmpty() ? "no stages: the query reads no table\n" : "");
    for (Stage stage : stages) {
      StagePlan plan = stage.plan();
      text.append(stage.id()).append(". ").append(plan.description()).append('\n');
      if (!plan.inputs().isEmpty()) {
        line(
            "reads",
            plan.inputs().stream().map(String::valueOf).collect(Collectors.joining(", ")),
            text);
      }
      line("algorithm", plan.algorithm() + ", locally " + plan.localAlgorithm(), text);
      String expected = "about " + Amounts.count(plan.estimatedRows());
      line(
          "rows",
          stage.hasRun()
              ? Amounts.count((double) stage.outputRows()) + "; expected " + expected
              : expected,
          text);
      if (stage.hasRun()) {
        line(
            "time",
            String.format(
                Locale.ROOT, "%.2f s, with the stages that share its job", stage.seconds()),
            text);
      }
      line("why", stage.reason(), text);
    }
    return text.toString();
  }

  private static void line(String label, String value, StringBuilder text) {
    text.append("   ")
        .append(label)
        .append(" ".repeat(11 - label.length()))
        .append(value)
        .append('\n');
  }
}
