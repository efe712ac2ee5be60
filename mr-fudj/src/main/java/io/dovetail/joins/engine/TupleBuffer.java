package io.dovetail.joins.engine;

import io.dovetail.core.data.ArrayLender;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.BytesColumn;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Selection;
import io.dovetail.joins.bulk.Ranges;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Collects joined rows by their positions, checks the other conditions and passes on blocks. */
public final class TupleBuffer implements Tuples.Wide {
  private static final int CAPACITY = 2048;

  /** A range is first copied at this length, which spares most of them an unpredictable loop. */
  private static final int USUAL_RANGE = 4;

  private final JoinOutput output;
  private final Runnable progress;
  private final BlockSink next;
  private final List<Integer> checkedColumns;
  private final List<Expr> conditions;
  private final int[][] rows;
  private final int[] leftRows;
  private final int[] rightRows;
  private final ArrayLender arrays = new ArrayLender(CAPACITY);
  private List<Block> inputs = List.of();
  private int size;

  /** Tuples from {@link #addEach} come in runs, in which only one input's row changes. */
  private final int[] runEnds = new int[CAPACITY];

  private final int[][] runRows;
  private int runs;
  private int varying;
  private int passedFrom;

  public TupleBuffer(JoinOutput output, Runnable progress, BlockSink next) {
    this.output = output;
    this.progress = progress;
    this.next = next;
    this.checkedColumns =
        output.conditions().stream()
            .flatMap(condition -> condition.columns().stream().boxed())
            .distinct()
            .toList();
    this.conditions =
        output.conditions().stream()
            .map(condition -> condition.remap(checkedColumns::indexOf))
            .toList();
    this.rows = new int[output.firstColumns().size()][CAPACITY];
    this.runRows = new int[rows.length][CAPACITY];
    this.leftRows = rows[0];
    this.rightRows = rows[1];
  }

  @Override
  public void start(List<Block> blocks) {
    inputs = blocks;
  }

  @Override
  public void add(int leftRow, int rightRow) {
    leftRows[size] = leftRow;
    rightRows[size] = rightRow;
    if (++size == CAPACITY) {
      flush();
    }
  }

  @Override
  public void addEach(int[] fixed, int input, int[] varyingRows, int count) {
    varying = input;
    for (int from = 0; from < count; ) {
      int taken = Math.min(count - from, CAPACITY - size);
      System.arraycopy(varyingRows, from, rows[varying], size, taken);
      for (int other = 0; other < rows.length; other++) {
        runRows[other][runs] = fixed[other];
      }
      from += taken;
      size += taken;
      runEnds[runs++] = size;
      if (size == CAPACITY) {
        flush();
      }
    }
  }

  @Override
  public void flush() {
    if (runs > 0
        && (!conditions.isEmpty()
            || !output.columns().stream()
                .allMatch(
                    index -> column(index) instanceof LongColumn longs && longs.nulls() == null))) {
      spellOutRuns();
    }
    int count = conditions.isEmpty() ? size : keepPassing();
    size = 0;
    try {
      for (int from = 0; from < count; ) {
        int to = endOfBatch(output.columns(), from, count);
        int first = from;
        passedFrom = from;
        arrays.pass(() -> gather(output.columns(), first, to), next);
        from = to;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    runs = 0;
    progress.run();
  }

  /** While a block of pairs is being passed on: which rows of an input they are. */
  int[] passedRows(int input, int count) {
    return passedFrom == 0
        ? rows[input]
        : Arrays.copyOfRange(rows[input], passedFrom, passedFrom + count);
  }

  @Override
  public void add(Ranges ranges) {
    int[] singles = ranges.singles();
    int[] others = ranges.others();
    int[] froms = ranges.froms();
    int[] tos = ranges.tos();
    int[] own = ranges.side().of(leftRows, rightRows);
    int[] partners = ranges.side().of(rightRows, leftRows);
    for (int i = 0; i < tos.length; i++) {
      int from = froms[i];
      if (tos[i] - from <= USUAL_RANGE
          && size < CAPACITY - USUAL_RANGE
          && from <= others.length - USUAL_RANGE) {
        for (int k = 0; k < USUAL_RANGE; k++) {
          own[size + k] = singles[i];
          partners[size + k] = others[from + k];
        }
        size += tos[i] - from;
      } else {
        addLong(singles[i], own, others, from, tos[i], partners);
      }
    }
  }

  private void addLong(int single, int[] own, int[] others, int from, int to, int[] partners) {
    for (int at = from; at < to; ) {
      int taken = Math.min(to - at, CAPACITY - size);
      Arrays.fill(own, size, size + taken, single);
      System.arraycopy(others, at, partners, size, taken);
      at += taken;
      size += taken;
      if (size == CAPACITY) {
        flush();
      }
    }
  }

  private void spellOutRuns() {
    for (int input = 0; input < rows.length; input++) {
      for (int run = 0; input != varying && run < runs; run++) {
        Arrays.fill(
            rows[input], run == 0 ? 0 : runEnds[run - 1], runEnds[run], runRows[input][run]);
      }
    }
    runs = 0;
  }

  private Column repeat(LongColumn column, int[] rowOfRun, int count) {
    long[] values = ArrayLender.take(count);
    for (int run = 0; run < runs; run++) {
      Arrays.fill(
          values, run == 0 ? 0 : runEnds[run - 1], runEnds[run], column.values()[rowOfRun[run]]);
    }
    return new LongColumn(column.type(), values, count, null);
  }

  private int keepPassing() {
    int kept = 0;
    for (int from = 0; from < size; ) {
      int to = endOfBatch(checkedColumns, from, size);
      int[] passing = Selection.passing(conditions, gather(checkedColumns, from, to));
      for (int[] ofInput : rows) {
        for (int i = 0; i < passing.length; i++) {
          ofInput[kept + i] = ofInput[from + passing[i]];
        }
      }
      kept += passing.length;
      from = to;
    }
    return kept;
  }

  /** Ends a batch early where values are large, as a country's outline copied to each pair is. */
  private int endOfBatch(List<Integer> columns, int from, int to) {
    int end = to;
    for (int index : columns) {
      if (column(index) instanceof BytesColumn column) {
        int[] ofInput = rows[output.inputOf(index)];
        long bytes = 0;
        for (int i = from; i < end; i++) {
          bytes += column.length(ofInput[i]);
          if (bytes >= Block.TARGET_BYTES) {
            end = i + 1;
          }
        }
      }
    }
    return end;
  }

  private Block gather(List<Integer> columns, int from, int to) {
    List<Column> gathered = new ArrayList<>(columns.size());
    for (int index : columns) {
      int input = output.inputOf(index);
      gathered.add(
          runs > 0 && input != varying
              ? repeat((LongColumn) column(index), runRows[input], to)
              : column(index).gather(rows[input], from, to));
    }
    return new Block(to - from, gathered);
  }

  private Column column(int index) {
    return inputs.get(output.inputOf(index)).column(output.positionOf(index));
  }
}
