package io.dovetail.planner.physical;

import io.dovetail.core.data.Block;
import io.dovetail.planner.estimate.Statistics;
import java.util.List;
import java.util.Map;

/**
 * What running a plan has shown so far.
 *
 * @param tasksDone how many tasks have run
 * @param results by number. For one that is left out, the plan keeps to its estimate
 * @param passing by the number of a filter, the share of a sample that it let through; by that of a
 *     lookup, the share of the index that it reads
 */
public record Findings(
    Map<SampleRequest, List<Block>> samples,
    int tasksDone,
    Map<Integer, Statistics> results,
    Map<Integer, Double> passing) {
  public static final Findings NONE = new Findings(Map.of(), 0, Map.of(), Map.of());
}
