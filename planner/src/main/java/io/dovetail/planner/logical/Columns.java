package io.dovetail.planner.logical;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.relational.aggregate.AggregateCall;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Gives out the ids of one query's columns, and keeps what plans and messages call them. */
public final class Columns {
  private final List<String> names = new ArrayList<>();

  /** A new column. Names need not differ; that of a table's column reads {@code alias.name}. */
  public ColumnRef create(String name, Type type) {
    names.add(name);
    return new ColumnRef(names.size() - 1, type);
  }

  /** A new column that is named after the value that it will hold. */
  public ColumnRef like(Expr value) {
    return create(describe(value), value.type());
  }

  public Defined<Expr> define(Expr value) {
    return new Defined<>(like(value), value);
  }

  public Defined<AggregateCall> define(AggregateCall call) {
    return new Defined<>(create(call.describe(this::name), call.type()), call);
  }

  public String name(int id) {
    return names.get(id);
  }

  public String describe(Expr expr) {
    return expr.describe(this::name);
  }

  public String describe(List<? extends Expr> expressions, String separator) {
    return expressions.stream().map(this::describe).collect(Collectors.joining(separator));
  }

  /** One that goes on from here by itself. */
  public Columns copy() {
    Columns copy = new Columns();
    copy.names.addAll(names);
    return copy;
  }

  /** Each once, in the order in which they are read. */
  public static List<ColumnRef> readBy(Collection<? extends Expr> expressions) {
    Set<ColumnRef> read = new LinkedHashSet<>();
    expressions.forEach(expr -> collect(expr, read));
    return List.copyOf(read);
  }

  private static void collect(Expr expr, Set<ColumnRef> read) {
    if (expr instanceof ColumnRef column) {
      read.add(column);
    } else if (expr instanceof Call call) {
      call.arguments().forEach(argument -> collect(argument, read));
    }
  }
}
