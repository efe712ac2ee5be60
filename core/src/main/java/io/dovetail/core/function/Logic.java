package io.dovetail.core.function;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.EnumFunction;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.expr.Selection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Three-valued logic. AND and OR take any number of arguments, and evaluate each only for the rows
 * that those before it left undecided.
 */
public enum Logic implements EnumFunction, Infix {
  AND,
  OR,
  NOT;

  /** The call over BOOLEAN arguments. AND of none is TRUE, OR of none FALSE; of one, that one. */
  public Expr of(List<Expr> arguments) {
    if (this == NOT) {
      return new Call(this, Type.BOOLEAN, arguments);
    }
    List<Expr> flat = new ArrayList<>();
    arguments.forEach(argument -> flat.addAll(operands(argument)));
    return switch (flat.size()) {
      case 0 -> new Literal(Type.BOOLEAN, this == AND);
      case 1 -> flat.get(0);
      default -> new Call(this, Type.BOOLEAN, flat);
    };
  }

  /** Conditions that, taken together and in order, say what this one says. TRUE gives none. */
  public static List<Expr> conjuncts(Expr condition) {
    return Conjuncts.of(condition);
  }

  /** The operands of nested calls of this operator; of any other expression, itself. */
  List<Expr> operands(Expr expr) {
    if (expr instanceof Call call && call.function() == this) {
      List<Expr> flat = new ArrayList<>();
      call.arguments().forEach(argument -> flat.addAll(operands(argument)));
      return flat;
    }
    return List.of(expr);
  }

  @Override
  public Precedence precedence() {
    return switch (this) {
      case AND -> Precedence.AND;
      case OR -> Precedence.OR;
      case NOT -> Precedence.NOT;
    };
  }

  @Override
  public Column evaluate(Call call, Block block) {
    int rows = block.rows();
    long[] results = new long[rows];
    if (this == NOT) {
      LongColumn operand = (LongColumn) call.argument(0).evaluate(block);
      long[] values = operand.values();
      for (int row = 0; row < rows; row++) {
        results[row] = values[row] ^ 1;
      }
      return new LongColumn(Type.BOOLEAN, results, rows, operand.nulls());
    }
    long decisive = this == OR ? 1 : 0;
    boolean[] unknown = null;
    int[] undecided = new int[rows];
    Arrays.setAll(undecided, row -> row);
    int count = rows;
    for (int next = 0; next < call.arguments().size() && count > 0; next++) {
      LongColumn operand =
          (LongColumn) Selection.evaluate(call.argument(next), block, undecided, count);
      long[] values = operand.values();
      if (unknown == null && operand.nulls() != null) {
        unknown = new boolean[rows];
      }
      int kept = 0;
      for (int i = 0; i < count; i++) {
        int row = undecided[i];
        boolean isNull = operand.isNull(i);
        boolean open = isNull || values[i] != decisive;
        if (unknown != null) {
          unknown[row] = open && (isNull || unknown[row]);
        }
        results[row] = values[i];
        undecided[kept] = row;
        kept += open ? 1 : 0;
      }
      count = kept;
    }
    return new LongColumn(Type.BOOLEAN, results, rows, unknown);
  }

  @Override
  public String describe(Call call, List<String> arguments) {
    return this == NOT
        ? "NOT " + Precedence.NOT.operand(call, arguments, 0)
        : precedence().join(name(), call, arguments);
  }
}
