package io.dovetail.joins.engine;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockSink;
import io.dovetail.fudj.BucketMatcher;
import io.dovetail.fudj.PairConsumer;
import io.dovetail.fudj.PartitionedJoin;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The COMBINE step over rows in memory: matches buckets, joins them and avoids duplicates. */
final class GroupJoiner<L, R, P extends Serializable> {
  private final PlannedJoin<L, R, P> planned;
  private final @Nullable BucketMatcher matcher;
  private final Runnable progress;
  private final TupleBuffer pairs;

  GroupJoiner(PlannedJoin<L, R, P> planned, JoinOutput output, Runnable progress, BlockSink next) {
    this.planned = planned;
    this.matcher = planned.matcher().orElse(null);
    this.progress = progress;
    this.pairs = new TupleBuffer(output, progress, next);
  }

  /**
   * Groups one side's rows once, and returns a sink that joins blocks of the other side to them.
   */
  BlockSink hold(Side side, Block held, Scope scope) {
    if (side == Side.LEFT) {
      Groups<L> lefts = new Groups<>(planned.assignLeft(held), Side.LEFT, scope);
      return block -> join(lefts, new Groups<>(planned.assignRight(block), Side.RIGHT, scope));
    }
    Groups<R> rights = new Groups<>(planned.assignRight(held), Side.RIGHT, scope);
    return block -> join(new Groups<>(planned.assignLeft(block), Side.LEFT, scope), rights);
  }

  private void join(Groups<L> lefts, Groups<R> rights) {
    pairs.start(List.of(lefts.rows().block(), rights.rows().block()));
    GroupIndex leftIndex = lefts.index();
    GroupIndex rightIndex = rights.index();
    if (matcher != null) {
      MatchedGroups.forEach(
          matcher, leftIndex, rightIndex, (l, r) -> joinBuckets(lefts, l, rights, r));
    } else {
      for (int l = 0; l < leftIndex.size(); l++) {
        int r = rightIndex.find(leftIndex.bucket(l), leftIndex.hash(l));
        if (r >= 0) {
          joinBuckets(lefts, l, rights, r);
        }
      }
    }
    pairs.flush();
  }

  private void joinBuckets(Groups<L> lefts, int leftGroup, Groups<R> rights, int rightGroup) {
    Groups.Members<L> left = lefts.members(leftGroup);
    Groups.Members<R> right = rights.members(rightGroup);
    PartitionedJoin<L, R, ?, ?, P> join = planned.join();
    PairConsumer consumer =
        switch (planned.deduplication()) {
          case NONE, ELIMINATE -> (l, r) -> pairs.add(left.row(l), right.row(r));
          case CUSTOM ->
              (l, r) -> {
                if (join.dedup(left.id(), left.key(l), right.id(), right.key(r), planned.plan())) {
                  pairs.add(left.row(l), right.row(r));
                }
              };
          case FIRST_MATCH ->
              (l, r) -> {
                if (!meetEarlier(
                    lefts.rows(),
                    left.row(l),
                    left.id(),
                    rights.rows(),
                    right.row(r),
                    right.id())) {
                  pairs.add(left.row(l), right.row(r));
                }
              };
        };
    join.joinBuckets(left, right, planned.plan(), consumer);
    if ((long) left.size() * right.size() >= Block.TARGET_ROWS) {
      progress.run();
    }
  }

  /** Whether two rows also meet in a pair of buckets that comes before the given one. */
  private boolean meetEarlier(
      Assignment<L> lefts,
      int leftRow,
      long leftBucket,
      Assignment<R> rights,
      int rightRow,
      long rightBucket) {
    int l = lefts.start(leftRow);
    int r = rights.start(rightRow);
    if (matcher == null) {
      // Both lists ascend and hold the given bucket, so this ends there at the latest.
      while (lefts.bucket(l) != rights.bucket(r)) {
        if (lefts.bucket(l) < rights.bucket(r)) {
          l++;
        } else {
          r++;
        }
      }
      return lefts.bucket(l) != leftBucket;
    }
    for (; l < lefts.start(leftRow + 1); l++) {
      for (int other = r; other < rights.start(rightRow + 1); other++) {
        if (matcher.matches(lefts.bucket(l), rights.bucket(other))) {
          return lefts.bucket(l) != leftBucket || rights.bucket(other) != rightBucket;
        }
      }
    }
    return false;
  }
}
