package io.dovetail.formats.nested;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Type;
import io.dovetail.core.data.ValueText;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.ScalarFunction;
import io.dovetail.core.function.Coercion;
import io.dovetail.core.function.StandardFunctions;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The array from a first value to a last. Each item is the one before plus the step, so months go
 * as in PostgreSQL.
 *
 * @param next reads an item as column 0, and a step that is no constant as column 2
 * @param rises whether column 1 is greater than column 0
 */
record SeriesOf(Expr next, Expr rises) implements ScalarFunction {
  private static final int MOST_ITEMS = 1_000_000;

  /** The ends have one type. A constant step is kept apart, as one of months has no value. */
  static Expr of(Expr first, Expr last, Expr step) {
    boolean constant = step.columns().isEmpty();
    Expr item = new ColumnRef(0, first.type());
    Expr next = operator("+", item, constant ? step : new ColumnRef(2, step.type()));
    return new Call(
        new SeriesOf(
            Coercion.cast(next, first.type()), operator("<", item, new ColumnRef(1, first.type()))),
        Type.VARCHAR,
        constant ? List.of(first, last) : List.of(first, last, step));
  }

  private static Expr operator(String name, Expr left, Expr right) {
    return StandardFunctions.LIBRARY.resolve(name, List.of(left, right)).orElseThrow();
  }

  @Override
  public String sqlName() {
    return "generate_series";
  }

  @Override
  public Column evaluate(Call call, Block block) {
    Block arguments =
        new Block(
            block.rows(),
            call.arguments().stream().map(argument -> argument.evaluate(block)).toList());
    ColumnBuilder results = new ColumnBuilder(Type.VARCHAR, block.rows());
    for (int row = 0; row < block.rows(); row++) {
      results.add(
          JsonNodes.text(new Node.Items(items(arguments.gather(new int[] {row}, 0, 1).columns()))));
    }
    return results.build();
  }

  private List<@Nullable Node> items(List<Column> arguments) {
    List<@Nullable Node> items = new ArrayList<>();
    Column item = arguments.get(0);
    Column last = arguments.get(1);
    Column second = after(item, arguments);
    if (second.isNull(0) || last.isNull(0)) {
      return items;
    }
    boolean upwards = isLess(item, second);
    if (!upwards && !isLess(second, item)) {
      throw new UserException("the step of generate_series cannot be 0");
    }
    while (!(upwards ? isLess(last, item) : isLess(item, last))) {
      if (items.size() == MOST_ITEMS) {
        throw new UserException(
            "this generate_series can give at most a million values; compute them from one series of whole numbers");
      }
      items.add(
          new Node.Scalar(Node.Kind.QUOTED, ValueText.of(Objects.requireNonNull(item.get(0)))));
      item = after(item, arguments);
    }
    return items;
  }

  private Column after(Column item, List<Column> arguments) {
    List<Column> read = new ArrayList<>(arguments);
    read.set(0, item);
    return next.evaluate(new Block(1, read));
  }

  private boolean isLess(Column one, Column other) {
    return Objects.equals(rises.evaluate(new Block(1, List.of(one, other))).get(0), true);
  }
}
