package io.dovetail.engine.run;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.flow.Operator;
import io.dovetail.core.flow.TaskContext;
import java.io.IOException;
import java.util.Arrays;

/**
 * Counts the rows that pass, for the report.
 *
 * @param weighted whether each stands for as many as its last column says
 */
record CountRows(String counter, boolean weighted) implements Operator {
  CountRows(String counter) {
    this(counter, false);
  }

  @Override
  public BlockSink open(TaskContext context, BlockSink next) {
    return new BlockSink() {

      @Override
      public void accept(Block block) throws IOException {
        context.count(
            counter,
            weighted
                ? Arrays.stream(
                        ((LongColumn) block.column(block.columns().size() - 1)).values(),
                        0,
                        block.rows())
                    .sum()
                : block.rows());
        next.accept(block);
      }

      @Override
      public void finish() throws IOException {

        next.finish();
      }

      @Override
      public boolean keepsColumns() {
        return next.keepsColumns();
      }
    };
  }
}
