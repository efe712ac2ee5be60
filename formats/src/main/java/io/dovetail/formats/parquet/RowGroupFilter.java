package io.dovetail.formats.parquet;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Type;
import io.dovetail.core.data.ValueOrder;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Comparison;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.function.Cast;
import io.dovetail.formats.typed.BadValue;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.StringLogicalTypeAnnotation;

/** Decides from a column chunk's least and greatest values that no row of it passes a condition. */
final class RowGroupFilter {
  private RowGroupFilter() {}

  /** The chunks are those of the condition's columns; a nested column has none. */
  static boolean excludes(Expr condition, IntFunction<Optional<ColumnChunkMetaData>> chunks) {
    if (!(condition instanceof Call call && call.function() instanceof Comparison comparison)
        || comparison == Comparison.NOT_EQUAL) {
      return false;
    }
    if (call.argument(0) instanceof Literal && !(call.argument(1) instanceof Literal)) {
      return excludes(comparison.flipped().of(call.argument(1), call.argument(0)), chunks);
    }
    // A cast between numbers, or to a timestamp, keeps the order.
    Expr value = call.argument(0);
    Expr inner =
        value instanceof Call cast
                && cast.function() == Cast.STRICT
                && (cast.type() == Type.DOUBLE
                    || cast.type() == Type.DECIMAL
                    || cast.type().isTimestamp())
                && cast.argument(0).type().storage() != Type.Storage.DOUBLES
                && cast.argument(0).type() != Type.VARCHAR
            ? cast.argument(0)
            : value;
    if (!(inner instanceof ColumnRef column && call.argument(1) instanceof Literal constant)
        || constant.value() == null) {
      return false;
    }
    Optional<Column> bounds =
        chunks.apply(column.index()).flatMap(chunk -> bounds(chunk, column.type()));
    if (bounds.isEmpty()) {
      return false;
    }
    Block block = new Block(2, List.of(bounds.get()));
    Column ends = value.remap(index -> 0).evaluate(block);
    Column wanted = constant.evaluate(block);
    int least = ValueOrder.compare(ends, 0, wanted, 0);
    // Statistics leave out NaN, which is greater than all else.
    int most =
        column.type() == Type.DOUBLE
                && (comparison != Comparison.EQUAL || ((Double) constant.value()).isNaN())
            ? 1
            : ValueOrder.compare(ends, 1, wanted, 0);
    return switch (comparison) {
      case LESS -> least >= 0;
      case LESS_OR_EQUAL -> least > 0;
      case GREATER -> most <= 0;
      case GREATER_OR_EQUAL -> most < 0;
      case EQUAL, NOT_EQUAL -> least > 0 || most < 0;
    };
  }

  private static Optional<Column> bounds(ColumnChunkMetaData chunk, Type type) {
    Statistics<?> statistics = chunk.getStatistics();
    LogicalTypeAnnotation logical = chunk.getPrimitiveType().getLogicalTypeAnnotation();
    boolean ordered =
        switch (chunk.getPrimitiveType().getPrimitiveTypeName()) {
          case BOOLEAN, INT96 -> false;
          case BINARY, FIXED_LEN_BYTE_ARRAY ->
              type.isNumeric()
                  || (type == Type.VARCHAR && logical instanceof StringLogicalTypeAnnotation);
          default -> true;
        };
    if (!ordered || statistics == null || !statistics.hasNonNullValue()) {
      return Optional.empty();
    }
    ColumnBuilder ends = new ColumnBuilder(type, 2);
    try {
      add(statistics.genericGetMin(), chunk, ends);
      add(statistics.genericGetMax(), chunk, ends);
    } catch (BadValue reportedWithItsRow) {
      return Optional.empty();
    }
    Column both = ends.build();
    boolean hasNaN = both.get(1) instanceof Double greatest && greatest.isNaN();
    // Bounds the wrong way round come from a writer that ordered them in another way.
    return hasNaN || ValueOrder.compare(both, 0, both, 1) > 0
        ? Optional.empty()
        : Optional.of(both);
  }

  private static void add(Object end, ColumnChunkMetaData chunk, ColumnBuilder ends) {
    StoredValue value = new StoredValue(chunk.getPrimitiveType(), ends);
    if (end instanceof Binary bytes && ends.type() == Type.VARCHAR) {
      // A shortened bound need not be whole UTF-8.
      ends.addBytes(bytes.getBytes(), 0, bytes.length());
    } else if (end instanceof Binary bytes) {
      value.addBinary(bytes);
    } else if (end instanceof Integer whole) {
      value.addInt(whole);
    } else if (end instanceof Long whole) {
      value.addLong(whole);
    } else {
      value.addDouble(((Number) end).doubleValue());
    }
  }
}
