package io.dovetail.planner.physical;

import io.dovetail.joins.engine.Summary;
import io.dovetail.joins.engine.SummaryRequest;
import io.dovetail.planner.graph.Layout;
import java.util.Map;
import java.util.OptionalInt;

/**
 * An input of a join.
 *
 * @param layout what its rows hold
 * @param joined what the join takes of that, its keys first
 */
public record JoinInput(Node rows, Layout layout, Layout joined, Summaries summaries) {
  /**
   * Where its summaries are: with a result, or made from a sample already. A job makes any other.
   */
  public record Summaries(OptionalInt result, Map<SummaryRequest<?, ?>, Summary> sampled) {
    public static final Summaries NONE = new Summaries(OptionalInt.empty(), Map.of());
  }
}
