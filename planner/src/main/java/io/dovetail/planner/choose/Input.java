package io.dovetail.planner.choose;

import io.dovetail.joins.engine.Summary;
import io.dovetail.joins.engine.SummaryRequest;
import io.dovetail.planner.estimate.Statistics;
import io.dovetail.planner.graph.Layout;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.order.Operand;
import io.dovetail.planner.physical.JoinInput;
import java.util.BitSet;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;

/**
 * An operand of the joins that remain, with its rows.
 *
 * @param filteredBy the columns of the operands whose keys have been tried as a filter on it
 */
record Input(Operand operand, Rows rows, JoinInput.Summaries summaries, Set<BitSet> filteredBy) {
  static Input of(String label, BitSet columns, Rows rows) {
    return new Input(
        new Operand(label, columns, rows.statistics(), rows.state(), 0),
        rows,
        JoinInput.Summaries.NONE,
        Set.of());
  }

  Input with(Statistics better) {
    return new Input(operand.with(better), rows.with(better), summaries, filteredBy);
  }

  /** With a filter on its rows that the choice of joins need not know of. */
  Input with(Rows fewer) {
    return new Input(operand, fewer, summaries, filteredBy);
  }

  Input thinnedBy(Input source) {
    return new Input(
        operand, rows, summaries, Set.copyOf(Lists.append(filteredBy, source.operand().columns())));
  }

  Input sampled(Statistics statistics, Map<SummaryRequest<?, ?>, Summary> summaries) {
    return new Input(
        operand.sampled(statistics),
        rows.with(statistics),
        new JoinInput.Summaries(OptionalInt.empty(), summaries),
        filteredBy);
  }

  Input stored(Rows stored) {
    return new Input(
        operand.stored(stored.statistics()),
        stored,
        new JoinInput.Summaries(OptionalInt.of(stored.result()), Map.of()),
        Set.of());
  }

  Layout layout() {
    return rows.layout();
  }
}
