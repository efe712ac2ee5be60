package io.dovetail.engine.report;

import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.order.Amounts;
import io.dovetail.planner.physical.StagePlan;
import java.util.List;

/** The planner's decisions: what it weighed for each join, and what it made of each measurement. */
record Decisions(List<Stage> stages, Page page) {
  void write() {
    boolean replans = stages.stream().anyMatch(stage -> !stage.replannings().isEmpty());
    if (!replans && stages.stream().allMatch(stage -> stage.plan().weighed().isEmpty())) {
      return;
    }
    page.add(
        "<h2>Decisions</h2><p><small>A candidate's cost is the model's, in seconds, for all the joins that were left if it came next.%s</small></p>\n",
        replans
            ? " A job measures keys and samples as well as rows, and the joins beyond it are planned only roughly, so the plan can change where the rows were as estimated."
            : "");
    for (Stage stage : stages) {
      if (!stage.plan().weighed().isEmpty()) {
        choice(stage);
      }
      stage.replannings().forEach(this::replanning);
    }
  }

  private void choice(Stage stage) {
    List<StagePlan.Candidate> weighed = stage.plan().weighed();
    page.add(
        "<div class=step><h3>Before stage %d: chose to %s</h3><p>%s. How: %s.</p>\n",
        stage.id(),
        stage.plan().title(),
        weighed.size() == 1
            ? "It was the only candidate"
            : "It was the cheapest of " + weighed.size() + " candidates",
        stage.reason());
    page.markup(
        "<div class=wide><table><tr><th class=track>Candidate<th>Algorithm<th class=n>Estimated rows<th class=n>Cost</tr>\n");
    for (int i = 0; i < weighed.size(); i++) {
      StagePlan.Candidate one = weighed.get(i);
      page.add(
          "<tr class=\"%s\"><td>%s<td>%s<td class=n>%s<td class=n>%.3f</tr>\n",
          i == 0 ? "chosen" : "",
          one.description(),
          one.algorithm(),
          Amounts.count(one.estimatedRows()),
          one.cost());
    }
    page.markup("</table></div></div>\n");
  }

  private void replanning(Replanning replanning) {
    List<Integer> ids = replanning.measured();
    page.add(
        "<div class=\"step %s\"><h3>After %s: the plan %s</h3><ul>\n",
        replanning.changedPlan() ? "turn" : "kept",
        ids.isEmpty()
            ? "a further look at the data"
            : (ids.size() == 1 ? "stage " : "stages ")
                + String.join(", ", Lists.map(ids, String::valueOf)),
        replanning.changedPlan() ? "changed" : "was kept");
    for (int id : ids) {
      Stage stage = stages.get(id - 1);
      page.add(
          "<li>%d. %s: measured <b>%s</b>, <span class=\"%s\">estimated %s</span>\n",
          id,
          stage.plan().title(),
          Wording.actual(stage),
          Wording.accuracy(stage),
          Wording.estimated(stage));
    }
    page.markup("</ul><div class=plans>");
    plans("No longer planned", replanning.dropped());
    plans("Newly planned", replanning.added());
    page.markup("</div></div>\n");
  }

  private void plans(String heading, List<StagePlan> plans) {
    if (!plans.isEmpty()) {
      page.add("<div><b>%s</b><ul>\n", heading);
      plans.forEach(
          plan ->
              page.add(
                  "<li title=\"%s\">%s <small>(%s)</small>\n",
                  plan.description(), plan.title(), Wording.method(plan)));
      page.markup("</ul></div>");
    }
  }
}
