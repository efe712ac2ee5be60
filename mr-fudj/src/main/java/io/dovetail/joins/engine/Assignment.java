package io.dovetail.joins.engine;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ValueOrder;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Nulls;
import io.dovetail.core.flow.Project;
import io.dovetail.joins.bulk.PackedKeys;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The keys of a block's rows, and each row's buckets: distinct and ascending. */
final class Assignment<K> implements LongConsumer {

  private final Block block;
  private final List<@Nullable K> keys;
  private final List<Column> equal;
  private final long @Nullable [] equalHashes;
  private final int[] starts;
  private long[] buckets = {};
  private int entries;

  private Assignment(Block block, List<@Nullable K> keys, List<Column> equal, boolean hashed) {
    this.block = block;
    this.keys = keys;
    this.equal = equal;
    this.equalHashes = hashed && !equal.isEmpty() ? ValueOrder.hashRows(equal, block.rows()) : null;
    this.starts = new int[block.rows() + 1];
  }

  static <K> Assignment<K> of(
      Block block,
      JoinKey<K> key,
      List<Expr> equalKeys,
      boolean hashed,
      BiConsumer<K, LongConsumer> assign,
      @Nullable Packed packed) {
    List<Column> equal = new Project(equalKeys).apply(block).columns();
    Assignment<K> assignment = new Assignment<>(block, key.read(block), equal, hashed);
    boolean[] skipped = Nulls.inAny(equal, block.rows());
    if (packed != null && assignment.keys instanceof PackedKeys keys) {
      assignment.fill(packed, keys, skipped);
    } else {
      assignment.fill(assign, skipped);
    }
    return assignment;
  }

  /** A {@link PackedKeys.Assigner} for one side and plan. */
  interface Packed {
    void assign(PackedKeys keys, long[] firsts, long[] lasts);
  }

  private void fill(Packed assigner, PackedKeys packed, boolean @Nullable [] skipped) {
    int rows = block.rows();
    long[] firsts = new long[rows];
    long[] lasts = new long[rows];
    assigner.assign(packed, firsts, lasts);
    skip(packed.nulls(), firsts, lasts);
    skip(skipped, firsts, lasts);
    long total = 0;
    for (int row = 0; row < rows; row++) {
      total += lasts[row] - firsts[row] + 1;
      starts[row + 1] = (int) total;
    }
    entries = Math.toIntExact(total);
    if (Arrays.equals(firsts, lasts)) {
      buckets = firsts;
      return;
    }
    buckets = new long[entries];
    for (int row = 0, entry = 0; row < rows; row++) {
      for (long bucket = firsts[row]; bucket <= lasts[row]; bucket++) {
        buckets[entry++] = bucket;
      }
    }
  }

  private static void skip(boolean @Nullable [] rows, long[] firsts, long[] lasts) {
    for (int row = 0; rows != null && row < firsts.length; row++) {
      lasts[row] = rows[row] ? firsts[row] - 1 : lasts[row];
    }
  }

  private void fill(BiConsumer<K, LongConsumer> assign, boolean @Nullable [] skipped) {
    buckets = new long[block.rows() + block.rows() / 8 + 1];
    for (int row = 0; row < block.rows(); row++) {
      K key = keys.get(row);
      if (key != null && (skipped == null || !skipped[row])) {
        assign.accept(key, this);
        if (entries - starts[row] > 1) {
          sortDistinct(starts[row]);
        }
      }
      starts[row + 1] = entries;
    }
  }

  private void sortDistinct(int from) {
    Arrays.sort(buckets, from, entries);
    int end = entries;
    entries = from + 1;
    for (int i = from + 1; i < end; i++) {
      if (buckets[i] != buckets[entries - 1]) {
        buckets[entries++] = buckets[i];
      }
    }
  }

  @Override
  public void accept(long bucket) {
    if (entries == buckets.length) {
      buckets = Arrays.copyOf(buckets, entries * 2);
    }
    buckets[entries++] = bucket;
  }

  Block block() {
    return block;
  }

  /** The key of a row that has buckets. */
  K key(int row) {
    return requireNonNull(keys.get(row));
  }

  /** The hash of the row's equality keys; 0 if the join has none. */
  long equalHash(int row) {
    return equalHashes == null ? 0 : equalHashes[row];
  }

  long @Nullable [] part(int index) {
    return keys instanceof PackedKeys packed ? packed.part(index) : null;
  }

  boolean hasOneBucketEach() {
    int misplaced = 0;
    for (int row = 0; row < starts.length; row++) {
      misplaced |= starts[row] ^ row;
    }
    return misplaced == 0;
  }

  /** Whether there are rows, and all have the same one bucket and hash. */
  boolean isOneGroup() {
    // No row has a bucket twice, so with one bucket in all, each has it once.
    return entries == block.rows()
        && entries > 0
        && isConstant(buckets)
        && (equalHashes == null || isConstant(equalHashes));
  }

  private boolean isConstant(long[] values) {
    return Arrays.equals(values, 0, entries - 1, values, 1, entries);
  }

  /**
   * Whether some rows all have the same equality keys; without {@code rows}, those from {@code
   * from} up to {@code to}.
   */
  boolean agree(int @Nullable [] rows, int from, int to) {
    return equal.stream()
        .allMatch(key -> ValueOrder.isConstant(rows == null ? key : key.gather(rows, from, to)));
  }

  boolean hasEqualKeys() {
    return !equal.isEmpty();
  }

  /** Whether a row's equality keys are those of a row of this or the other side. */
  boolean agrees(int row, Assignment<?> other, int otherRow) {
    for (int key = 0; key < equal.size(); key++) {
      if (!ValueOrder.equal(equal.get(key), row, other.equal.get(key), otherRow)) {
        return false;
      }
    }
    return true;
  }

  /** A row's entries lie from its start up to the next row's. */
  int start(int row) {
    return starts[row];
  }

  int entries() {
    return entries;
  }

  long bucket(int entry) {
    return buckets[entry];
  }
}
