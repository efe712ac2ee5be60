package io.dovetail.relational.aggregate;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.expr.Selection;
import io.dovetail.core.flow.Project;
import io.dovetail.relational.SortTerm;
import io.dovetail.relational.sort.SortKey;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a call must see one by one, because they first lose their duplicates or are sorted.
 * They travel and spill as rows of the keys and {@code values}, never as a set in a state. Calls
 * with equal feeds share one.
 *
 * @param values the call's first argument, then all else that it reads but for literals
 * @param skipsNulls whether rows with a NULL first value are left out
 * @param holistic whether its calls need each group's rows in one piece
 */
record Feed(
    List<Expr> values,
    @Nullable Expr filter,
    boolean skipsNulls,
    boolean distinct,
    List<SortTerm> order,
    boolean holistic)
    implements Serializable {
  static boolean isNeededBy(AggregateCall call) {
    return isDistinct(call) || !orderOf(call).isEmpty();
  }

  static Feed of(AggregateCall call) {
    List<SortTerm> order = orderOf(call);
    Stream<Expr> others =
        Stream.concat(call.arguments().stream(), SortTerm.values(order).stream())
            .filter(value -> !(value instanceof Literal));
    List<Expr> values =
        Stream.concat(Stream.of(call.arguments().get(0)), others).distinct().toList();
    return new Feed(
        values,
        call.filter(),
        call.function() != AggregateFunction.ARRAY_AGG,
        isDistinct(call),
        order,
        call.function().isHolistic());
  }

  List<Type> types() {
    return values.stream().map(Expr::type).toList();
  }

  /** Passes on its rows of the input, if there are any: the keys, then the values. */
  void send(List<Column> keys, Block input, BlockSink sink) throws IOException {
    List<Column> columns = new ArrayList<>(keys);
    int count = input.rows();
    if (filter == null) {
      values.forEach(value -> columns.add(value.evaluate(input)));
    } else {
      int[] rows = Selection.passing(List.of(filter), input);
      count = rows.length;
      if (count == 0) {
        return;
      }
      columns.replaceAll(key -> key.gather(rows, 0, rows.length));
      values.forEach(value -> columns.add(Selection.evaluate(value, input, rows, rows.length)));
    }
    Block block = new Block(count, columns);
    Column first = columns.get(keys.size());
    if (skipsNulls && first.nulls() != null) {
      PartialLayout.send(block, row -> !first.isNull(row), sink);
    } else {
      sink.accept(block);
    }
  }

  /** The grouping of its rows whose groups are the distinct ones. */
  Grouping distinctRows(List<Type> keys) {
    return new Grouping(
        ColumnRef.all(Stream.concat(keys.stream(), types().stream()).toList()), List.of());
  }

  /** Computes the arguments of one of its calls from its rows. */
  Project argumentsOf(AggregateCall call, int keys) {
    return new Project(
        call.arguments().stream()
            .map(
                argument ->
                    values.contains(argument)
                        ? new ColumnRef(keys + values.indexOf(argument), argument.type())
                        : argument)
            .toList());
  }

  /** How to sort its rows. */
  List<SortKey> sortKeys(int keys) {
    return Stream.concat(
            IntStream.range(0, holistic ? keys : 0).mapToObj(key -> new SortKey(key, false, false)),
            order.stream()
                .map(
                    term ->
                        new SortKey(
                            keys + values.indexOf(term.value()),
                            term.descending(),
                            term.nullsFirst())))
        .toList();
  }

  private static boolean isDistinct(AggregateCall call) {
    return call.distinct() && call.function().heedsDuplicates();
  }

  private static List<SortTerm> orderOf(AggregateCall call) {
    if (call.function().isHolistic()) {
      boolean descending = !call.order().isEmpty() && call.order().get(0).descending();
      return List.of(new SortTerm(call.arguments().get(0), descending, false));
    }
    if (!call.function().heedsOrder()) {
      return List.of();
    }
    if (call.order().isEmpty() && isDistinct(call)) {
      // Not promised by SQL, but PostgreSQL's users count on it.
      return List.of(new SortTerm(call.arguments().get(0), false, false));
    }
    return call.order().stream().filter(term -> !(term.value() instanceof Literal)).toList();
  }
}
