package io.dovetail.engine.report;

import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.order.Amounts;
import java.util.Comparator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;

/** A chart for each shuffle of the rows that its reducers received. */
final class ReducerLoads {
  /** Beyond this, a bar stands for the heaviest of several reducers. */
  private static final int MAX_BARS = 128;

  private ReducerLoads() {}

  static void draw(List<Stage> stages, Page page) {
    List<Stage> shuffling = Lists.filter(stages, stage -> !stage.reducerRows().isEmpty());
    page.add(
        "<h2>Rows per reducer</h2><p><small>%s</small></p>\n",
        shuffling.isEmpty()
            ? "No stage shuffled rows."
            : "The heaviest reducer comes first. The dashed line is the mean.");
    shuffling.forEach(stage -> chart(stage, page));
  }

  private static void chart(Stage stage, Page page) {
    List<Long> loads = stage.reducerRows();
    LongSummaryStatistics rows = loads.stream().mapToLong(Long::longValue).summaryStatistics();
    double most = (double) rows.getMax();
    page.add("<h3>%d. %s</h3>", stage.id(), stage.plan().title());
    if (loads.size() == 1 || most == 0) {
      page.add("<p>Reducers: %d. Rows: %s.</p>\n", loads.size(), Amounts.count(most));
      return;
    }
    page.add(
        "<p>%d reducers got from %s to %s rows. The heaviest has %.2f times the mean.</p><div class=loads>\n",
        loads.size(),
        Amounts.count((double) rows.getMin()),
        Amounts.count(most),
        most / rows.getAverage());
    List<Integer> reducers =
        IntStream.range(0, loads.size())
            .boxed()
            .sorted(Comparator.comparingLong(reducer -> -loads.get(reducer)))
            .toList();
    for (int i = 0; i < loads.size(); i += 1 + (loads.size() - 1) / MAX_BARS) {
      double load = loads.get(reducers.get(i)).doubleValue();
      page.add(
          "<div title=\"reducer %d: %s\" style=\"height:%.1f%%\"></div>\n",
          reducers.get(i), Amounts.count(load), 100 * load / most);
    }
    page.add("<hr style=\"bottom:%.1f%%\"></div>\n", 100 * rows.getAverage() / most);
  }
}
