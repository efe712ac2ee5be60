package io.dovetail.planner.choose;

import io.dovetail.core.expr.Expr;
import io.dovetail.joins.bulk.Side;
import io.dovetail.planner.estimate.Sample;
import io.dovetail.planner.order.Edge;
import io.dovetail.planner.physical.Node;
import io.dovetail.planner.physical.StagePlan;
import io.dovetail.planner.physical.Task;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Sends the keys of a stored input into the pass that makes a larger one, where that drops rows.
 */
record BloomFilter(Draft draft) {
  /** The driver reads the keys, and every task gets the filter. */
  private static final double MAX_KEYS = 8e6;

  private static final double MAX_PASSING = 0.6;

  /** The target, with a filter if one from the source pays. It is on the given side of the edge. */
  Input apply(Input target, Input source, Edge edge, Side side) {
    List<Expr> keys = edge.equalKeys().of(side);
    List<Expr> sourceKeys = edge.equalKeys().of(side.other());
    Optional<Sample> sample = target.operand().statistics().sampleOf(keys);
    if (target.operand().isStored()
        || !source.operand().isStored()
        || keys.isEmpty()
        || sample.isEmpty()
        || target.filteredBy().contains(source.operand().columns())
        || source.operand().rows() > Math.min(MAX_KEYS, target.operand().rows())) {
      return target;
    }
    double expected =
        IntStream.range(0, keys.size())
            .mapToDouble(
                i ->
                    Math.min(
                            source.operand().rows(),
                            source.operand().statistics().distinctValues(sourceKeys.get(i)))
                        / target.operand().statistics().distinctValues(keys.get(i)))
            .min()
            .orElseThrow();
    int filter = draft.newResult();
    if (draft.terms().replans() || expected <= MAX_PASSING) {
      draft.add(
          new Task.BuildFilter(
              filter,
              source.rows().result(),
              source.layout().bind(sourceKeys),
              target.layout().bind(keys),
              sample.get().rows(),
              sample.get().layout().bind(keys)));
    }
    double passing = draft.findings().passing().getOrDefault(filter, expected);
    Rows rows = target.rows();
    if (passing <= MAX_PASSING) {
      rows =
          rows.then(new Node.KeyFiltered(rows.node(), filter), rows.layout())
              .endingIn(
                  draft.add(
                      stage(
                          "bloom-filter",
                          target,
                          source,
                          draft.columns().describe(keys, ", "),
                          passing)));
    }
    return target.with(rows).thinnedBy(source);
  }

  static StagePlan stage(
      String algorithm, Input target, Input source, String keys, double passing) {
    String by = source.operand().label();
    return new StagePlan(
        "filter " + target.operand().label() + " by " + by + " on " + keys,
        new StagePlan.Method(
            algorithm,
            "probe",
            false,
            "about " + Math.round(100 * passing) + "% of a sample may have a partner in " + by),
        Rows.makersOf(List.of(target.rows(), source.rows())),
        target.operand().rows() * passing);
  }
}
