package io.dovetail.formats.nested;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.EnumFunction;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.function.BoxedRow;
import io.dovetail.core.function.RowFunction;
import io.dovetail.core.function.Signature;
import io.dovetail.core.geometry.Combination;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Functions of arrays, which are JSON text. A name with a space is that of a syntax of SQL. */
enum ArrayFunction implements EnumFunction, RowFunction {
  /** The item at a position, from 1, as text. */
  ITEM_AT,
  /** NULL for an empty array, which has no dimensions. */
  ARRAY_LENGTH,
  ARRAY_CAT,
  ARRAY_TO_STRING,
  STRING_TO_ARRAY;

  static @Nullable Expr resolve(Signature call) {
    return switch (call.name()) {
      case "array of" -> ArrayOf.items(call.arguments());
      case "any item" -> AnyItem.of(call);
      case "array order" -> new Call(ArrayOrder.INSTANCE, Type.VARCHAR, call.arguments());
      case "array zip" -> new Call(ArrayZip.INSTANCE, Type.VARCHAR, call.arguments());
      case "array of series" -> SeriesOf.of(call.get(0), call.get(1), call.get(2));
      case "st_union of array" -> GeometryArray.of(Combination.ST_UNION, call);
      case "st_collect of array" -> GeometryArray.of(Combination.ST_COLLECT, call);
      case "st_makeline of array" -> GeometryArray.of(Combination.ST_MAKELINE, call);
      case "item at" ->
          new Signature("a subscript", call.arguments())
              .bind(ITEM_AT, Type.VARCHAR, 2, Type.VARCHAR, Type.BIGINT);
      case "array_length" -> call.bind(ARRAY_LENGTH, Type.BIGINT, 1, Type.VARCHAR, Type.BIGINT);
      case "array_to_string" ->
          call.bind(ARRAY_TO_STRING, Type.VARCHAR, 2, Type.VARCHAR, Type.VARCHAR, Type.VARCHAR);
      case "string_to_array" ->
          call.bind(STRING_TO_ARRAY, Type.VARCHAR, 2, Type.VARCHAR, Type.VARCHAR);
      case "array_cat", "array_append", "array_prepend" -> concatenation(call);
      default -> null;
    };
  }

  /** A NULL array counts as an empty one, unless both are NULL. */
  private static Expr concatenation(Signature call) {
    call.expect(2);
    Expr first =
        call.name().equals("array_prepend")
            ? ArrayOf.items(List.of(call.get(0)))
            : call.get(0, Type.VARCHAR);
    Expr second =
        call.name().equals("array_append")
            ? ArrayOf.items(List.of(call.get(1)))
            : call.get(1, Type.VARCHAR);
    return new Call(ARRAY_CAT, Type.VARCHAR, List.of(first, second));
  }

  @Override
  public String describe(Call call, List<String> arguments) {
    return this == ITEM_AT
        ? arguments.get(0) + "[" + arguments.get(1) + "]"
        : RowFunction.super.describe(call, arguments);
  }

  @Override
  public Column evaluate(Call call, Block block) {
    if (this != ARRAY_CAT) {
      return RowFunction.super.evaluate(call, block);
    }
    Column first = call.argument(0).evaluate(block);
    Column second = call.argument(1).evaluate(block);
    ColumnBuilder results = new ColumnBuilder(Type.VARCHAR, block.rows());
    for (int row = 0; row < block.rows(); row++) {
      List<@Nullable Node> items = new ArrayList<>(nodes(first.get(row)));
      items.addAll(nodes(second.get(row)));
      results.add(
          first.isNull(row) && second.isNull(row) ? null : JsonNodes.text(new Node.Items(items)));
    }
    return results.build();
  }

  static List<@Nullable Node> nodes(@Nullable Object json) {
    if (json == null) {
      return List.of();
    }
    Node node = JsonFunction.parse((String) json);
    return node instanceof Node.Items array ? array.items() : Collections.singletonList(node);
  }

  @Override
  public @Nullable Object apply(BoxedRow row) {
    String text = (String) row.get(0);
    if (this == STRING_TO_ARRAY) {
      return split(text, (String) row.get(1));
    }
    List<@Nullable String> items = JsonFunction.items(text);
    if (this == ARRAY_TO_STRING) {
      return items.stream()
          .map(item -> item == null && row.size() > 2 ? (String) row.get(2) : item)
          .filter(Objects::nonNull)
          .collect(Collectors.joining((String) row.get(1)));
    }
    long number = row.size() > 1 ? (Long) row.get(1) : 1;
    if (number < 1 || number > items.size()) {
      return null;
    }
    return this == ITEM_AT
        ? items.get((int) number - 1)
        : number == 1 ? (Object) (long) items.size() : null;
  }

  private static String split(String text, String separator) {
    List<@Nullable Node> items = new ArrayList<>();
    for (int from = 0; !text.isEmpty() && from <= text.length(); ) {
      int found = separator.isEmpty() ? -1 : text.indexOf(separator, from);
      items.add(
          new Node.Scalar(
              Node.Kind.QUOTED, text.substring(from, found < 0 ? text.length() : found)));
      from = found < 0 ? text.length() + 1 : found + separator.length();
    }
    return JsonNodes.text(new Node.Items(items));
  }
}
