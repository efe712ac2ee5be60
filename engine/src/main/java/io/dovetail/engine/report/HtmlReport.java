package io.dovetail.engine.report;

import io.dovetail.planner.order.Amounts;
import io.dovetail.planner.physical.StagePlan;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The report for people: one page that needs no script and loads nothing. */
public final class HtmlReport {
  private static final String STYLE =
      """
      :root { color-scheme: light dark; --line: #8886; --bar: #2f6fb3; --soft: #8882; }
      body { font: 15px/1.45 system-ui, sans-serif; max-width: 72rem; margin: 2rem auto; padding: 0 1rem; }
      h2 { margin-top: 2.2rem; font-size: 1.15rem; } h3 { font-size: 1rem; margin-bottom: .3rem; }
      pre { background: var(--soft); padding: .8rem; white-space: pre-wrap; overflow-wrap: anywhere; }
      table { border-collapse: collapse; width: 100%; }
      th, td { text-align: left; vertical-align: top; padding: .3rem .6rem; border-bottom: 1px solid var(--line); }
      td { overflow-wrap: break-word; } .n { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
      small { opacity: .75; } .off { color: #c2410c; font-weight: 600; } .wide { overflow-x: auto; }
      .track { width: 50%; } .bar { background: var(--bar); height: .9rem; margin-top: .25rem; min-width: 2px; }
      svg text { fill: currentColor; font-size: 12px; } svg rect { fill: Canvas; stroke: var(--bar); }
      svg path { fill: none; stroke: #888; }
      """;

  /** An estimate that is off by more than this factor stands out. */
  private static final double FAR_OFF = 10;

  private static final int MAX_REDUCERS_SHOWN = 64;

  private final StringBuilder page = new StringBuilder();

  private HtmlReport() {}

  public static String of(String sql, String status, List<Stage> stages) {
    HtmlReport report = new HtmlReport();
    report.page.append(
        "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">");
    report.page.append(
        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">");
    report
        .page
        .append("<title>Dovetail run</title><style>")
        .append(STYLE)
        .append("</style></head><body>\n<h1>Dovetail run</h1>");
    report.add("<p>%s</p><pre>%s</pre>\n", status, sql.strip());
    report
        .page
        .append("<h2>Plan</h2><div class=\"wide\">")
        .append(new PlanDiagram(stages).svg())
        .append("</div>\n");
    report.rows(stages);
    report.choices(stages);
    report.timeline(stages);
    report.loads(stages);
    return report.page.append("</body></html>\n").toString();
  }

  /** Fills a template. Every value is escaped, so a user's text stays text. */
  static String fill(String template, Object... values) {
    return String.format(
        Locale.ROOT,
        template,
        Stream.of(values)
            .map(
                value ->
                    value instanceof Number
                        ? value
                        : value
                            .toString()
                            .replace("&", "&amp;")
                            .replace("<", "&lt;")
                            .replace(">", "&gt;")
                            .replace("\"", "&quot;"))
            .toArray());
  }

  private void add(String template, Object... values) {
    page.append(fill(template, values));
  }

  private void rows(List<Stage> stages) {
    page.append(
        "<h2>Estimated and actual rows</h2><div class=\"wide\"><table><tr><th>#<th>Stage<th>Algorithm<th class=n>Estimated<th class=n>Actual<th class=n>Shuffled<th class=n>Spilled</tr>\n");
    for (Stage stage : stages) {
      StagePlan plan = stage.plan();
      double ratio = (plan.estimatedRows() + 1) / ((double) stage.outputRows() + 1);
      add(
          "<tr><td>%d<td>%s<br><small>%s</small><td>%s<br><small>%s</small><td class=\"n %s\">%s<td class=n>%s<td class=n>%s<td class=n>%s</tr>\n",
          stage.id(),
          plan.description(),
          stage.reason(),
          plan.algorithm(),
          plan.localAlgorithm(),
          stage.hasRun() && Math.max(ratio, 1 / ratio) > FAR_OFF ? "off" : "",
          Amounts.count(plan.estimatedRows()),
          stage.hasRun() ? Amounts.count((double) stage.outputRows()) : "not run",
          Amounts.count((double) stage.shuffledRows()),
          Amounts.bytes((double) stage.spilledBytes()));
    }
    page.append("</table></div>\n");
  }

  private void choices(List<Stage> stages) {
    page.append(
        "<h2>What each planning step weighed</h2><p><small>The cost is the model's, for the whole rest of the query. The first candidate was taken.</small></p>\n");
    for (Stage stage : stages) {
      if (!stage.plan().weighed().isEmpty()) {
        add(
            "<h3>Before stage %d</h3><table><tr><th class=track>Candidate<th>Algorithm<th class=n>Rows<th class=n>Cost, s</tr>\n",
            stage.id());
        stage
            .plan()
            .weighed()
            .forEach(
                one ->
                    add(
                        "<tr><td>%s<td>%s<td class=n>%s<td class=n>%.2f</tr>\n",
                        one.description(),
                        one.algorithm(),
                        Amounts.count(one.estimatedRows()),
                        one.cost()));
        page.append("</table>\n");
      }
    }
  }

  private void timeline(List<Stage> stages) {
    double end =
        stages.stream()
            .mapToDouble(stage -> stage.startSeconds() + stage.seconds())
            .reduce(0.001, Math::max);
    page.append(
        "<h2>Timeline</h2><p><small>Stages with the same bar are fused into one job.</small></p><table>\n");
    for (Stage stage : stages) {
      add(
          "<tr><td>%d. %s<td class=n>%s<td class=track><div class=bar style=\"margin-left:%.1f%%;width:%.1f%%\"></div></tr>\n",
          stage.id(),
          stage.plan().title(),
          stage.isResumed() ? "resumed" : fill("%.2f s", stage.seconds()),
          100 * stage.startSeconds() / end,
          100 * stage.seconds() / end);
    }
    page.append("</table>\n");
  }

  private void loads(List<Stage> stages) {
    page.append("<h2>Rows per reducer</h2>\n");
    List<Stage> shuffling =
        stages.stream().filter(stage -> !stage.reducerRows().isEmpty()).toList();
    page.append(shuffling.isEmpty() ? "<p>No stage shuffled rows.</p>\n" : "");
    for (Stage stage : shuffling) {
      List<Long> loads = stage.reducerRows();
      double most = (double) Math.max(1, Collections.max(loads));
      double mean = loads.stream().mapToLong(Long::longValue).average().orElseThrow();
      add(
          "<h3>%d. %s</h3><p><small>The heaviest of %d has %.2f times the mean.</small></p><table>\n",
          stage.id(), stage.plan().title(), loads.size(), mean == 0 ? 1 : most / mean);
      IntStream.range(0, loads.size())
          .boxed()
          .sorted(Comparator.comparing(reducer -> -loads.get(reducer)))
          .limit(MAX_REDUCERS_SHOWN)
          .forEach(
              reducer ->
                  add(
                      "<tr><td>reducer %d<td class=n>%s<td class=track><div class=bar style=\"width:%.1f%%\"></div></tr>\n",
                      reducer,
                      Amounts.count(loads.get(reducer).doubleValue()),
                      100 * loads.get(reducer).doubleValue() / most));
      page.append("</table>\n");
    }
  }
}
