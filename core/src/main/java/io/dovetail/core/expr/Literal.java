package io.dovetail.core.expr;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BytesColumn;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.Type;
import io.dovetail.core.data.ValueText;
import java.util.BitSet;
import java.util.Collections;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A constant, boxed as {@link Type} says. */
public record Literal(Type type, @Nullable Object value) implements Expr {
  public static final Literal TRUE = new Literal(Type.BOOLEAN, true);

  @Override
  public Column evaluate(Block block) {
    Column single = Column.of(type, Collections.singletonList(value));
    int[] zeros = new int[block.rows()];
    return value != null && single instanceof BytesColumn dictionary && !type.isSpatial()
        ? new BytesColumn(new BytesColumn.Coding(dictionary, zeros), zeros.length, null)
        : single.gather(zeros, 0, zeros.length);
  }

  @Override
  public Expr substitute(Function<ColumnRef, Expr> replacement) {
    return this;
  }

  @Override
  public BitSet columns() {
    return new BitSet();
  }

  @Override
  public String describe(IntFunction<String> columnNames) {
    if (value == null) {
      return "NULL";
    }
    String text = ValueText.of(value);
    return type.isNumeric() || type == Type.BOOLEAN ? text : "'" + text.replace("'", "''") + "'";
  }

  /** JTS's own equality overlooks Z and M. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Literal that
        && type == that.type
        && Objects.equals(value, that.value)
        && (!type.isSpatial()
            || value == null
            || that.value == null
            || ValueText.of(value).equals(ValueText.of(that.value)));
  }

  @Override
  public int hashCode() {
    return Objects.hash(type, value);
  }
}
