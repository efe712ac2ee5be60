package io.dovetail.relational.aggregate;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.flow.Operator;
import io.dovetail.core.flow.Project;
import io.dovetail.core.flow.TaskContext;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Turns a task's input into rows of the {@link PartialLayout}. */
record PartialAggregate(PartialLayout layout, boolean ofStates) implements Operator {
  @Override
  public BlockSink open(TaskContext context, BlockSink next) {
    List<Feed> feeds = layout.feeds();
    long budget = context.memoryBudget() / (1 + feeds.stream().filter(Feed::distinct).count());
    Grouping plain = layout.plain();
    Project keys = new Project(layout.keys());
    // This table is kept even with no plain call, for the groups that no feed has a row of.
    FlushingTable states =
        new FlushingTable(
            plain,
            ofStates,
            budget,
            feeds.isEmpty() ? next : placing(PartialLayout.STATES, layout.keys().size(), next));
    List<BlockSink> fed = new ArrayList<>();
    for (Feed feed : feeds) {
      BlockSink placed = placing(fed.size(), layout.startOf(fed.size()), next);
      fed.add(
          feed.distinct()
              ? new FlushingTable(feed.distinctRows(plain.keyTypes()), false, budget, placed)
              : placed);
    }
    return new BlockSink() {
      @Override
      public void accept(Block block) throws IOException {
        states.accept(block);
        List<Column> keyColumns = feeds.isEmpty() ? List.of() : keys.apply(block).columns();
        for (int i = 0; i < feeds.size(); i++) {
          feeds.get(i).send(keyColumns, block, fed.get(i));
        }
      }

      @Override
      public void finish() throws IOException {
        states.finish();
        for (BlockSink sink : fed) {
          sink.finish();
        }
        next.finish();
      }

      /** Rows with keys may bypass their table. */
      @Override
      public boolean keepsColumns() {
        return !layout.keys().isEmpty() || !feeds.isEmpty();
      }
    };
  }

  /** Widens rows to the layout, with what follows their keys at the column {@code start}. */
  private BlockSink placing(int feed, int start, BlockSink next) {
    int keys = layout.keys().size();
    List<Type> types = layout.types();
    Literal number = new Literal(Type.BIGINT, (long) feed);
    return block -> {
      List<Column> columns = new ArrayList<>(block.columns().subList(0, keys));
      StateColumns.addNulls(types.subList(keys, start), block.rows(), columns);
      columns.addAll(block.columns().subList(keys, block.columns().size()));
      StateColumns.addNulls(types.subList(columns.size(), types.size() - 1), block.rows(), columns);
      columns.add(number.evaluate(block));
      next.accept(new Block(block.rows(), columns));
    };
  }
}
