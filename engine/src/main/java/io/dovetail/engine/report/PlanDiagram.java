package io.dovetail.engine.report;

import io.dovetail.planner.order.Amounts;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The stages as boxes from left to right, each after those it reads. */
final class PlanDiagram {
  private static final int WIDTH = 150;
  private static final int HEIGHT = 54;
  private static final int COLUMN = WIDTH + 26;
  private static final int ROW = HEIGHT + 12;
  private static final int TITLE_CHARACTERS = 20;

  private final List<Stage> stages;
  private final int[] columns;
  private final int[] rows;
  private int usedRows;

  PlanDiagram(List<Stage> stages) {
    this.stages = stages;
    this.columns = new int[stages.size()];
    this.rows = new int[stages.size()];
    Arrays.fill(rows, -1);
    for (int i = 0; i < columns.length; i++) {
      columns[i] =
          stages.get(i).plan().inputs().stream()
              .mapToInt(input -> columns[input - 1] + 1)
              .max()
              .orElse(0);
    }
    for (int i = rows.length - 1; i >= 0; i--) {
      place(i);
    }
  }

  String svg() {
    StringBuilder svg =
        new StringBuilder(
            HtmlReport.fill(
                "<svg role=\"img\" aria-label=\"The plan\" width=\"%d\" height=\"%d\">\n",
                COLUMN * (IntStream.of(columns).max().orElse(0) + 1), ROW * usedRows));
    for (int i = 0; i < rows.length; i++) {
      for (int input : stages.get(i).plan().inputs()) {
        int fromY = y(input - 1) + HEIGHT / 2;
        int turn = x(i) - (COLUMN - WIDTH);
        svg.append(
            HtmlReport.fill(
                "<path d=\"M%d %d H%d C%d %d %d %d %d %d\"/>\n",
                x(input - 1) + WIDTH,
                fromY,
                turn,
                x(i),
                fromY,
                turn,
                y(i) + HEIGHT / 2,
                x(i),
                y(i) + HEIGHT / 2));
      }
    }
    for (int i = 0; i < rows.length; i++) {
      Stage stage = stages.get(i);
      String title = stage.id() + ". " + stage.plan().title();
      svg.append(
          HtmlReport.fill(
              "<g transform=\"translate(%d %d)\"><title>%s</title><rect width=\"%d\" height=\"%d\" rx=\"5\"/><text x=\"7\" y=\"16\" font-weight=\"600\">%s</text><text x=\"7\" y=\"31\">%s</text><text x=\"7\" y=\"46\">%s</text></g>\n",
              x(i),
              y(i),
              stage.plan().description(),
              WIDTH,
              HEIGHT,
              title.codePointCount(0, title.length()) > TITLE_CHARACTERS
                  ? title.substring(0, title.offsetByCodePoints(0, TITLE_CHARACTERS - 1)) + "…"
                  : title,
              stage.plan().algorithm(),
              stage.hasRun() ? Amounts.count((double) stage.outputRows()) + " rows" : "not run"));
    }
    return svg.append("</svg>").toString();
  }

  /** A stage continues the row of its latest input that no other stage has continued. */
  private void place(int stage) {
    if (rows[stage] >= 0) {
      return;
    }
    List<Integer> open =
        stages.get(stage).plan().inputs().stream()
            .map(input -> input - 1)
            .sorted(Comparator.comparingInt(input -> -columns[input]))
            .toList();
    for (int input : open) {
      if (rows[input] < 0) {
        place(input);
        rows[stage] = rows[stage] < 0 ? rows[input] : rows[stage];
      }
    }
    rows[stage] = rows[stage] < 0 ? usedRows++ : rows[stage];
  }

  private int x(int stage) {
    return 1 + COLUMN * columns[stage];
  }

  private int y(int stage) {
    return 1 + ROW * rows[stage];
  }
}
