package io.dovetail.core.sketch;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.ValueOrder;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Nulls;
import io.dovetail.core.flow.BlockFunction;
import io.dovetail.core.flow.Project;
import java.util.List;

/**
 * Drops the rows whose keys another input does not have: whole blocks by the range of the first
 * key, and single rows by a Bloom filter. A key sets four bits of one word, so a test costs one
 * memory access, where a general Bloom filter takes several.
 */
public final class KeyFilter implements BlockFunction {
  private static final long serialVersionUID = 1L;
  private static final int KEYS_PER_WORD = 5;

  private final List<Expr> keys;
  private final long[] words;

  /** The least rank of the first key; see {@link ValueOrder#ranks}. */
  private long least = Long.MAX_VALUE;

  private long most = Long.MIN_VALUE;

  /** An empty filter over the given keys of the rows that it will be applied to. */
  public KeyFilter(List<Expr> keys, double expectedKeys) {
    this.keys = List.copyOf(keys);
    this.words = new long[(int) (expectedKeys / KEYS_PER_WORD) + 16];
  }

  /** Takes the other input's values of the keys. */
  public void add(Block values) {
    long[] hashes = ValueOrder.hashRows(values.columns(), values.rows());
    long[] ranks = ValueOrder.ranks(values.column(0));
    boolean[] nulls = Nulls.inAny(values.columns(), values.rows());
    for (int row = 0; row < hashes.length; row++) {
      if (nulls == null || !nulls[row]) {
        words[wordOf(hashes[row])] |= bitsOf(hashes[row]);
        least = Math.min(least, ranks[row]);
        most = Math.max(most, ranks[row]);
      }
    }
  }

  @Override
  public Block apply(Block block) {
    return keep(new Project(keys).apply(block), block);
  }

  /** The rows of a block whose keys, given beside it, may be in the filter. */
  public Block keep(Block values, Block block) {
    if (!reaches(ValueOrder.ranks(values.column(0)), block.rows())) {
      return block.slice(0, 0);
    }
    long[] hashes = ValueOrder.hashRows(values.columns(), values.rows());
    int[] rows = new int[hashes.length];
    int count = 0;
    for (int row = 0; row < hashes.length; row++) {
      rows[count] = row;
      count += (bitsOf(hashes[row]) & ~words[wordOf(hashes[row])]) == 0 ? 1 : 0;
    }
    return count == rows.length ? block : block.gather(rows, 0, count);
  }

  private boolean reaches(long[] ranks, int rows) {
    for (int row = 0; row < rows; row++) {
      if (ranks[row] >= least && ranks[row] <= most) {
        return true;
      }
    }
    return false;
  }

  private int wordOf(long hash) {
    return (int) (((hash >>> Integer.SIZE) * words.length) >>> Integer.SIZE);
  }

  private static long bitsOf(long hash) {
    return (1L << hash) | (1L << (hash >>> 6)) | (1L << (hash >>> 12)) | (1L << (hash >>> 18));
  }
}
