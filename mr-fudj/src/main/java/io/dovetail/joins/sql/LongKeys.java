package io.dovetail.joins.sql;

import io.dovetail.core.data.Column;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.data.Type;
import io.dovetail.core.data.ValueOrder;
import io.dovetail.core.expr.Nulls;
import io.dovetail.joins.bulk.PackedKeys;
import io.dovetail.joins.engine.KeyReader;
import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** Reads any columns as one 64-bit key, which is equal wherever they all are. */
public enum LongKeys implements KeyReader<Long> {
  INSTANCE;

  /** Whether keys of these types are equal only if the values are; else they are hashes. */
  public static boolean isExact(List<Type> types) {
    return types.size() == 1 && types.get(0).storage() == Type.Storage.LONGS;
  }

  @Override
  public List<@Nullable Long> read(List<Column> parts, int rows) {
    long[] keys =
        parts.size() == 1 && parts.get(0) instanceof LongColumn column
            ? column.values()
            : ValueOrder.hashRows(parts, rows);
    return new View(keys, Nulls.inAny(parts, rows), rows);
  }

  @Override
  public long memoryBytes(List<Column> parts, int rows) {
    return 40L * rows;
  }

  private static final class View extends AbstractList<@Nullable Long>
      implements RandomAccess, PackedKeys {
    private final long[] keys;
    private final boolean @Nullable [] nulls;
    private final int size;

    View(long[] keys, boolean @Nullable [] nulls, int size) {
      this.keys = keys;
      this.nulls = nulls;
      this.size = size;
    }

    @Override
    public @Nullable Long get(int row) {
      return nulls != null && nulls[row] ? null : keys[row];
    }

    @Override
    public int size() {
      return size;
    }

    @Override
    public long[] part(int index) {
      return keys;
    }

    @Override
    public boolean @Nullable [] nulls() {
      return nulls;
    }
  }
}
