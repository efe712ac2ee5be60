package io.dovetail.engine.report;

import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.physical.StagePlan;
import java.util.ArrayList;
import java.util.List;

/**
 * What came of choosing the rest of a plan again.
 *
 * @param measured the ids of the stages that had run since the choice before
 * @param dropped the stages that only the old plan had
 * @param added the stages that only the new plan has
 */
public record Replanning(List<Integer> measured, List<StagePlan> dropped, List<StagePlan> added) {
  static Replanning of(List<Integer> measured, List<StagePlan> before, List<StagePlan> after) {
    return new Replanning(measured, lacking(before, after), lacking(after, before));
  }

  public boolean changedPlan() {
    return !dropped.isEmpty() || !added.isEmpty();
  }

  boolean brought(StagePlan stage) {
    return lacking(List.of(stage), added).isEmpty();
  }

  /** A new estimate or a new number does not make a stage another one. */
  private static List<StagePlan> lacking(List<StagePlan> stages, List<StagePlan> in) {
    List<List<Object>> left = new ArrayList<>(Lists.map(in, Replanning::identity));
    List<StagePlan> lacking = new ArrayList<>();
    for (StagePlan stage : stages) {
      if (!left.remove(identity(stage))) {
        lacking.add(stage);
      }
    }
    return lacking;
  }

  private static List<Object> identity(StagePlan stage) {
    return List.of(stage.description(), stage.algorithm(), stage.shuffles());
  }
}
