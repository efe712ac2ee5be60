package io.dovetail.joins.engine;

import io.dovetail.core.data.Block;
import io.dovetail.core.expr.Expr;
import io.dovetail.joins.bulk.Side;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** Joins two samples in memory, for the planner to scale up. */
public final class SampleJoin {
  private SampleJoin() {}

  /**
   * The pairs that the join finds and that pass the conditions, which number left columns first.
   */
  public static long count(
      KeyedJoin<?, ?, ?, ?, ?> join, Block left, Block right, List<Expr> conditions) {
    PlannedJoin<?, ?, ?> planned =
        join.divide(request -> request.summarize(left), request -> request.summarize(right), 1)
            .eliminating(false);
    AtomicLong pairs = new AtomicLong();
    JoinOutput output = new JoinOutput(left.columns().size(), conditions, List.of());
    try {
      new GroupJoiner<>(planned, output, () -> {}, block -> pairs.addAndGet(block.rows()))
          .hold(Side.LEFT, left, Scope.EVERYTHING, Reach.ALL)
          .accept(right);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return pairs.get();
  }
}
