package io.dovetail.joins.engine;

import io.dovetail.core.data.Type;
import io.dovetail.core.job.JobRunner;
import io.dovetail.core.job.Pipeline;
import io.dovetail.core.store.Dataset;
import io.dovetail.joins.bulk.Side;
import java.io.IOException;
import java.util.List;

/** The two ways to run a planned join. Either gives a pipeline that more work can be fused onto. */
public record JoinJobs(PlannedJoin<?, ?, ?> join, JoinOutput output) {

  /**
   * How a shuffled join is spread.
   *
   * @param held the side that reducers keep in memory, best the smaller
   */
  public record Spread(Side held, int partitions, int reducers, HotGroups hot) {}

  /**
   * Joins the stored rows of a side that fits in memory to the other, wherever that is being made.
   */
  public Pipeline broadcast(Side heldSide, Pipeline.Mapped held, Pipeline streamed) {
    if (held.feeds().size() != 1 || !(held.feeds().get(0).source() instanceof Dataset stored)) {
      throw new IllegalArgumentException("only stored rows can be broadcast");
    }
    List<Type> types =
        output.types(
            List.of(
                heldSide.of(held.types(), streamed.types()),
                heldSide.of(streamed.types(), held.types())));
    return streamed.then(
        new BroadcastJoin(join, heldSide, stored, held.feeds().get(0).operators(), output), types);
  }

  /**
   * Shuffles both sides into partitions.
   *
   * @param runner first matches the buckets of a join with its own {@code match}, or counts the
   *     rows for many reducers
   */
  public Pipeline shuffle(
      Pipeline.Mapped left, Pipeline.Mapped right, Spread spread, JobRunner runner)
      throws IOException {
    Router router = router(left, right, spread, runner);
    Side heldSide = spread.held();
    Side streamedSide = heldSide.other();
    return new Pipeline.Reduced(
        output.types(List.of(left.types(), right.types())),
        List.of(
            new Pipeline.Sender(
                heldSide.of(left, right),
                new PartitionRows(
                    join,
                    heldSide,
                    CombinePartitions.HELD_STREAM,
                    router,
                    output.keepsAll(heldSide))),
            new Pipeline.Sender(
                streamedSide.of(left, right),
                new PartitionRows(
                    join,
                    streamedSide,
                    CombinePartitions.STREAMED_STREAM,
                    router,
                    output.keepsAll(streamedSide)))),
        new CombinePartitions(join, heldSide, router, output),
        spread.reducers(),
        List.of());
  }

  /** How many buckets a join has to make for so many reducers to get equal loads. */
  public static int bucketsToBalance(int reducers) {
    return reducers < BalancedRouter.MIN_REDUCERS ? 1 : BalancedRouter.partsFor(reducers);
  }

  private Router router(
      Pipeline.Mapped left, Pipeline.Mapped right, Spread spread, JobRunner runner)
      throws IOException {
    if (join.matcher().isPresent()) {
      return MatchRouter.of(join, left, right, spread.partitions(), runner);
    }
    return spread.reducers() < BalancedRouter.MIN_REDUCERS
        ? spread.hot().over(new HashRouter(spread.partitions()))
        : BalancedRouter.of(join, left, right, spread.partitions(), spread.reducers(), runner);
  }
}
