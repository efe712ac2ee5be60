package io.dovetail.core.function;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BytesColumn;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Nulls;
import java.util.List;
import java.util.Locale;

/** Joins texts end to end. */
enum Concatenation implements Infix {
  /** NULL if any part is. */
  OPERATOR,
  /** Skips NULLs. */
  CONCAT,
  /** Skips NULLs, and puts its first argument between the others. */
  CONCAT_WS;

  @Override
  public String sqlName() {
    return this == OPERATOR ? "||" : name().toLowerCase(Locale.ROOT);
  }

  @Override
  public Precedence precedence() {
    return this == OPERATOR ? Precedence.CONCATENATION : Precedence.ATOM;
  }

  @Override
  public Column evaluate(Call call, Block block) {
    List<Column> columns = call.arguments().stream().map(arg -> arg.evaluate(block)).toList();
    int rows = block.rows();
    boolean[] nulls =
        switch (this) {
          case OPERATOR -> Nulls.inAny(columns, rows);
          case CONCAT -> null;
          case CONCAT_WS -> columns.get(0).nulls();
        };
    List<Column> parts = this == CONCAT_WS ? columns.subList(1, columns.size()) : columns;
    long bound = this == CONCAT_WS ? size(columns.get(0)) * parts.size() : 0;
    for (Column part : parts) {
      bound += size(part);
    }
    byte[] data = new byte[Math.toIntExact(bound)];
    int[] offsets = new int[rows + 1];
    int end = 0;
    for (int row = 0; row < rows; row++) {
      boolean separate = false;
      for (int i = 0; i < parts.size() && (nulls == null || !nulls[row]); i++) {
        if (!parts.get(i).isNull(row)) {
          end = separate ? append(columns.get(0), row, data, end) : end;
          end = append(parts.get(i), row, data, end);
          separate = this == CONCAT_WS;
        }
      }
      offsets[row + 1] = end;
    }
    return new BytesColumn(Type.VARCHAR, data, offsets, rows, nulls);
  }

  private static long size(Column column) {
    return Math.toIntExact(((BytesColumn) column).length());
  }

  private static int append(Column column, int row, byte[] data, int end) {
    BytesColumn text = (BytesColumn) column;
    System.arraycopy(text.data(), text.start(row), data, end, text.length(row));
    return end + text.length(row);
  }

  @Override
  public String describe(Call call, List<String> arguments) {
    return this == OPERATOR
        ? Infix.super.describe(call, arguments)
        : sqlName() + "(" + String.join(", ", arguments) + ")";
  }
}
