package io.dovetail.engine.run;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.flow.Operator;
import io.dovetail.core.flow.TaskContext;
import java.io.IOException;

/** Counts the rows that pass, for the report. */
record CountRows(String counter) implements Operator {
  @Override
  public BlockSink open(TaskContext context, BlockSink next) {
    return new BlockSink() {

      @Override
      public void accept(Block block) throws IOException {
        context.count(counter, block.rows());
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
