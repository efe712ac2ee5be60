package io.dovetail.core.sketch;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ValueOrder;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.flow.Flow;
import io.dovetail.core.flow.TaskContext;
import io.dovetail.core.job.Mergeable;
import io.dovetail.core.store.RecordFile;
import io.dovetail.schemas.StoredKeySketches;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.datasketches.frequencies.ErrorType;
import org.apache.datasketches.frequencies.LongsSketch;
import org.apache.datasketches.hll.HllSketch;
import org.apache.datasketches.hll.TgtHllType;
import org.apache.datasketches.hll.Union;
import org.apache.datasketches.kll.KllDoublesSketch;
import org.apache.datasketches.memory.Memory;

/** The distinct count, the quantiles and the heavy hitters of a key, in their stored form. */
public final class KeySketches implements Mergeable {
  private static final long serialVersionUID = 1L;
  private static final int LOG_REGISTERS = 12;
  private static final int HEAVY_SLOTS = 512;

  /**
   * Quantiles and heavy hitters see one row in so many of a full block. Prime, to miss any period.
   */
  private static final int STRIDE = 13;

  private static final int LATER_STRIDE = 127;

  private final long values;
  private final byte[] distinct;
  private final byte[] quantiles;
  private final byte[] heavy;

  public KeySketches(StoredKeySketches stored) {
    this.values = stored.getValues();
    this.distinct = RecordFile.bytes(stored.getDistinct());
    this.quantiles = RecordFile.bytes(stored.getQuantiles());
    this.heavy = RecordFile.bytes(stored.getHeavyHitters());
  }

  private KeySketches(
      long values, HllSketch distinct, KllDoublesSketch quantiles, LongsSketch heavy) {
    this.values = values;
    this.distinct = distinct.toCompactByteArray();
    this.quantiles = quantiles.toByteArray();
    this.heavy = heavy.toByteArray();
  }

  /** A flow that publishes the sketches of an expression over a task's rows. */
  public static Flow flow(String name, Expr key) {
    return new Take(name, key);
  }

  public StoredKeySketches stored(String expression) {
    return new StoredKeySketches(
        expression,
        values,
        ByteBuffer.wrap(distinct),
        ByteBuffer.wrap(quantiles),
        ByteBuffer.wrap(heavy));
  }

  /** How many rows have a value. */
  public long values() {
    return values;
  }

  public double distinct() {
    return Math.min((double) values, HllSketch.heapify(distinct).getEstimate());
  }

  /** Ranks, as in {@link ValueOrder#ranks}, that cut the values into equal parts; none if empty. */
  public List<Double> quantiles(int parts) {
    KllDoublesSketch sketch = KllDoublesSketch.heapify(Memory.wrap(quantiles));
    return IntStream.rangeClosed(0, sketch.isEmpty() ? -1 : parts)
        .mapToObj(part -> sketch.getQuantile((double) part / parts))
        .toList();
  }

  /** By its hash, the share of the values that each frequent one has. */
  public Map<Long, Double> heavyHitters() {
    LongsSketch sketch = LongsSketch.getInstance(Memory.wrap(heavy));
    Map<Long, Double> shares = new HashMap<>();
    for (LongsSketch.Row row :
        sketch.getFrequentItems(sketch.getStreamLength() / 100, ErrorType.NO_FALSE_POSITIVES)) {
      shares.put(row.getItem(), (double) row.getLowerBound() / (double) sketch.getStreamLength());
    }
    return shares;
  }

  @Override
  public KeySketches merge(Mergeable later) {
    KeySketches other = (KeySketches) later;
    Union union = new Union(LOG_REGISTERS);
    union.update(HllSketch.heapify(distinct));
    union.update(HllSketch.heapify(other.distinct));
    KllDoublesSketch ranks = KllDoublesSketch.heapify(Memory.wrap(quantiles));
    ranks.merge(KllDoublesSketch.heapify(Memory.wrap(other.quantiles)));
    return new KeySketches(
        values + other.values,
        union.getResult(TgtHllType.HLL_8),
        ranks,
        LongsSketch.getInstance(Memory.wrap(heavy))
            .merge(LongsSketch.getInstance(Memory.wrap(other.heavy))));
  }

  private record Take(String name, Expr key) implements Flow {
    @Override
    public BlockSink open(TaskContext context) {
      HllSketch distinct = new HllSketch(LOG_REGISTERS, TgtHllType.HLL_8);
      KllDoublesSketch quantiles = KllDoublesSketch.newHeapInstance();
      LongsSketch heavy = new LongsSketch(HEAVY_SLOTS);
      return new BlockSink() {
        private long values;

        @Override
        public void accept(Block block) {
          Column column = key.evaluate(block);
          long[] hashes = ValueOrder.hashRows(List.of(column), block.rows());
          for (int row = 0; row < hashes.length; row++) {
            if (!column.isNull(row)) {
              values++;
              if (row == 0 || hashes[row] != hashes[row - 1] || column.isNull(row - 1)) {
                distinct.update(hashes[row]);
              }
            }
          }
          int stride =
              values < Block.TARGET_ROWS
                  ? 1
                  : values < 16 * Block.TARGET_ROWS ? STRIDE : LATER_STRIDE;
          long[] ranks = ValueOrder.ranks(column);
          for (int row = 0; row < hashes.length; row += stride) {
            if (!column.isNull(row)) {
              quantiles.update((double) ranks[row], stride);
              heavy.update(hashes[row], stride);
            }
          }
        }

        @Override
        public void finish() {
          context.publish(name, new KeySketches(values, distinct, quantiles, heavy));
        }
      };
    }
  }
}
