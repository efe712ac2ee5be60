package io.dovetail.sql.bind;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.function.Coercion;
import io.dovetail.core.function.TypeMismatch;
import io.dovetail.relational.SortTerm;
import io.dovetail.relational.window.Frame;
import io.dovetail.sql.syntax.Expression;
import io.dovetail.sql.syntax.WindowSpec.Edge;
import io.dovetail.sql.syntax.WindowSpec.Extent;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Binds a window's frame. */
record FrameBinder(ExpressionBinder expressions) {
  private static final Literal SOME_DAY = Literals.text("2000-01-01");

  /** A frame, and the window's order, whose key a RANGE may have widened. */
  record Framed(Frame frame, List<SortTerm> order) {}

  Framed bind(@Nullable Extent written, List<SortTerm> order) {
    if (written == null) {
      return new Framed(Frame.DEFAULT, order);
    }
    if (written.unit() == Frame.Unit.GROUPS && order.isEmpty()) {
      throw new UserException("a frame of GROUPS needs an ORDER BY");
    }
    if (written.unit() != Frame.Unit.RANGE
        || (written.start().offset() == null && written.end().offset() == null)) {
      return new Framed(
          new Frame(
              written.unit(),
              counted(written.start()),
              counted(written.end()),
              written.exclusion()),
          order);
    }
    if (order.size() != 1) {
      throw new UserException("a RANGE with an offset needs an ORDER BY of exactly one value");
    }
    SortTerm key = order.get(0).map(this::unwrapped);
    List<Expr> all =
        Stream.of(
                key.value(), moved(key, written.start()).value(), moved(key, written.end()).value())
            .filter(Objects::nonNull)
            .toList();
    Type type = Coercion.commonType(all).orElseThrow(() -> TypeMismatch.mixing("RANGE", all));
    UnaryOperator<Expr> widen = value -> Coercion.cast(value, type);
    SortTerm wide = key.map(widen);
    return new Framed(
        new Frame(
            Frame.Unit.RANGE,
            moved(wide, written.start()),
            moved(wide, written.end()),
            written.exclusion()),
        List.of(wide));
  }

  private Frame.Bound counted(Edge edge) {
    return new Frame.Bound(
        edge.kind(),
        edge.offset() == null
            ? null
            : Literals.number(
                Literals.count(expressions.bind(edge.offset()), "a frame of ROWS or GROUPS")));
  }

  /** A TIME would wrap at midnight when it is moved, so it is put on a day. */
  private Expr unwrapped(Expr key) {
    if (key.type() != Type.TIME) {
      return key;
    }
    Context context = expressions.context();
    Literal unit = Literals.text("microsecond");
    return context.call(
        "timestampadd",
        unit,
        context.call(
            "timestampdiff", unit, Coercion.cast(Literals.text("00:00:00"), Type.TIME), key),
        Coercion.cast(SOME_DAY, Type.TIMESTAMP));
  }

  private Frame.Bound moved(SortTerm key, Edge edge) {
    Expression offset =
        edge.offset() instanceof Expression.Constant quoted
                && quoted.kind() == Expression.Constant.Kind.STRING
                && !key.value().type().isNumeric()
            ? new Expression.Interval(quoted.text(), quoted.place())
            : edge.offset();
    if (offset == null) {
      return new Frame.Bound(edge.kind(), null);
    }
    Expr moved =
        expressions.shift(
            key.value(),
            (edge.kind() == Frame.Kind.FOLLOWING) == key.descending() ? "-" : "+",
            offset);
    // A sample of the key's type shows the offset's sign, whatever its type is.
    Expr sample =
        Coercion.cast(
            moved.type().isNumeric()
                ? Literals.number(0)
                : moved.type().isInterval() ? Literals.text("0 seconds") : SOME_DAY,
            moved.type());
    if (!expressions
        .context()
        .call(">=", expressions.shift(sample, "+", offset), sample)
        .equals(Literal.TRUE)) {
      throw new UserException(
          "the offset of a RANGE must be a constant that is neither negative nor NULL");
    }
    return new Frame.Bound(edge.kind(), moved);
  }
}
