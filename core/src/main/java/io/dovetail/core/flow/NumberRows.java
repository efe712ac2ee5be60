package io.dovetail.core.flow;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.data.Type;
import java.io.IOException;

/**
 * Appends a BIGINT that no other row of the job has: the task's number, then the row's within it.
 */
public record NumberRows() implements Operator {

  @Override
  public BlockSink open(TaskContext context, BlockSink next) {
    return new BlockSink() {

      @Override
      public void accept(Block block) throws IOException {
        long[] ids = new long[block.rows()];
        long id = context.takeNumbers(ids.length);
        for (int row = 0; row < ids.length; row++) {
          ids[row] = id++;
        }
        next.accept(block.with(new LongColumn(Type.BIGINT, ids, ids.length, null)));
      }

      @Override
      public void finish() throws IOException {
        next.finish();
      }
    };
  }
}
