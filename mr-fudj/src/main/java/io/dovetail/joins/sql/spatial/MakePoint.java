package io.dovetail.joins.sql.spatial;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BytesColumn;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.DoubleColumn;
import io.dovetail.core.data.Ordinates;
import io.dovetail.core.data.Type;
import io.dovetail.core.data.Wkb;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Nulls;
import io.dovetail.core.expr.ScalarFunction;
import io.dovetail.core.function.Signature;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** {@code ST_Point(x, y)}, and its kin with Z and M. */
enum MakePoint implements ScalarFunction {
  INSTANCE(Ordinates.XY),
  WITH_Z(Ordinates.XYZ),
  WITH_M(Ordinates.XYM),
  WITH_ZM(Ordinates.XYZM);

  private static final int HEADER_BYTES = 5;

  private final Ordinates ordinates;

  MakePoint(Ordinates ordinates) {
    this.ordinates = ordinates;
  }

  @Override
  public String sqlName() {
    return "st_point" + ordinates.tag().toLowerCase(Locale.ROOT);
  }

  /** {@code ST_MakePoint}, whose third argument is Z and whose fourth is M. */
  static Expr byCount(Signature call) {
    call.expect(2, 4);
    return (call.size() == 2 ? INSTANCE : call.size() == 3 ? WITH_Z : WITH_ZM).bind(call);
  }

  /** An argument after the ordinates is an SRID. */
  Expr bind(Signature call) {
    int count = ordinates.count();
    call.expect(count, count + 1);
    List<Expr> values = IntStream.range(0, count).mapToObj(i -> call.get(i, Type.DOUBLE)).toList();
    return SpatialFunctions.withSrid(new Call(this, Type.GEOMETRY, values), call, count);
  }

  @Override
  public Column evaluate(Call call, Block block) {
    List<Column> columns = call.arguments().stream().map(value -> value.evaluate(block)).toList();
    int rows = block.rows();
    int size = HEADER_BYTES + columns.size() * Double.BYTES;
    ByteBuffer wkb =
        ByteBuffer.allocate(Math.multiplyExact(rows, size)).order(ByteOrder.LITTLE_ENDIAN);
    int code = ordinates.code(Wkb.POINT);
    int[] offsets = new int[rows + 1];
    for (int row = 0; row < rows; row++) {
      wkb.put(offsets[row], (byte) 1).putInt(offsets[row] + 1, code);
      offsets[row + 1] = offsets[row] + size;
    }
    for (int i = 0; i < columns.size(); i++) {
      double[] values = ((DoubleColumn) columns.get(i)).values();
      for (int row = 0; row < rows; row++) {
        wkb.putDouble(offsets[row] + HEADER_BYTES + i * Double.BYTES, values[row]);
      }
    }
    return new BytesColumn(Type.GEOMETRY, wkb.array(), offsets, rows, Nulls.inAny(columns, rows));
  }
}
