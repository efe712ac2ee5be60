package io.dovetail.relational.sort;

import io.dovetail.core.flow.StreamPartitions;
import io.dovetail.core.job.Pipeline;
import io.dovetail.relational.ShuffleByKey;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Rows that are shuffled by their first columns, and sorted so that equal keys follow one another.
 */
public final class KeyRuns {
  private KeyRuns() {}

  /** Within each key, in the given order. */
  public static Pipeline sorted(Pipeline.Mapped rows, int keys, List<SortKey> order, int reducers) {
    List<SortKey> all =
        Stream.concat(
                IntStream.range(0, keys).mapToObj(key -> new SortKey(key, false, false)),
                order.stream())
            .toList();
    return new Pipeline.Reduced(
        rows.types(),
        List.of(new Pipeline.Sender(rows, new ShuffleByKey(keys, reducers))),
        new StreamPartitions(Ordering.withinTask(all)),
        reducers,
        List.of());
  }
}
