package io.dovetail.relational.aggregate;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.flow.TaskContext;
import io.dovetail.core.job.Pipeline;
import io.dovetail.relational.ShuffleByKey;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * GROUP BY in two steps: {@link #partial} in the tasks that make the rows, and {@link #complete}
 * after a shuffle. NULL keys form one group. With no calls it is SELECT DISTINCT.
 */
public record Aggregation(List<Expr> keys, List<AggregateCall> calls) {
  public Aggregation {
    keys = List.copyOf(keys);
    calls = List.copyOf(calls);
  }

  /**
   * Any call over the rows, within this task and spilling if need be: a column of one value.
   * Without an ORDER BY of its own, the call sees the rows in the reader's order. The reader is
   * left open.
   */
  public static Column over(AggregateCall call, BlockReader rows, TaskContext context)
      throws IOException {
    PartialLayout layout = new PartialLayout(List.of(), List.of(call));
    List<Block> results = new ArrayList<>();
    BlockSink input =
        new PartialAggregate(layout).open(context, new Merger(layout, context, results::add));
    rows.drainTo(input);
    input.finish();
    return results.get(0).column(0);
  }

  /** The types of the result: the keys, then the calls. */
  public List<Type> types() {
    return Stream.concat(keys.stream().map(Expr::type), calls.stream().map(AggregateCall::type))
        .toList();
  }

  /** Fuses the first step onto a job. Only {@link #complete} can read the rows it leaves. */
  public Pipeline partial(Pipeline input) {
    PartialLayout layout = new PartialLayout(keys, calls);
    return input.then(new PartialAggregate(layout), layout.types());
  }

  /** As {@link #partial(Pipeline)}, for rows that can still be shuffled. */
  public Pipeline.Mapped partial(Pipeline.Mapped input) {
    return (Pipeline.Mapped) partial((Pipeline) input);
  }

  /** A row for each group. Without keys, one reducer makes one row, even of no input. */
  public Pipeline complete(Pipeline.Mapped partials, int reducers) {
    PartialLayout layout = new PartialLayout(keys, calls);
    if (reducers < 1 || !partials.types().equals(layout.types())) {
      throw new IllegalArgumentException(
          "cannot merge rows of " + partials.types() + " in " + reducers + " reducers");
    }
    int partitions = keys.isEmpty() ? 1 : reducers;
    return new Pipeline.Reduced(
        types(),
        List.of(new Pipeline.Sender(partials, new ShuffleByKey(keys.size(), partitions))),
        new FinalAggregate(layout),
        partitions,
        List.of());
  }
}
