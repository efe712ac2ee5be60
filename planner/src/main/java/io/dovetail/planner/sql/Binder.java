package io.dovetail.planner.sql;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Field;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.FunctionLibrary;
import io.dovetail.core.function.Coercion;
import io.dovetail.core.function.Constants;
import io.dovetail.core.function.TypeMismatch;
import io.dovetail.core.function.Untyped;
import io.dovetail.planner.logical.Relation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlSetOperator;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.SqlWithItem;

/** Resolves a query's names and types. It refuses by name whatever it does not know. */
public final class Binder {
  private final Catalog catalog;
  private final FunctionLibrary functions;

  /** What WITH has defined, by lower-case name. */
  private final Map<String, Relation> named;

  public Binder(Catalog catalog, FunctionLibrary functions) {
    this(catalog, functions, Map.of());
  }

  private Binder(Catalog catalog, FunctionLibrary functions, Map<String, Relation> named) {
    this.catalog = catalog;
    this.functions = functions;
    this.named = named;
  }

  public Relation bind(Statement.Query query) {
    Relation result = query(query.tree());
    for (Field field : result.fields()) {
      if (field.type() == Type.TOKENS) {
        throw new UserException(
            field.name()
                + " is a set of tokens, which a result cannot hold; compare it with jaccard");
      }
    }
    return result;
  }

  FunctionLibrary functions() {
    return functions;
  }

  Set<Integer> hidden(Relation.Scan scan) {
    return catalog.hidden(scan.table());
  }

  /** Whether a column has no value, and so fits any type. */
  public boolean isUntyped(Relation relation, int column) {
    if (relation instanceof Relation.Compute compute) {
      Expr value = compute.expressions().get(column);
      return Untyped.is(value)
          || (value instanceof ColumnRef plain
              && compute.input().inputs().size() <= 1
              && isUntyped(compute.input(), plain.index()));
    }
    if (relation instanceof Relation.Aggregate aggregate) {
      return column < aggregate.keys().size() && Untyped.is(aggregate.keys().get(column));
    }
    return relation instanceof Relation.Scan scan
        ? catalog.untyped(scan.table()).contains(column)
        : relation instanceof Relation.Sort sort && isUntyped(sort.input(), column);
  }

  Relation table(String name, String alias) {
    String key = name.toLowerCase(Locale.ROOT);
    Relation defined = named.get(key);
    if (defined != null) {
      return defined;
    }
    List<String> known = catalog.tableNames();
    return new Relation.Scan(
        key,
        alias,
        catalog
            .fields(key)
            .orElseThrow(
                () ->
                    new UserException(
                        "there is no table "
                            + name
                            + "; "
                            + (known.isEmpty()
                                ? ""
                                : "the tables are " + String.join(", ", known) + "; ")
                            + "declare it with -t "
                            + name
                            + "=PATH")));
  }

  Relation query(SqlNode node) {
    return query(node, OrderBy.NONE);
  }

  private Relation query(SqlNode node, OrderBy order) {
    if (node instanceof SqlSelect select) {
      return SelectBinder.bind(select, order, this);
    }
    if (node instanceof SqlWith with) {
      return with(with).query(with.body, order);
    }
    Relation rows =
        switch (node.getKind()) {
          case ORDER_BY -> query(((SqlOrderBy) node).query, OrderBy.of((SqlOrderBy) node));
          case UNION -> union((SqlCall) node);
          case VALUES -> values((SqlCall) node);
          case JOIN ->
              throw new UserException(
                  "an alias for a join in parentheses is not supported; make it a subquery");
          default ->
              throw new UserException(
                  node.getKind().name().replace('_', ' ') + " is not supported");
        };
    Scope columns = Scope.of("", rows.fields());
    return order.apply(
        rows,
        order.keys(
            term -> {
              if (term instanceof SqlIdentifier name) {
                return ((ColumnRef) columns.get(name.names).value()).index();
              }
              return SelectBinder.position(
                  term,
                  rows.fields().size(),
                  "ORDER BY, after UNION or parentheses, takes a column's name or");
            }));
  }

