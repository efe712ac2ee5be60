package io.dovetail.joins.engine;

import io.dovetail.core.expr.Expr;
import io.dovetail.fudj.JoinTraits;
import io.dovetail.fudj.PartitionedJoin;
import io.dovetail.joins.bulk.Side;
import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** A join, with the keys that it reads from each side's rows. */
public record KeyedJoin<
        L, R, SL extends Serializable, SR extends Serializable, P extends Serializable>(
    PartitionedJoin<L, R, SL, SR, P> join, JoinKey<L> left, JoinKey<R> right)
    implements Serializable {

  /** The same join over rows whose columns lie elsewhere. */
  public KeyedJoin<L, R, SL, SR, P> withParts(
      UnaryOperator<Expr> changeLeft, UnaryOperator<Expr> changeRight) {
    return new KeyedJoin<>(join, left.withParts(changeLeft), right.withParts(changeRight));
  }

  public JoinTraits traits() {
    return join.traits();
  }

  public JoinKey<?> key(Side side) {
    return side.<JoinKey<?>>of(left, right);
  }

  public SummaryRequest<?, ?> summaryRequest(Side side) {
    return side.<SummaryRequest<?, ?>>of(leftRequest(), rightRequest());
  }

  /** The DIVIDE step, given the answers to each side's {@link #summaryRequest}. */
  public PlannedJoin<L, R, P> divide(
      Function<SummaryRequest<?, ?>, Summary> leftSummaries,
      Function<SummaryRequest<?, ?>, Summary> rightSummaries,
      int buckets) {
    P plan =
        join.divide(
            leftRequest().valueOf(leftSummaries), rightRequest().valueOf(rightSummaries), buckets);
    return new PlannedJoin<>(join, plan, left, right, List.of(), List.of(), join.deduplication());
  }

  private SummaryRequest<L, SL> leftRequest() {
    return new SummaryRequest<>(left, join.leftSummarizer());
  }

  private SummaryRequest<R, SR> rightRequest() {
    return new SummaryRequest<>(right, join.rightSummarizer());
  }
}
