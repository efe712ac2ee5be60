package io.dovetail.engine.report;

import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.order.Amounts;
import io.dovetail.planner.physical.StagePlan;
import java.util.List;
import java.util.Locale;

/** The report for people: one page that needs no script and loads nothing. */
public final class HtmlReport {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <title>Dovetail run</title>
      """;

  private HtmlReport() {}

  public static String of(String sql, String status, List<Stage> stages) {
    Page page = new Page();
    page.markup(HEAD + "<style>" + Style.SHEET + "</style></head><body>\n<h1>Dovetail run</h1>");
    page.add("<p>%s</p><pre>%s</pre>\n", status, sql.strip());
    if (!stages.isEmpty()) {
      PlanDiagram.draw(stages, page);
      new Decisions(stages, page).write();
      ReducerLoads.draw(stages, page);
      rows(stages, page);
      timeline(stages, page);
    }
    page.markup("</body></html>\n");
    return page.toString();
  }

  private static void rows(List<Stage> stages, Page page) {
    page.markup(
        "<h2>Estimated and actual rows</h2><div class=wide><table><tr><th>#<th>Stage<th>Algorithm<th class=n>Estimated<th class=n>Actual<th class=n>Shuffled<th class=n>Spilled</tr>\n");
    for (Stage stage : stages) {
      StagePlan plan = stage.plan();
      page.add(
          "<tr id=stage-%d><td class=word>%d<td class=track>%s<br><small>%s</small><td class=word>%s<br><small>%s</small><td class=\"n %s\">%s<td class=n>%s<td class=n>%s<td class=n>%s</tr>\n",
          stage.id(),
          stage.id(),
          plan.description(),
          stage.reason(),
          plan.algorithm(),
          plan.localAlgorithm(),
          Wording.accuracy(stage),
          Wording.estimated(stage),
          Wording.actual(stage),
          Amounts.count((double) stage.shuffledRows()),
          Amounts.bytes((double) stage.spilledBytes()));
    }
    page.markup("</table></div>\n");
  }

  private static void timeline(List<Stage> stages, Page page) {
    double end =
        stages.stream()
            .mapToDouble(stage -> stage.startSeconds() + stage.seconds())
            .reduce(0.001, Math::max);
    page.markup(
        "<h2>Timeline</h2><p><small>Stages with the same bar are fused into one job.</small></p><div class=wide><table>\n");
    for (Stage stage : Lists.filter(stages, Stage::hasRun)) {
      page.add(
          "<tr><td>%d. %s<td class=n>%s<td class=track><div class=bar style=\"margin-left:%.1f%%;width:%.1f%%\"></div></tr>\n",
          stage.id(),
          stage.plan().title(),
          stage.isResumed() ? "resumed" : String.format(Locale.ROOT, "%.2f s", stage.seconds()),
          100 * stage.startSeconds() / end,
          100 * stage.seconds() / end);
    }
    page.markup("</table></div>\n");
  }
}
