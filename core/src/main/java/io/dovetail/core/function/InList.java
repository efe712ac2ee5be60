package io.dovetail.core.function;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BytesColumn;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.data.Type;
import io.dovetail.core.data.ValueOrder;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Expr;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * {@code value IN (literals)}; the literals are the call's other arguments.
 *
 * @param hashes of the literals; for values of eight bytes, equal hashes mean equal values
 * @param values the literals, to confirm a match of longer values
 */
public record InList(LongOpenHashSet hashes, Set<Object> values, boolean hasNull) implements Infix {
  static Call of(List<Expr> arguments) {
    Type type = arguments.get(0).type();
    List<Object> literals = new ArrayList<>();
    for (Expr argument : arguments.subList(1, arguments.size())) {
      Object value = Constants.valueOf(argument);
      if (value != null) {
        literals.add(canonical(value));
      }
    }
    long[] hashes = ValueOrder.hashRows(List.of(Column.of(type, literals)), literals.size());
    boolean hasNull = literals.size() < arguments.size() - 1;
    InList function = new InList(new LongOpenHashSet(hashes), new HashSet<>(literals), hasNull);
    return new Call(function, Type.BOOLEAN, arguments);
  }

  private static Object canonical(Object value) {
    return value instanceof BigDecimal number ? number.stripTrailingZeros() : value;
  }

  @Override
  public String sqlName() {
    return "in";
  }

  @Override
  public Precedence precedence() {
    return Precedence.PREDICATE;
  }

  @Override
  public boolean takesAnyValue() {
    return true;
  }

  @Override
  public Column evaluate(Call call, Block block) {
    Column column = call.argument(0).evaluate(block);
    int rows = block.rows();
    boolean exact = !(column instanceof BytesColumn);
    long[] results = ValueOrder.hashRows(List.of(column), rows);
    for (int row = 0; row < rows; row++) {
      boolean found =
          !column.isNull(row)
              && hashes.contains(results[row])
              && (exact || values.contains(canonical(requireNonNull(column.get(row)))));
      results[row] = found ? 1 : 0;
    }
    if (!hasNull) {
      return new LongColumn(Type.BOOLEAN, results, rows, column.nulls());
    }
    boolean[] unknown = new boolean[rows];
    for (int row = 0; row < rows; row++) {
      unknown[row] = results[row] == 0;
    }
    return new LongColumn(Type.BOOLEAN, results, rows, unknown);
  }

  @Override
  public String describe(Call call, List<String> arguments) {
    String list = String.join(", ", arguments.subList(1, arguments.size()));
    return precedence().operand(call, arguments, 0) + " IN (" + list + ")";
  }
}
