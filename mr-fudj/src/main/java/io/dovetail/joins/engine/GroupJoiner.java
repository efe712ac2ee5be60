package io.dovetail.joins.engine;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockSink;
import io.dovetail.fudj.BucketMatcher;
import io.dovetail.fudj.PairConsumer;
import io.dovetail.fudj.PartitionedJoin;
import io.dovetail.joins.bulk.Ranges;
import io.dovetail.joins.bulk.Side;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The COMBINE step over rows in memory: matches buckets, joins them and avoids duplicates. */
final class GroupJoiner<L, R, P extends Serializable> {
  private final PlannedJoin<L, R, P> planned;
  private final @Nullable BucketMatcher matcher;
  private final Runnable progress;
  private final JoinOutput output;
  private final Tuples pairs;
  private final @Nullable RowFolder folder;

  GroupJoiner(PlannedJoin<L, R, P> planned, JoinOutput output, Runnable progress, BlockSink next) {
    this.planned = planned;
    this.matcher = planned.matcher().orElse(null);
    this.progress = progress;
    this.output = output;
    this.folder =
        output.fold() instanceof Fold.ByRow byRow
            ? new RowFolder(byRow, output, progress, next)
            : null;
    this.pairs = folder != null ? folder : output.open(progress, next);
  }

  boolean keepsAll(Side side) {
    return output.keepsAll(side);
  }

  /** Takes rows of a side when the other has none. */
  BlockSink alone(Side side, Reach reach) {
    return block -> {
      if (folder != null && keepsAll(side)) {
        Assignment<?> rows = planned.assign(side, block);
        folder.keep(block);
        folder.emit(row -> reach.meetsAll(rows, row));
      }
    };
  }

  /**
   * Groups one side's rows once, and returns a sink that joins blocks of the other side to them.
   * Finishing it leaves the next open.
   */
  BlockSink hold(Side side, Block held, Scope scope, Reach reach) {
    if (side == Side.LEFT) {
      Groups<L> lefts = new Groups<>(planned.assignLeft(held), Side.LEFT, scope);
      return streaming(
          side,
          lefts.rows(),
          planned::assignRight,
          rows -> join(lefts, new Groups<>(rows, Side.RIGHT, scope)),
          reach);
    }
    Groups<R> rights = new Groups<>(planned.assignRight(held), Side.RIGHT, scope);
    return streaming(
        side,
        rights.rows(),
        planned::assignLeft,
        rows -> join(new Groups<>(rows, Side.LEFT, scope), rights),
        reach);
  }

  private <K> BlockSink streaming(
      Side heldSide,
      Assignment<?> held,
      Function<Block, Assignment<K>> assign,
      Consumer<Assignment<K>> join,
      Reach reach) {
    if (folder != null && folder.side() == heldSide) {
      folder.keep(held.block());
    }
    return new BlockSink() {
      @Override
      public void accept(Block block) throws IOException {
        Assignment<K> rows = assign.apply(block);
        if (folder == null || folder.side() == heldSide) {
          join.accept(rows);
          return;
        }
        folder.keep(block);
        join.accept(rows);
        folder.emit(row -> reach.meetsAll(rows, row));
      }

      @Override
      public void finish() throws IOException {
        if (folder != null && folder.side() == heldSide) {
          folder.emit(row -> reach.meetsAll(held, row));
        }
      }
    };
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
          case NONE, ELIMINATE -> new Unchecked(left, right, pairs);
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
    Assignment<L> leftRows = lefts.rows();
    boolean agree =
        !leftRows.hasEqualKeys()
            || (lefts.isUniform(leftGroup)
                && rights.isUniform(rightGroup)
                && leftRows.agrees(left.row(0), rights.rows(), right.row(0)));
    join.joinBuckets(
        left,
        right,
        planned.plan(),
        agree
            ? consumer
            : (l, r) -> {
              if (leftRows.agrees(left.row(l), rights.rows(), right.row(r))) {
                consumer.accept(l, r);
              }
            });

    if ((long) left.size() * right.size() >= Block.TARGET_ROWS) {
      progress.run();
    }
  }

  private record Unchecked(Groups.Members<?> lefts, Groups.Members<?> rights, Tuples pairs)
      implements Ranges.Taker {
    @Override
    public void accept(int left, int right) {
      pairs.add(lefts.row(left), rights.row(right));
    }

    @Override
    public void accept(Ranges ranges) {
      Side side = ranges.side();
      pairs.add(
          new Ranges(
              side,
              side.of(lefts, rights).rows(ranges.singles(), ranges.tos().length),
              side.of(rights, lefts).rows(ranges.others(), ranges.others().length),
              ranges.froms(),
              ranges.tos()));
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
