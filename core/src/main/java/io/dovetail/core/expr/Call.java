package io.dovetail.core.expr;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BytesColumn;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.data.Type;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A function or operator over arguments that already have the types it takes. */
public record Call(ScalarFunction function, Type type, List<Expr> arguments) implements Expr {
  public Call {
    arguments = List.copyOf(arguments);
  }

  public Expr argument(int index) {
    return arguments.get(index);
  }

  @Override
  public Column evaluate(Block block) {
    if (function.takesAnyValue()
        && argument(0) instanceof ColumnRef first
        && block.column(first.index()) instanceof BytesColumn values
        && values.coding() != null
        && values.coding().dictionary().size() < block.rows()
        && arguments.stream().skip(1).allMatch(Literal.class::isInstance)) {
      return byDictionary(values.coding(), values.nulls(), block.rows());
    }
    return function.evaluate(this, block);
  }

  /** Evaluates a test once for each distinct value. */
  private Column byDictionary(BytesColumn.Coding coding, boolean @Nullable [] nulls, int rows) {
    BytesColumn entries = coding.dictionary();
    LongColumn verdicts =
        (LongColumn)
            remap(column -> 0)
                .evaluate(new Block(entries.size(), List.of(entries)))
                .gather(coding.codes(), 0, rows);
    Column masked = new LongColumn(type, verdicts.values(), rows, nulls);
    return new LongColumn(
        type, verdicts.values(), rows, Nulls.inAny(List.of(verdicts, masked), rows));
  }

  @Override
  public Expr substitute(Function<ColumnRef, Expr> replacement) {
    return new Call(
        function,
        type,
        arguments.stream().map(argument -> argument.substitute(replacement)).toList());
  }

  @Override
  public BitSet columns() {
    BitSet columns = new BitSet();
    arguments.forEach(argument -> columns.or(argument.columns()));
    return columns;
  }

  @Override
  public String describe(IntFunction<String> columnNames) {
    return function.describe(
        this, arguments.stream().map(argument -> argument.describe(columnNames)).toList());
  }
}
