package io.dovetail.matrix;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.flow.Flow;
import io.dovetail.core.flow.RowScatter;
import io.dovetail.core.flow.TaskContext;
import io.dovetail.interval.multiway.IntervalQuery;
import io.dovetail.interval.multiway.Vertex;
import io.dovetail.interval.rccis.Axis;
import io.dovetail.interval.rccis.Marks;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * Sends each row of a relation to its cells: on an axis with one of its vertices, from where that
 * starts to as far as it reaches; on any other axis, everywhere.
 *
 * @param pinnedAxis one on which the rows' last column says where they go; else -1
 */
record ShuffleToCells(
    IntervalQuery query, int relation, Matrix matrix, List<Marks> marks, int pinnedAxis)
    implements Flow {
  @Override
  public BlockSink open(TaskContext context) {
    RowScatter scatter = new RowScatter(context, relation, matrix.partitionCount());
    return new BlockSink() {
      private long rowsSent;

      @Override
      public void accept(Block all) {
        Block block = query.present(relation, all);
        int axes = matrix.axes().size();
        int[][] firsts = new int[axes][block.rows()];
        int[][] lasts = new int[axes][block.rows()];
        for (int axis = 0; axis < axes; axis++) {
          place(block, axis, firsts[axis], lasts[axis]);
        }
        scatter.start(
            pinnedAxis < 0
                ? block
                : new Block(block.rows(), block.columns().subList(0, block.columns().size() - 1)));
        for (int row = 0; row < block.rows(); row++) {
          send(row, rowsSent++, axes - 1, 0, firsts, lasts, scatter);
        }
      }

      @Override
      public void finish() throws IOException {
        scatter.finish();
      }
    };
  }

  private void place(Block block, int axisIndex, int[] firsts, int[] lasts) {
    Axis axis = matrix.axes().get(axisIndex);
    int vertexIndex = axis.component().vertexOf(relation);
    if (vertexIndex < 0) {
      Arrays.fill(lasts, axis.borders().count() - 1);
    } else if (axisIndex == pinnedAxis) {
      long[] pins = ((LongColumn) block.column(block.columns().size() - 1)).values();
      Arrays.setAll(firsts, row -> (int) pins[row]);
      Arrays.setAll(lasts, row -> (int) pins[row]);
    } else {
      Vertex vertex = axis.component().vertices().get(vertexIndex);
      long[][] values = query.values(relation, block);
      long[] lows = vertex.lows(values, block.rows());
      long[] highs = vertex.highs(values, block.rows());
      Marks marked = marks.get(axisIndex);
      for (int row = 0; row < firsts.length; row++) {
        firsts[row] = axis.borders().partitionOf(lows[row]);
        lasts[row] = marked.last(axis, vertexIndex, firsts[row], lows[row], highs[row]);
      }
    }
  }

  private void send(
      int row,
      long ticket,
      int axis,
      int corner,
      int[][] firsts,
      int[][] lasts,
      RowScatter scatter) {
    for (int at = firsts[axis][row]; at <= lasts[axis][row]; at++) {
      int cell = corner + at * matrix.stride(axis);
      if (axis > 0) {
        send(row, ticket, axis - 1, cell, firsts, lasts, scatter);
      } else {
        matrix.send(cell, relation, ticket, row, scatter);
      }
    }
  }
}
