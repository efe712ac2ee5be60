package io.dovetail.core.hadoop;

import java.util.Objects;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.WritableComparator;
import org.apache.hadoop.mapreduce.Partitioner;

/**
 * The shuffle's key: a long of the partition, the stream, the map task and the block's place among
 * that task's. The last two may wrap around. They keep sorted input sorted, which only saves work.
 */
public final class ShuffleKey {
  private static final int PARTITION_SHIFT = 40;
  private static final int PLACE_BITS = 16;

  private ShuffleKey() {}

  public static LongWritable of(int partition, int stream, int task, int place) {
    long group =
        ((long) Objects.checkIndex(partition, 1 << 23) << PARTITION_SHIFT)
            | ((long) Objects.checkIndex(stream, 1 << 8) << Integer.SIZE);
    return new LongWritable(group | Integer.toUnsignedLong(task << PLACE_BITS | (char) place));
  }

  public static int partition(LongWritable key) {
    return (int) (key.get() >>> PARTITION_SHIFT);
  }

  /** Deals partitions to reducers in turn. */
  public static final class ToReducer extends Partitioner<LongWritable, BlockRecord> {
    @Override
    public int getPartition(LongWritable key, BlockRecord value, int reducers) {
      return partition(key) % reducers;
    }
  }

  /** Gives all streams of a partition to one call of {@code reduce}. */
  public static final class ByPartition extends WritableComparator {
    public ByPartition() {
      super(LongWritable.class);
    }

    @Override
    public int compare(
        byte[] left, int leftAt, int leftLength, byte[] right, int rightAt, int rightLength) {
      return Long.compare(
          readLong(left, leftAt) >>> PARTITION_SHIFT, readLong(right, rightAt) >>> PARTITION_SHIFT);
    }
  }
}
