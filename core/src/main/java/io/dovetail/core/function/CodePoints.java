package io.dovetail.core.function;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.BytesColumn;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.EnumFunction;
import io.dovetail.core.expr.Nulls;
import java.util.List;

/** Functions that count code points in UTF-8, without decoding it. */
enum CodePoints implements EnumFunction {
  LENGTH,
  SUBSTRING;

  @Override
  public Column evaluate(Call call, Block block) {
    List<Column> columns = call.arguments().stream().map(arg -> arg.evaluate(block)).toList();
    return this == LENGTH
        ? lengths((BytesColumn) columns.get(0), block.rows())
        : substrings(columns, block.rows());
  }

  /** Where the code point after the one at {@code at} starts. */
  static int next(byte[] data, int at, int end) {
    int next = at + 1;
    while (next < end && isContinuation(data[next])) {
      next++;
    }
    return next;
  }

  private static boolean isContinuation(byte b) {
    return (b & 0xc0) == 0x80;
  }

  private static int skip(byte[] data, int from, int end, long count) {
    int at = from;
    for (long left = count; left > 0 && at < end; left--) {
      at = next(data, at, end);
    }
    return at;
  }

  private static Column lengths(BytesColumn texts, int rows) {
    byte[] data = texts.data();
    long[] results = new long[rows];
    for (int row = 0; row < rows; row++) {
      int length = 0;
      for (int at = texts.start(row), end = texts.end(row); at < end; at++) {
        length += isContinuation(data[at]) ? 0 : 1;
      }
      results[row] = length;
    }
    return new LongColumn(Type.BIGINT, results, rows, texts.nulls());
  }

  private static Column substrings(List<Column> columns, int rows) {
    boolean[] nulls = Nulls.inAny(columns, rows);
    BytesColumn texts = (BytesColumn) columns.get(0);
    long[] starts = ((LongColumn) columns.get(1)).values();
    long[] counts = columns.size() > 2 ? ((LongColumn) columns.get(2)).values() : null;
    ColumnBuilder results = new ColumnBuilder(Type.VARCHAR, rows);
    for (int row = 0; row < rows; row++) {
      if (nulls != null && nulls[row]) {
        results.addNull();
        continue;
      }
      int end = texts.end(row);
      int from = skip(texts.data(), texts.start(row), end, Math.max(starts[row], 1) - 1);
      if (counts != null) {
        if (counts[row] < 0) {
          throw new UserException(
              "substring of %s was given the negative length %s; use greatest(length, 0)"
                  .formatted(Constants.quote(texts, row), counts[row]));
        }
        // Positions before the first use up the count, too.
        long count = starts[row] >= 1 ? counts[row] : Math.max(counts[row] + starts[row], 1) - 1;
        end = skip(texts.data(), from, end, count);
      }
      results.addBytes(texts.data(), from, end);
    }
    return results.build();
  }
}
