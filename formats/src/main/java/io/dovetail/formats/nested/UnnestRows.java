package io.dovetail.formats.nested;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.BytesColumn;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Type;
import io.dovetail.core.flow.Operator;
import io.dovetail.core.flow.TaskContext;
import java.io.IOException;

/**
 * Gives each row once for each item of the JSON array in its last column: in the array's place the
 * item, and then its number from 1.
 */
public record UnnestRows(int last) implements Operator {
  @Override
  public BlockSink open(TaskContext context, BlockSink next) {
    return new BlockSink() {
      private final int[] rows = new int[Block.TARGET_ROWS];
      private final ColumnBuilder items = new ColumnBuilder(Type.VARCHAR, 0);
      private final ColumnBuilder places = new ColumnBuilder(Type.BIGINT, 0);
      private long bytes;

      @Override
      public void accept(Block input) throws IOException {
        BytesColumn arrays = (BytesColumn) input.column(last);
        Block block = new Block(input.rows(), input.columns().subList(0, last));
        for (int row = 0; row < block.rows(); row++) {
          if (arrays.isNull(row)) {
            continue;
          }
          long place = 1;
          for (String item : JsonFunction.items(arrays.string(row))) {
            rows[items.size()] = row;
            items.add(item);
            places.addLong(place++);
            bytes += block.bytes() / block.rows();
            if (items.size() == rows.length || bytes + items.bytes() > Block.TARGET_BYTES) {
              flush(block);
            }
          }
        }
        flush(block);
      }

      @Override
      public void finish() throws IOException {
        next.finish();
      }

      private void flush(Block block) throws IOException {
        if (items.size() > 0) {
          bytes = 0;
          next.accept(block.gather(rows, 0, items.size()).with(items.build()).with(places.build()));
        }
      }
    };
  }
}
