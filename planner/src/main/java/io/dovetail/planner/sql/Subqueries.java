package io.dovetail.planner.sql;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Field;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.function.Untyped;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.recognise.EqualKeys;
import io.dovetail.planner.recognise.Sides;
import io.dovetail.relational.aggregate.AggregateCall;
import io.dovetail.relational.aggregate.AggregateFunction;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a FROM and its WHERE, to which each subquery in an expression adds columns: EXISTS
 * becomes a join that marks the rows with a partner.
 */
final class Subqueries {
  /** While a subquery is bound, the columns of the query around it are numbered from here. */
  private static final int OUTER = 1 << 18;

  private final Binder binder;
  private final Scope scope;
  private final Scope outer;
  private final List<Expr> correlation = new ArrayList<>();
  private Relation rows;

  /**
   * What a subquery reads, its conditions on the outer row, and its one value if it is asked for.
   */
  private record Bound(Relation rows, List<Expr> correlation, List<Expr> values) {}

  Subqueries(SqlSelect select, Binder binder) {
    this(select, binder, Scope.EMPTY);
  }

  private Subqueries(SqlSelect select, Binder binder, Scope outer) {
    From from = From.of(select.getFrom(), binder);
    this.binder = binder;
    this.scope = from.scope();
    this.outer = outer;
    SqlNode where = select.getWhere();
    List<SqlNode> conjuncts =
        where == null
            ? List.of()
            : where.getKind() == SqlKind.AND
                ? ExpressionBinder.chain((SqlCall) where)
                : List.of(where);
    // Plain conditions first, so that the subqueries meet only the rows that pass them.
    this.rows = from.rows(own(conjuncts.stream().filter(conjunct -> !hasSubquery(conjunct))));
    List<Expr> rest = own(conjuncts.stream().filter(Subqueries::hasSubquery));
    this.rows = new Relation.Join(List.of(rows), rest);
  }

  Scope scope() {
    return scope;
  }

  Relation rows() {
    return rows;
  }

  /** The value of EXISTS, of IN with a subquery, or of a subquery by itself. */
  Expr bind(SqlCall call, ExpressionBinder around) {
    if (call.getKind() == SqlKind.EXISTS) {
      Bound bound = subquery(call.operand(0), false);
      return bound.correlation().isEmpty()
          ? around.call(
              ">", counts(bound.rows(), Literal.TRUE).get(0), new Literal(Type.BIGINT, 0L))
          : mark(bound.rows(), bound.correlation());
    }
    if (call.getKind() != SqlKind.IN && call.getKind() != SqlKind.NOT_IN) {
      return single(uncorrelated(call));
    }
    Expr value = around.bind(call.operand(0));
    Bound bound = subquery(call.operand(1), true);
    Expr found = found(value, bound);
    return around.call(
        "case",
        found,
        Literal.TRUE,
        unknown(bound, value, around),
        new Literal(Type.BOOLEAN, null),
        new Literal(Type.BOOLEAN, false));
  }

  /** Whether IN compared with a NULL, and so is unknown where it found nothing. */
  private Expr unknown(Bound bound, Expr value, ExpressionBinder around) {
    Expr candidate = bound.values().get(0);
    if (!bound.correlation().isEmpty() || candidate.columns().length() > OUTER) {
      return mark(
          bound.rows(),
          with(
              bound.correlation(),
              around.call(
                  "or",
                  around.call("is null", value.remap(column -> column + OUTER)),
                  around.call("is null", candidate))));
    }
    List<Expr> counts = counts(bound.rows(), candidate);
    return around.call(
        "or",
        around.call(">", counts.get(0), counts.get(1)),
        around.call(
            "and",
            around.call("is null", value),
            around.call(">", counts.get(0), new Literal(Type.BIGINT, 0L))));
  }

  private List<Expr> own(Stream<SqlNode> conjuncts) {
    List<Expr> own = new ArrayList<>();
    for (SqlNode conjunct : conjuncts.toList()) {
      // As a whole condition, IN drops a row whether it is false or unknown.
      List<Expr> bound =
          conjunct.getKind() == SqlKind.IN && ((SqlCall) conjunct).operand(1).isA(SqlKind.QUERY)
              ? List.of(
                  found(
                      expressions("WHERE").bind(((SqlCall) conjunct).operand(0)),
                      subquery(((SqlCall) conjunct).operand(1), true)))
              : expressions("WHERE").conditions(conjunct, "WHERE");
      bound.forEach(
          condition -> (condition.columns().length() > OUTER ? correlation : own).add(condition));
    }
    return own;
  }

  private Expr found(Expr value, Bound bound) {
    if (value.columns().length() > OUTER) {
      throw new UserException(
          "a subquery can refer to the query directly around it, but not further out");
    }

    return mark(
        bound.rows(),
        with(
            bound.correlation(),
            expressions("WHERE")
                .call("=", value.remap(column -> column + OUTER), bound.values().get(0))));
  }

  private ExpressionBinder expressions(String clause) {
    return ExpressionBinder.ofRows(binder.functions(), this::column, clause)
        .withSubqueries(this::bind);
  }