  private Binder with(SqlWith with) {
    Binder inner = this;
    for (SqlNode node : with.withList) {
      SqlWithItem item = (SqlWithItem) node;
      Relation rows = inner.query(item.query);
      List<Field> fields =
          renamed(
              rows.fields(),
              item.columnList == null ? List.of() : item.columnList,
              item.name.toString());
      Map<String, Relation> more = new HashMap<>(inner.named);
      more.put(
          item.name.toString().toLowerCase(Locale.ROOT),
          new Relation.Compute(rows, ColumnRef.all(rows.types()), fields));
      inner = new Binder(catalog, functions, more);
    }
    return inner;
  }

  private Relation union(SqlCall union) {
    List<Relation> inputs = union.getOperandList().stream().map(this::query).toList();
    List<Field> fields =
        commonFields(
            inputs.stream()
                .map(input -> input.fields().stream().map(Field::name).toList())
                .toList(),
            inputs.stream().map(Binder::columnsOf).toList(),
            "UNION");
    Relation all =
        new Relation.Union(
            inputs.stream()
                .<Relation>map(
                    input -> new Relation.Compute(input, castTo(fields, columnsOf(input)), fields))
                .toList());
    return ((SqlSetOperator) union.getOperator()).isAll() ? all : distinct(all);
  }

  /** The columns; a constant NULL as itself, since it fits any type. */
  private static List<Expr> columnsOf(Relation relation) {
    List<Expr> columns = new ArrayList<>(ColumnRef.all(relation.types()));
    for (int i = 0; relation instanceof Relation.Compute compute && i < columns.size(); i++) {
      if (compute.expressions().get(i).equals(Literals.NULL)) {
        columns.set(i, Literals.NULL);
      } else if (Untyped.is(compute.expressions().get(i))) {
        columns.set(i, Untyped.of(columns.get(i)));
      }
    }
    return columns;
  }

  private Relation values(SqlCall values) {
    ExpressionBinder constants = ExpressionBinder.ofRows(functions, Scope.EMPTY, "VALUES");
    List<List<Expr>> rows =
        values.getOperandList().stream()
            .map(row -> ((SqlCall) row).getOperandList().stream().map(constants::bind).toList())
            .toList();
    List<Field> fields =
        commonFields(
            List.of(IntStream.rangeClosed(1, rows.get(0).size()).mapToObj(i -> "c" + i).toList()),
            rows,
            "VALUES");
    return new Relation.Values(
        fields,
        rows.stream()
            .map(row -> castTo(fields, row).stream().map(Constants::evaluate).toList())
            .toList());
  }

  private static List<Field> commonFields(
      List<List<String>> names, List<List<Expr>> rows, String clause) {
    int width = rows.get(0).size();
    if (rows.stream().anyMatch(row -> row.size() != width)) {
      throw new UserException("the parts of " + clause + " must have the same number of columns");
    }
    List<Field> fields = new ArrayList<>();
    for (int i = 0; i < width; i++) {
      int at = i;
      List<Expr> column =
          IntStream.range(0, rows.size())
              .mapToObj(part -> rows.get(part).get(at).remap(unused -> part))
              .toList();
      Type type =
          TypeMismatch.naming(
              part -> names.get(part).get(at),
              () ->
                  Coercion.commonType(column)
                      .orElseThrow(() -> TypeMismatch.mixing(clause, column)));
      fields.add(new Field(names.get(0).get(i), type));
    }
    return fields;
  }

  private static List<Expr> castTo(List<Field> fields, List<Expr> row) {
    return IntStream.range(0, row.size())
        .mapToObj(i -> Coercion.cast(row.get(i), fields.get(i).type()))
        .toList();
  }

  static Relation distinct(Relation input) {
    return new Relation.Aggregate(input, ColumnRef.all(input.types()), List.of(), input.fields());
  }

  /** The fields, of which the first take the given names. */
  static List<Field> renamed(List<Field> fields, List<SqlNode> names, String table) {
    if (names.size() > fields.size()) {
      throw new UserException(
          table + " has " + fields.size() + " columns, but is given " + names.size() + " names");
    }
    return IntStream.range(0, fields.size())
        .mapToObj(
            i ->
                i < names.size()
                    ? new Field(names.get(i).toString(), fields.get(i).type())
                    : fields.get(i))
        .toList();
  }
}
