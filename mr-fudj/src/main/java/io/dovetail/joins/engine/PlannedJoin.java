package io.dovetail.joins.engine;

import io.dovetail.core.data.Block;
import io.dovetail.core.expr.Expr;
import io.dovetail.fudj.BucketMatcher;
import io.dovetail.fudj.Deduplication;
import io.dovetail.fudj.PartitionedJoin;
import io.dovetail.joins.bulk.PackedKeys;
import io.dovetail.joins.bulk.Side;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A join with its partitioning plan.
 *
 * <p>Equality keys beside the join's own condition subdivide its buckets: rows meet only where the
 * hashes of those keys are equal too. As hashes can collide, it then checks the equalities.
 */
public record PlannedJoin<L, R, P extends Serializable>(
    PartitionedJoin<L, R, ?, ?, P> join,
    P plan,
    JoinKey<L> left,
    JoinKey<R> right,
    List<Expr> leftEqual,
    List<Expr> rightEqual,
    Deduplication deduplication)
    implements Serializable {

  /** Adds equality keys. A join with its own {@code match} only checks them. */
  public PlannedJoin<L, R, P> withEqualKeys(List<Expr> leftKeys, List<Expr> rightKeys) {
    return new PlannedJoin<>(join, plan, left, right, leftKeys, rightKeys, deduplication);
  }

  /** Leaves duplicates to the caller instead of avoiding them, or the reverse. */
  public PlannedJoin<L, R, P> eliminating(boolean eliminate) {
    boolean changes =
        deduplication != Deduplication.NONE
            && eliminate != (deduplication == Deduplication.ELIMINATE);
    return changes
        ? new PlannedJoin<>(
            join,
            plan,
            left,
            right,
            leftEqual,
            rightEqual,
            eliminate ? Deduplication.ELIMINATE : Deduplication.FIRST_MATCH)
        : this;
  }

  /** The same join over rows whose columns lie elsewhere. */
  public PlannedJoin<L, R, P> withParts(
      UnaryOperator<Expr> changeLeft, UnaryOperator<Expr> changeRight) {
    return new PlannedJoin<>(
        join,
        plan,
        left.withParts(changeLeft),
        right.withParts(changeRight),
        leftEqual.stream().map(changeLeft).toList(),
        rightEqual.stream().map(changeRight).toList(),
        deduplication);
  }

  Optional<BucketMatcher> matcher() {
    return join.match(plan);
  }

  Assignment<L> assignLeft(Block block) {
    return Assignment.of(
        block,
        left,
        leftEqual,
        !leftEqual.isEmpty() && matcher().isEmpty(),
        (key, buckets) -> join.assignLeft(key, plan, buckets),
        packed(Side.LEFT));
  }

  Assignment<R> assignRight(Block block) {
    return Assignment.of(
        block,
        right,
        rightEqual,
        !rightEqual.isEmpty() && matcher().isEmpty(),
        (key, buckets) -> join.assignRight(key, plan, buckets),
        packed(Side.RIGHT));
  }

  private Assignment.@Nullable Packed packed(Side side) {
    return join instanceof PackedKeys.Assigner assigner
        ? (keys, firsts, lasts) -> assigner.assign(side, keys, plan, firsts, lasts)
        : null;
  }

  Assignment<?> assign(Side side, Block block) {
    return side == Side.LEFT ? assignLeft(block) : assignRight(block);
  }

  /** The memory that joining these rows takes. */
  long memoryBytes(Side side, Block block) {
    return block.bytes()
        + side.<JoinKey<?>>of(left, right).memoryBytes(block)
        + SpillSizes.ASSIGNED_BYTES_PER_ROW * block.rows();
  }
}
