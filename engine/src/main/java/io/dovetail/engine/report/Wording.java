package io.dovetail.engine.report;

import io.dovetail.planner.order.Amounts;
import io.dovetail.planner.physical.StagePlan;

/** What several parts of the report say of a stage. */
final class Wording {
  /** An estimate that is off by more than this factor stands out. */
  static final int FAR_OFF = 10;

  private Wording() {}

  static String estimated(Stage stage) {
    return Amounts.count(stage.plan().estimatedRows());
  }

  static String actual(Stage stage) {
    return stage.hasRun() ? Amounts.count((double) stage.outputRows()) : "not run";
  }

  /** The style of its estimate. */
  static String accuracy(Stage stage) {
    double ratio = (stage.plan().estimatedRows() + 1) / ((double) stage.outputRows() + 1);
    return stage.hasRun() && Math.max(ratio, 1 / ratio) > FAR_OFF ? "off" : "";
  }

  static String method(StagePlan plan) {
    return plan.algorithm() + (plan.shuffles() ? ", shuffled" : "");
  }
}
