package io.dovetail.core.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Collects rows of other blocks. {@link #build()} hands them over and starts afresh. */
public final class BlockBuilder {
  private final ColumnBuilder[] columns;
  private int rows;

  public BlockBuilder(List<Type> types, int expectedRows) {
    columns = new ColumnBuilder[types.size()];
    Arrays.setAll(columns, i -> new ColumnBuilder(types.get(i), expectedRows));
  }

  public int rows() {
    return rows;
  }

  public long bytes() {
    long bytes = 0;
    for (ColumnBuilder column : columns) {
      bytes += column.bytes();
    }
    return bytes;
  }

  /** Whether the block has reached {@link Block#TARGET_ROWS} or {@link Block#TARGET_BYTES}. */
  public boolean isFull() {
    return rows >= Block.TARGET_ROWS || bytes() >= Block.TARGET_BYTES;
  }

  public void addRow(Block source, int row) {
    for (int i = 0; i < columns.length; i++) {
      columns[i].addRow(source.column(i), row);
    }
    rows++;
  }

  /** Adds the rows {@code selected[from]} to {@code selected[to - 1]}. */
  public void addRows(Block source, int[] selected, int from, int to) {
    for (int i = 0; i < columns.length; i++) {
      columns[i].addRows(source.column(i), selected, from, to);
    }
    rows += to - from;
  }

  public void addAll(Block source) {
    addRange(source, 0, source.rows());
  }

  /** Adds the rows from {@code from} up to {@code to}. */
  public void addRange(Block source, int from, int to) {
    for (int i = 0; i < columns.length; i++) {
      columns[i].addRange(source.column(i), from, to);
    }
    rows += to - from;
  }

  /** Shows the rows to a sink that keeps nothing of them, and starts afresh in the same memory. */
  public void lend(BlockSink sink) throws IOException {
    List<Column> views = new ArrayList<>(columns.length);
    for (ColumnBuilder column : columns) {
      views.add(column.view());
    }
    sink.accept(new Block(rows, views));
    for (ColumnBuilder column : columns) {
      column.clear();
    }
    rows = 0;
  }

  public Block build() {
    List<Column> built = new ArrayList<>(columns.length);
    for (ColumnBuilder column : columns) {
      built.add(column.build());
    }
    Block block = new Block(rows, built);
    rows = 0;
    return block;
  }
}
