package io.dovetail.relational.asof;

import io.dovetail.core.data.BytesColumn;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.data.ShortBytes;
import io.dovetail.core.data.Type;
import java.util.ArrayList;
import java.util.List;

/** Puts longs in place of text keys of up to seven bytes, such as symbols; they compare faster. */
final class ShortKeys {
  private static final int MAX_BYTES = Long.BYTES - 1;

  /** What no short text becomes. */
  private static final long OTHER = -1;

  private ShortKeys() {}

  /** Whether {@link #packed} keeps all the keys apart, NULL aside. */
  static boolean fit(List<Column> keys) {
    for (Column key : keys) {
      if (key.type() == Type.VARCHAR && longest((BytesColumn) key) > MAX_BYTES) {
        return false;
      }
    }
    return true;
  }

  static List<Column> packed(List<Column> keys) {
    List<Column> packed = new ArrayList<>();
    for (Column key : keys) {
      packed.add(key.type() == Type.VARCHAR ? packed((BytesColumn) key) : key);
    }
    return packed;
  }

  static List<Type> packedTypes(List<Type> types) {
    return types.stream().map(type -> type == Type.VARCHAR ? Type.BIGINT : type).toList();
  }

  private static int longest(BytesColumn texts) {
    int longest = 0;
    for (int row = 0; row < texts.size(); row++) {
      longest = Math.max(longest, texts.length(row));
    }
    return longest;
  }

  private static Column packed(BytesColumn texts) {
    long[] values = new long[texts.size()];
    for (int row = 0; row < values.length; row++) {
      int length = texts.length(row);
      values[row] =
          length > MAX_BYTES
              ? OTHER
              : ShortBytes.number(texts.data(), texts.start(row), length) << Byte.SIZE | length;
    }
    return new LongColumn(Type.BIGINT, values, values.length, texts.nulls());
  }
}
