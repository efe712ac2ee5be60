package io.dovetail.sql.bind;

import io.dovetail.core.UserException;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.function.Untyped;
import io.dovetail.planner.logical.Lists;
import io.dovetail.sql.syntax.Alias;
import java.util.List;
import java.util.stream.IntStream;

/** One column of a query, under its header. */
record Output(String name, ColumnRef column, Typing typing) {
  /** Whether the column's type is its own. */
  enum Typing {
    TYPED,
    /** It comes from a table's column that has no value. */
    UNTYPED,
    /** It is the constant NULL. */
    NULL
  }

  /** What its name stands for. */
  Expr value() {
    return typing == Typing.UNTYPED ? Untyped.of(column) : column;
  }

  /** The value where it meets those of other queries, whose type a NULL takes. */
  Expr operand() {
    return typing == Typing.NULL ? Literals.NULL : value();
  }

  /** The outputs, of which the first take the alias's names. */
  static List<Output> renamed(List<Output> outputs, Alias alias) {
    List<String> names = names(Lists.map(outputs, Output::name), alias);
    return IntStream.range(0, outputs.size())
        .mapToObj(i -> new Output(names.get(i), outputs.get(i).column, outputs.get(i).typing))
        .toList();
  }

  static List<String> names(List<String> own, Alias alias) {
    if (alias.columns().size() > own.size()) {
      throw new UserException(
          alias.table()
              + " has "
              + own.size()
              + " columns, but is given "
              + alias.columns().size()
              + " names");
    }
    return Lists.concat(alias.columns(), own.subList(alias.columns().size(), own.size()));
  }
}
