package io.dovetail.interval.sql;

import io.dovetail.core.data.Column;
import io.dovetail.core.data.Type;
import io.dovetail.core.data.ValueOrder;
import io.dovetail.core.expr.Nulls;
import io.dovetail.interval.Ends;
import io.dovetail.joins.bulk.PackedKeys;
import io.dovetail.joins.engine.KeyReader;
import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** Reads {@link Ends} from two columns, or from one that is both. */
public enum EndsKeys implements KeyReader<Ends> {
  INSTANCE;

  /** What a key takes, with what a local join builds on it. */
  public static final long BYTES_PER_ROW = 72;

  /** Whether keys compare just as values of this type do; else different values may tie. */
  public static boolean isExact(Type type) {
    return type.storage() != Type.Storage.BYTES;
  }

  @Override
  public List<@Nullable Ends> read(List<Column> parts, int rows) {
    long[] firsts = ValueOrder.ranks(parts.get(0));
    return new View(
        firsts,
        parts.size() == 1 ? firsts : ValueOrder.ranks(parts.get(1)),
        Nulls.inAny(parts, rows),
        rows);
  }

  @Override
  public long memoryBytes(List<Column> parts, int rows) {
    return BYTES_PER_ROW * rows;
  }

  private static final class View extends AbstractList<@Nullable Ends>
      implements RandomAccess, PackedKeys {
    private final long[] firsts;
    private final long[] seconds;
    private final boolean @Nullable [] nulls;
    private final int size;

    View(long[] firsts, long[] seconds, boolean @Nullable [] nulls, int size) {
      this.firsts = firsts;
      this.seconds = seconds;
      this.nulls = nulls;
      this.size = size;
    }

    @Override
    public @Nullable Ends get(int row) {
      return nulls != null && nulls[row] ? null : new Ends(firsts[row], seconds[row]);
    }

    @Override
    public int size() {
      return size;
    }

    @Override
    public long[] part(int index) {
      return index == 0 ? firsts : seconds;
    }

    @Override
    public boolean @Nullable [] nulls() {
      return nulls;
    }
  }
}
