package io.dovetail.joins.sql.spatial;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.BytesColumn;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.ForeignWkb;
import io.dovetail.core.data.Hex;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.EnumFunction;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.function.Signature;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/**
 * Geometries from and to well-known binary. A binary column is a VARCHAR, of the bytes themselves
 * or of their hexadecimal digits; WKB starts with the byte 0 or 1, which tells the two apart.
 */
enum WkbFunction implements EnumFunction {
  ST_GEOMFROMWKB,
  ST_ASBINARY,
  ST_ASHEXWKB;

  private static final int SHOWN_BYTES = 24;

  /** A file may have said that the column holds geometries, and then they are read already. */
  static Expr geometryOf(Signature call) {
    return call.get(0).type() == Type.GEOMETRY
        ? call.get(0)
        : new Call(ST_GEOMFROMWKB, Type.GEOMETRY, List.of(call.get(0, Type.VARCHAR)));
  }

  @Override
  public Column evaluate(Call call, Block block) {
    BytesColumn source = (BytesColumn) call.argument(0).evaluate(block);
    ColumnBuilder results = new ColumnBuilder(call.type(), block.rows());
    Hex digits = this == ST_ASBINARY ? Hex.LOWER : Hex.UPPER;
    for (int row = 0; row < block.rows(); row++) {
      if (source.isNull(row)) {
        results.addNull();
      } else if (this == ST_GEOMFROMWKB) {
        read(source.data(), source.start(row), source.end(row), results);
      } else {
        digits.add(source.data(), source.start(row), source.end(row), results);
      }
    }
    return results.build();
  }

  private static void read(byte[] text, int from, int to, ColumnBuilder results) {
    boolean raw = from < to && (text[from] & ~1) == 0;
    // PostgreSQL writes a bytea as \x and its digits.
    int digits = to - from >= 2 && text[from] == '\\' && text[from + 1] == 'x' ? from + 2 : from;
    try {
      ForeignWkb.add(
          raw ? Arrays.copyOfRange(text, from, to) : Hex.parse(text, digits, to), results);
    } catch (IllegalArgumentException e) {
      int end = Math.min(to, from + (raw ? SHOWN_BYTES : 2 * SHOWN_BYTES));
      throw new UserException(
          "ST_GeomFromWKB cannot read '%s%s': %s; it takes a binary column or hexadecimal text"
              .formatted(
                  raw
                      ? HexFormat.of().formatHex(text, from, end)
                      : new String(text, from, end - from, StandardCharsets.UTF_8)
                          .replaceAll("\\p{Cntrl}", "?"),
                  end < to ? "..." : "",
                  e.getMessage()),
          e);
    }
  }
}
