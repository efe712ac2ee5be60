package io.dovetail.relational.aggregate;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.flow.Project;
import io.dovetail.core.flow.TaskContext;
import io.dovetail.relational.sort.Ordering;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Merges rows of the {@link PartialLayout} into results. States go straight to the table of groups.
 * A feed's rows lose their duplicates and are sorted, each on disk if need be, and are then added
 * to the same table, which keeps their order. Of a holistic feed, only the results are added.
 */
final class Merger implements BlockSink {
  private final PartialLayout layout;
  private final TaskContext context;
  private final BlockSink next;
  private final int keys;
  private final long budget;
  private final Grouping merged;
  private final SpillingTable groups;
  private final List<Inlet> inlets = new ArrayList<>();

  /** Where the given columns of a feed's rows go. */
  private record Inlet(List<Integer> columns, BlockSink sink) {}

  Merger(PartialLayout layout, boolean toStates, TaskContext context, BlockSink next) {
    this.layout = layout;
    this.context = context;
    this.next = next;
    this.keys = layout.keys().size();
    List<Feed> feeds = layout.feeds();
    this.budget = context.memoryBudget() / (1 + feeds.size());
    this.merged = layout.merged();
    this.groups = new SpillingTable(merged, toStates, context, budget);
    for (Feed feed : feeds) {
      int start = layout.startOf(inlets.size());
      IntStream columns =
          IntStream.concat(
              IntStream.range(0, keys), IntStream.range(start, start + feed.values().size()));
      inlets.add(new Inlet(columns.boxed().toList(), open(feed)));
    }
  }

  @Override
  public void accept(Block block) throws IOException {
    if (inlets.isEmpty()) {
      groups.merge(block);
      return;
    }
    long[] feeds = StateColumns.longs(block.column(block.columns().size() - 1));
    PartialLayout.send(
        block,
        row -> feeds[row] == PartialLayout.STATES,
        states -> groups.merge(withAllCalls(states)));
    for (int i = 0; i < inlets.size(); i++) {
      int feed = i;
      Inlet inlet = inlets.get(feed);
      PartialLayout.send(block.select(inlet.columns()), row -> feeds[row] == feed, inlet.sink());
    }
    context.progress();
  }

  @Override
  public void finish() throws IOException {
    for (Inlet inlet : inlets) {
      inlet.sink().finish();
    }
    groups.drainTo(next);
    next.finish();
  }

  private BlockSink open(Feed feed) {
    List<AggregateCall> calls = new ArrayList<>();
    Map<Integer, Project> arguments = new LinkedHashMap<>();
    for (int i = 0; i < layout.calls().size(); i++) {
      AggregateCall call = layout.calls().get(i);
      if (Feed.isNeededBy(call) && Feed.of(call).equals(feed)) {
        Project result = new Project(List.of(new ColumnRef(keys + calls.size(), call.type())));
        arguments.put(i, feed.holistic() ? result : feed.argumentsOf(call, keys));
        calls.add(call);
      }
    }
    // Only neighbours among the steps hold rows at the same time.
    long share =
        feed.holistic() || (feed.distinct() && !feed.order().isEmpty()) ? budget / 2 : budget;
    BlockSink sink = rows -> groups.add(rows, arguments);
    if (feed.holistic()) {
      sink = new SortedGroups(merged.keyTypes(), feed, calls, context, share, sink);
    }
    if (!feed.order().isEmpty()) {
      sink = Ordering.withinBudget(feed.sortKeys(keys), share, context, sink);
    }
    return feed.distinct() ? withoutDuplicates(feed, share, sink) : sink;
  }

  private BlockSink withoutDuplicates(Feed feed, long share, BlockSink sink) {
    SpillingTable rows =
        new SpillingTable(feed.distinctRows(merged.keyTypes()), false, context, share);
    return new BlockSink() {
      @Override
      public void accept(Block block) throws IOException {
        rows.merge(block);
      }

      @Override
      public void finish() throws IOException {
        rows.drainTo(sink);
        sink.finish();
      }
    };
  }

  /** The plain calls' states, with NULL states for the other calls among them. */
  private Block withAllCalls(Block partial) {
    List<Column> columns = new ArrayList<>(partial.columns().subList(0, keys));
    int column = keys;
    for (int i = 0; i < merged.calls().size(); i++) {
      List<Type> types = Accumulator.of(merged.calls().get(i)).stateTypes();
      if (Feed.isNeededBy(layout.calls().get(i))) {
        StateColumns.addNulls(types, partial.rows(), columns);
      } else {
        columns.addAll(partial.columns().subList(column, column + types.size()));
        column += types.size();
      }
    }
    return new Block(partial.rows(), columns);
  }
}
