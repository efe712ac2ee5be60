package io.dovetail.relational.asof;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.RadixOrder;
import io.dovetail.core.data.Type;
import io.dovetail.core.data.ValueOrder;
import io.dovetail.core.job.Pipeline;
import io.dovetail.relational.sort.RowOrder;
import io.dovetail.relational.sort.SortKey;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An ASOF join, in one job. A row of either side is: the keys, the time, and further columns.
 * "Earlier" and "latest" in this package follow the join's direction: for one that looks forwards,
 * time runs backwards.
 *
 * <p>A left row goes to one partition, by the hash of its keys or by the range that its time lies
 * in. So does a right row, and each map task also copies its latest right row of a key to the later
 * ranges. The partner of a left row is either in its own range, or the latest before that in some
 * task; so it is always in the row's partition.
 *
 * @param keys how many columns must be equal
 * @param strict whether a partner's time must differ
 * @param breaksTies whether the right column after the time orders the rows of equal times
 * @param leftOutput the left columns that the result starts with
 * @param rightOutput the right columns that follow them
 */
public record AsOf(
    int keys,
    boolean looksForwards,
    boolean strict,
    boolean breaksTies,
    boolean keepsUnmatched,
    List<Integer> leftOutput,
    List<Integer> rightOutput)
    implements Serializable {
  static final int RIGHT_STREAM = 0;
  static final int LEFT_STREAM = 1;

  /**
   * The joined rows.
   *
   * @param sample blocks from different places of either side; without any, only keys partition
   */
  public Pipeline join(
      Pipeline.Mapped left,
      Pipeline.Mapped right,
      List<Block> sample,
      int partitions,
      int reducers) {
    Partitioning partitioning = Partitioning.of(this, sample, partitions);
    return new Pipeline.Reduced(
        Stream.concat(
                leftOutput.stream().map(left.types()::get),
                rightOutput.stream().map(right.types()::get))
            .toList(),
        List.of(
            new Pipeline.Sender(left, new SendRows(this, partitioning, LEFT_STREAM)),
            new Pipeline.Sender(right, new SendRows(this, partitioning, RIGHT_STREAM))),
        new JoinPartitions(this, right.types()),
        reducers,
        List.of());
  }

  /** Without the rows that have a NULL for a key or the time. */
  Block comparable(Block rows) {
    List<Column> nullable =
        rows.columns().subList(0, keys + 1).stream()
            .filter(column -> column.nulls() != null)
            .toList();
    if (nullable.isEmpty()) {
      return rows;
    }
    int[] kept = RadixOrder.identity(rows.rows());
    int count = kept.length;
    for (Column column : nullable) {
      int before = count;
      count = 0;
      for (int i = 0; i < before; i++) {
        kept[count] = kept[i];
        count += column.isNull(kept[i]) ? 0 : 1;
      }
    }
    return rows.gather(kept, 0, count);
  }

  List<Column> keysOf(Block rows) {
    return rows.columns().subList(0, keys);
  }

  Column timeOf(Block rows) {
    return rows.column(keys);
  }

  /** For each row a long that never falls as the time gets later. Do not change the array. */
  long[] ranksOf(Block rows) {
    long[] ascending = ValueOrder.ranks(timeOf(rows));
    if (!looksForwards) {
      return ascending;
    }
    long[] descending = new long[rows.rows()];
    for (int row = 0; row < descending.length; row++) {
      descending[row] = ~ascending[row];
    }
    return descending;
  }

  /** Whether right rows of the same rank are equally good partners. */
  boolean ranksDecide(Type time) {
    return !breaksTies && time.storage() != Type.Storage.BYTES;
  }

  RowOrder byKeys() {
    return order(keys);
  }

  /** A left row without a time comes first, where no right row is before it. */
  RowOrder byKeysAndTime() {
    return order(keys + 1);
  }

  /** For right rows: within a key, the better partner comes later. */
  RowOrder byPreference() {
    return order(keys + (breaksTies ? 2 : 1));
  }

  private RowOrder order(int columns) {
    return new RowOrder(
        IntStream.range(0, columns)
            .mapToObj(column -> new SortKey(column, looksForwards && column >= keys, true))
            .toList());
  }
}
