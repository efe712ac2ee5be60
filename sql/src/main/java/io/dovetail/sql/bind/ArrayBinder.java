package io.dovetail.sql.bind;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.function.Coercion;
import io.dovetail.core.function.Constants;
import io.dovetail.core.function.Signature;
import io.dovetail.planner.logical.Lists;
import io.dovetail.relational.SortTerm;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Binds what makes arrays and takes them apart, and keeps track of the type of their items. */
record ArrayBinder(Context context) {
  /** {@code ARRAY[...]}. */
  Expr of(List<Expr> items) {
    if (items.isEmpty()) {
      return context.call("array of", items);
    }
    List<Expr> typed = new Signature("ARRAY", items).unified();
    return context.itemTypes().mark(context.call("array of", typed), typed.get(0).type());
  }

  /** A cast to {@code type[]}. */
  Expr declare(Expr array, Type items) {
    return context
        .itemTypes()
        .mark(
            BracedArray.items(array)
                .map(written -> of(Lists.map(written, item -> Coercion.cast(item, items))))
                .orElseGet(() -> Coercion.cast(array, Type.VARCHAR)),
            items);
  }

  Expr item(Expr array, Expr position) {
    return Coercion.cast(
        context.call("item at", array, position),
        context.itemTypes().of(array).orElse(Type.VARCHAR));
  }

  /**
   * Items of no known type are read as the value's type, but a text may equal a number as it is.
   */
  Expr any(Expr value, String operator, Expr written) {
    Expr array = BracedArray.items(written).isPresent() ? declare(written, value.type()) : written;
    boolean asText = value.type().isNumeric() && (operator.equals("=") || operator.equals("<>"));
    Type items = context.itemTypes().of(array).orElse(asText ? Type.VARCHAR : value.type());
    return context.call(
        "any item", value, Literals.text(operator), array, new Literal(items, null));
  }

  /** {@code ||}, which is that of texts unless a side is known to be an array. */
  Expr concatenate(Expr left, Expr right) {
    boolean leftIsArray = context.itemTypes().of(left).isPresent();
    boolean rightIsArray = context.itemTypes().of(right).isPresent();
    if (!leftIsArray && !rightIsArray) {
      return context.call("||", left, right);
    }
    String name =
        (leftIsArray || Constants.isNull(left)) && (rightIsArray || Constants.isNull(right))
            ? "array_cat"
            : leftIsArray ? "array_append" : "array_prepend";
    return typed(name, List.of(left, right), context.call(name, left, right));
  }

  /** The result of a function; as an array, if the function gives one. */
  Expr typed(String function, List<Expr> arguments, Expr result) {
    if (function.equals("string_to_array")) {
      return context.itemTypes().mark(result, Type.VARCHAR);
    }
    if (!Set.of("array_cat", "array_append", "array_prepend").contains(function)
        || arguments.size() != 2
        || result.type() != Type.VARCHAR) {
      return result;
    }
    List<Expr> items = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      if (function.equals(i == 0 ? "array_prepend" : "array_append")) {
        items.add(arguments.get(i));
      } else {
        context
            .itemTypes()
            .of(arguments.get(i))
            .ifPresent(type -> items.add(new ColumnRef(0, type)));
      }
    }
    return items.isEmpty()
        ? result
        : context
            .itemTypes()
            .mark(
                result,
                Coercion.commonType(items)
                    .orElseThrow(
                        () ->
                            new UserException(
                                "an array cannot mix "
                                    + items.get(0).type()
                                    + " and "
                                    + items.get(1).type())));
  }

  /** What sorts as the value should: an array goes item by item, and not as its text. */
  Expr sortKey(Expr value) {
    return context
        .itemTypes()
        .of(value)
        .map(
            items ->
                context.call("array order", value, new Literal(Type.BOOLEAN, items.isNumeric())))
        .orElse(value);
  }

  List<SortTerm> sortKeys(List<SortTerm> order) {
    return SortTerm.map(order, this::sortKey);
  }
}
