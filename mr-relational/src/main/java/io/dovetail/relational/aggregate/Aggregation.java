package io.dovetail.relational.aggregate;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.job.Pipeline;
import io.dovetail.relational.ShuffleByKey;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * GROUP BY in two steps: {@link #partial} in the tasks that make the rows, and {@link #complete}
 * after a shuffle. NULL keys form one group. With no calls it is SELECT DISTINCT.
 *
 * @param ofStates whether the input already has the keys and then the calls' states, as a join that
 *     aggregates leaves them
 */
public record Aggregation(List<Expr> keys, List<AggregateCall> calls, boolean ofStates) {
  /** So few that a partition's groups stay in the CPU's cache. */
  private static final int ROWS_PER_PARTITION = 24_000;

  private static final int PARTITIONS_PER_REDUCER = 256;

  private static final int MAX_PARTITIONS = 4096;

  public Aggregation(List<Expr> keys, List<AggregateCall> calls) {
    this(keys, calls, false);
  }

  public Aggregation {
    keys = List.copyOf(keys);
    calls = List.copyOf(calls);
  }

  /** The types of the result: the keys, then the calls. */
  public List<Type> types() {
    return Stream.concat(keys.stream().map(Expr::type), calls.stream().map(AggregateCall::type))
        .toList();
  }

  /** Fuses the first step onto a job. Only {@link #complete} can read the rows it leaves. */
  public Pipeline partial(Pipeline input) {
    PartialLayout layout = new PartialLayout(keys, calls);
    return input.then(new PartialAggregate(layout, ofStates), layout.types());
  }

  /** As {@link #partial(Pipeline)}, for rows that can still be shuffled. */
  public Pipeline.Mapped partial(Pipeline.Mapped input) {
    return (Pipeline.Mapped) partial((Pipeline) input);
  }

  /**
   * A row for each group of about so many partial rows. Without keys, one reducer makes one row,
   * even of no input.
   */
  public Pipeline complete(Pipeline.Mapped partials, double rows, int reducers) {
    return shuffle(
        partials, false, IntStream.range(0, keys.size()).boxed().toList(), rows, reducers);
  }

  /** Whether all that cannot be kept as a state is unordered DISTINCT, and there is some. */
  public boolean onlyDropsRepeats() {
    List<Feed> feeds = new PartialLayout(keys, calls).feeds();
    return !feeds.isEmpty() && feeds.stream().allMatch(feed -> feed.order().isEmpty());
  }

  /**
   * Merges partial rows to those of {@link #withoutDistinct}. Each distinct value goes to a reducer
   * of its own choice, so even one group uses them all, and may come out of each. Without DISTINCT
   * a group comes out once.
   */
  public Pipeline mergeStates(Pipeline.Mapped partials, double rows, int reducers) {
    IntStream values =
        IntStream.range(new PartialLayout(keys, calls).startOf(0), partials.types().size() - 1);
    return shuffle(
        partials,
        true,
        IntStream.concat(IntStream.range(0, keys.size()), values).boxed().toList(),
        rows,
        reducers);
  }

  public Aggregation withoutDistinct() {
    return new Aggregation(
        keys,
        calls.stream()
            .map(
                call ->
                    new AggregateCall(
                        call.function(), call.arguments(), false, call.filter(), call.order()))
            .toList(),
        ofStates);
  }

  private Pipeline shuffle(
      Pipeline.Mapped partials, boolean toStates, List<Integer> by, double rows, int reducers) {
    PartialLayout layout = new PartialLayout(keys, calls);
    if (reducers < 1 || !partials.types().equals(layout.types())) {
      throw new IllegalArgumentException(
          "cannot merge rows of " + partials.types() + " in " + reducers + " reducers");
    }
    int most = Math.min(PARTITIONS_PER_REDUCER, 1 + MAX_PARTITIONS / reducers);
    int partitions =
        by.isEmpty()
            ? 1
            : reducers * (int) Math.min(most, 1 + rows / ROWS_PER_PARTITION / reducers);
    return new Pipeline.Reduced(
        toStates ? new PartialLayout(keys, withoutDistinct().calls).types() : types(),
        List.of(new Pipeline.Sender(partials, new ShuffleByKey(by, partitions))),
        new FinalAggregate(layout, toStates),
        Math.min(reducers, partitions),
        List.of());
  }
}
