package io.dovetail.engine.report;

import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.physical.StagePlan;
import java.util.Comparator;
import java.util.List;

/**
 * The plan as a graph. Its lines are SVG, but its boxes are HTML, where the browser fits the text.
 */
final class PlanDiagram {
  private PlanDiagram() {}

  static void draw(List<Stage> stages, Page page) {
    PlanLayout layout =
        new PlanLayout(Lists.map(stages, stage -> Lists.map(stage.plan().inputs(), id -> id - 1)));
    page.add(
        "<h2>Plan</h2><p><small>Rows flow down, more in thicker lines. An orange box came in by re-planning; an orange estimate is over %d times off. Click a box for its full text.</small></p>\n",
        Wording.FAR_OFF);
    page.add(
        "<div class=wide><div class=graph style=\"width:%dpx\"><svg aria-hidden=true width=%d height=%d>\n",
        layout.width(), layout.width(), layout.height() + 2);
    layout.slots().forEach(slot -> lines(slot, stages.get(slot.node), page));
    page.markup("</svg>\n");
    List<Replanning> replannings =
        stages.stream().flatMap(stage -> stage.replannings().stream()).toList();
    layout.slots().stream()
        .filter(slot -> slot.isBox)
        .sorted(Comparator.comparingInt(slot -> slot.node))
        .forEach(slot -> box(slot, stages.get(slot.node), replannings, page));
    page.markup("</div></div>\n");
  }

  private static void lines(PlanLayout.Slot slot, Stage stage, Page page) {
    double rows = stage.hasRun() ? (double) stage.outputRows() : stage.plan().estimatedRows();
    int bottom = slot.top + PlanLayout.HEIGHT;
    for (PlanLayout.Slot reader : slot.readers) {
      // Lines meet a box on the side that they come from.
      int end = reader.centre + towards(slot, reader);
      int start = slot.centre + towards(reader, slot);
      int middle = (bottom + reader.top) / 2;
      page.add(
          "<path stroke-width=%.1f d=\"M%d %dV%dC%d %d %d %d %d %d\"/>\n",
          Math.min(7, Math.max(1, Math.log10(rows + 1) - 1)),
          start,
          slot.top,
          bottom,
          start,
          middle,
          end,
          middle,
          end,
          reader.top);
    }
  }

  private static int towards(PlanLayout.Slot other, PlanLayout.Slot slot) {
    int reach = slot.halfWidth() * 3 / 4;
    return Math.max(-reach, Math.min(reach, (other.centre - slot.centre) / 3));
  }

  private static void box(
      PlanLayout.Slot slot, Stage stage, List<Replanning> replannings, Page page) {
    StagePlan plan = stage.plan();
    page.add(
        "<a class=\"box %s\" href=\"#stage-%d\" title=\"%s\" style=\"left:%dpx;top:%dpx;width:%dpx;height:%dpx\">",
        !stage.hasRun()
            ? "idle"
            : replannings.stream().anyMatch(replanning -> replanning.brought(plan)) ? "turn" : "",
        stage.id(),
        plan.description(),
        slot.centre - slot.halfWidth(),
        slot.top,
        PlanLayout.WIDTH,
        PlanLayout.HEIGHT);
    page.add(
        "<span class=what><b>%d. %s</b>%s</span><small>%s</small>",
        stage.id(),
        plan.title(),
        plan.description().substring(plan.title().length()),
        Wording.method(plan));
    page.add(
        "<span><b>%s</b>%s, <span class=\"%s\">estimated %s</span></span></a>\n",
        Wording.actual(stage),
        !stage.hasRun() ? "" : stage.outputRows() == 1 ? " row" : " rows",
        Wording.accuracy(stage),
        Wording.estimated(stage));
  }
}
