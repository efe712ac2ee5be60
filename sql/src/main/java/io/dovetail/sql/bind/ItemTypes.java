package io.dovetail.sql.bind;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.function.Coercion;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;

/**
 * The type of an array's items, where it is known. An array is JSON text to all but the binder, and
 * may equal a text that is none; so expressions go by identity here.
 */
final class ItemTypes {
  private final IdentityHashMap<Expr, Type> types = new IdentityHashMap<>();

  Optional<Type> of(Expr array) {
    return Optional.ofNullable(types.get(array));
  }

  /** An equal expression that is known as an array of the type. */
  Expr mark(Expr array, Type items) {
    Expr copy =
        array instanceof Literal literal
            ? new Literal(literal.type(), literal.value())
            : array.remap(id -> id);
    types.put(copy, items);
    return copy;
  }

  /** A new column, with the items of the value that it holds. */
  ColumnRef like(Expr value, ColumnRef column) {
    return of(value).map(items -> (ColumnRef) mark(column, items)).orElse(column);
  }

  /** A value that is one of the choices, with the type of items that those have in common. */
  Expr oneOf(List<Expr> choices, Expr value) {
    List<Expr> items =
        choices.stream()
            .flatMap(choice -> of(choice).stream())
            .distinct()
            .<Expr>map(type -> new ColumnRef(0, type))
            .toList();
    return Coercion.commonType(items)
        .filter(unused -> value.type() == Type.VARCHAR)
        .map(type -> mark(value, type))
        .orElse(value);
  }
}
