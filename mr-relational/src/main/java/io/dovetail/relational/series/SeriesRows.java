package io.dovetail.relational.series;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Nulls;
import io.dovetail.core.flow.Operator;
import io.dovetail.core.flow.TaskContext;
import java.io.IOException;
import java.util.List;

/**
 * Gives each row once for each number of a series, with the number and its place from 1.
 *
 * @param carried the columns to keep; the next three are the first number, the last and the step
 */
public record SeriesRows(int carried) implements Operator {
  @Override
  public BlockSink open(TaskContext context, BlockSink next) {
    return new BlockSink() {
      private final int[] rows = new int[Block.TARGET_ROWS];
      private final ColumnBuilder numbers = new ColumnBuilder(Type.BIGINT, 0);
      private final ColumnBuilder places = new ColumnBuilder(Type.BIGINT, 0);

      @Override
      public void accept(Block input) throws IOException {
        Block block = new Block(input.rows(), input.columns().subList(0, carried));
        List<Column> bounds = input.columns().subList(carried, carried + 3);
        boolean[] nulls = Nulls.inAny(bounds, input.rows());
        long most =
            Math.min(
                rows.length, 1 + (long) Block.TARGET_BYTES * block.rows() / (1 + block.bytes()));
        for (int row = 0; row < input.rows(); row++) {
          if (nulls == null || !nulls[row]) {
            count(block, row, bounds, most);
          }
        }
        flush(block);
      }

      @Override
      public void finish() throws IOException {
        next.finish();
      }

      private void count(Block block, int row, List<Column> bounds, long most) throws IOException {
        long last = ((LongColumn) bounds.get(1)).values()[row];
        long step = ((LongColumn) bounds.get(2)).values()[row];
        if (step == 0) {
          throw new UserException("the step of generate_series cannot be 0");
        }
        long place = 1;
        for (long number = ((LongColumn) bounds.get(0)).values()[row];
            step > 0 ? number <= last : number >= last;
            number += step) {
          rows[numbers.size()] = row;
          numbers.addLong(number);
          places.addLong(place++);
          if (numbers.size() >= most) {
            flush(block);
            context.progress();
          }
          if (step > 0 ? number > Long.MAX_VALUE - step : number < Long.MIN_VALUE - step) {
            return;
          }
        }
      }

      private void flush(Block block) throws IOException {
        if (numbers.size() > 0) {
          next.accept(
              block.gather(rows, 0, numbers.size()).with(numbers.build()).with(places.build()));
        }
      }
    };
  }
}