  private Expr column(List<String> name) {
    return (scope.knows(name) || !outer.knows(name) ? scope : outer).get(name).value();
  }

  private Bound subquery(SqlNode node, boolean valued) {
    if (node instanceof SqlSelect select
        && select.getGroup() == null
        && select.getHaving() == null
        && select.getSelectList().stream()
            .noneMatch(
                item ->
                    has(item, Aggregates::isAggregate)
                        || (valued && item instanceof SqlIdentifier name && name.isStar()))) {
      Subqueries inner = new Subqueries(select, binder, scope.shifted(OUTER));
      List<Expr> values =
          select.getSelectList().stream()
              .filter(item -> valued)
              .map(
                  item ->
                      inner
                          .expressions("a subquery")
                          .bind(item.getKind() == SqlKind.AS ? ((SqlCall) item).operand(0) : item))
              .toList();
      return oneValue(new Bound(inner.rows, inner.correlation, values), valued);
    }
    Relation whole = uncorrelated(node);
    return oneValue(new Bound(whole, List.of(), ColumnRef.all(whole.types())), valued);
  }

  private Relation uncorrelated(SqlNode node) {
    try {
      return binder.query(node);
    } catch (UserException e) {
      throw String.valueOf(e.getMessage()).startsWith("there is no")
          ? new UserException(
              e.getMessage()
                  + ". A subquery with an aggregate, LIMIT or UNION cannot refer to the query around it",
              e)
          : e;
    }
  }

  private static Bound oneValue(Bound bound, boolean valued) {
    if (valued && bound.values().size() != 1) {
      throw new UserException(
          "the subquery of IN must have one column, but has " + bound.values().size());
    }
    return bound;
  }

  private Expr mark(Relation inner, List<Expr> conditions) {
    int width = rows.fields().size();
    List<Integer> read =
        conditions.stream()
            .flatMap(condition -> condition.columns().stream().boxed())
            .filter(column -> column < OUTER)
            .distinct()
            .toList();
    Relation needed = Relation.select(inner, read);
    List<Expr> joined =
        conditions.stream()
            .map(
                condition ->
                    condition.remap(
                        column -> column < OUTER ? width + read.indexOf(column) : column - OUTER))
            .toList();
    // A key that repeats would only find the same rows again.
    boolean byKeys =
        EqualKeys.among(joined, Sides.ofWidths(width, read.size())).conditions().size()
            == joined.size();
    rows =
        new Relation.Outer(
            Relation.Outer.Kind.MARK,
            rows,
            byKeys && !read.isEmpty() ? Binder.distinct(needed) : needed,
            joined);
    return new ColumnRef(width, Type.BOOLEAN);
  }

  /** The number of the inner rows, and of those where the value is not NULL. */
  private List<Expr> counts(Relation inner, Expr value) {
    List<AggregateCall> calls =
        List.of(
            new AggregateCall(AggregateFunction.COUNT, null, false),
            new AggregateCall(AggregateFunction.COUNT, value, false));
    return beside(
        new Relation.Aggregate(
            inner,
            List.of(),
            calls,
            List.of(new Field("rows", Type.BIGINT), new Field("values", Type.BIGINT))));
  }

  private Expr single(Relation query) {
    if (query.fields().size() != 1
        || !(query instanceof Relation.Compute compute
            && compute.input() instanceof Relation.Join having
            && having.conditions().isEmpty()
            && having.inputs().get(0) instanceof Relation.Aggregate total
            && total.keys().isEmpty()
            && having.inputs().size() == 1)) {
      throw new UserException(
          "a subquery as a value is supported only if it is one aggregate without GROUP BY or HAVING; join others in FROM");
    }
    Expr value = beside(query).get(0);
    return binder.isUntyped(query, 0) ? Untyped.of(value) : value;
  }

  private List<Expr> beside(Relation oneRow) {
    int width = rows.fields().size();
    rows = new Relation.Join(List.of(rows, oneRow), List.of());
    return ColumnRef.all(rows.types()).subList(width, rows.fields().size());
  }

  private static List<Expr> with(List<Expr> conditions, Expr more) {
    return Stream.concat(conditions.stream(), Stream.of(more)).toList();
  }

  private static boolean hasSubquery(SqlNode node) {
    return has(node, call -> call.isA(SqlKind.QUERY));
  }

  private static boolean has(@Nullable SqlNode node, Predicate<SqlCall> wanted) {
    Deque<SqlNode> open = new ArrayDeque<>(Stream.ofNullable(node).toList());
    while (!open.isEmpty()) {
      SqlNode next = open.pop();
      if (next instanceof SqlCall call && wanted.test(call)) {
        return true;
      }
      (next instanceof SqlCall call && !call.isA(SqlKind.QUERY)
              ? call.getOperandList()
              : next instanceof SqlNodeList list ? list : List.<SqlNode>of())
          .stream().filter(Objects::nonNull).forEach(open::push);
    }
    return false;
  }
}
