package io.dovetail.sql.bind;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.function.Coercion;
import io.dovetail.core.function.Constants;
import io.dovetail.core.function.SystemFunction;
import io.dovetail.core.function.TypeMismatch;
import io.dovetail.core.function.Untyped;
import io.dovetail.planner.logical.Branch;
import io.dovetail.planner.logical.Change;
import io.dovetail.planner.logical.Columns;
import io.dovetail.planner.logical.Defined;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Project;
import io.dovetail.planner.logical.SetOperation;
import io.dovetail.planner.logical.Union;
import io.dovetail.planner.logical.Values;
import io.dovetail.sql.syntax.QueryTree.Combined;
import io.dovetail.sql.syntax.QueryTree.Link;
import io.dovetail.sql.syntax.QueryTree.SetOperator;
import io.dovetail.sql.syntax.QueryTree.ValueRows;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Binds UNION, INTERSECT, EXCEPT and VALUES, whose parts must agree on their types. */
record SetBinder(QueryBinder queries) {
  Bound combine(Combined chain) {
    return chain.place().marking(() -> combineLinks(chain));
  }

  private Bound combineLinks(Combined chain) {
    List<Bound> united = new ArrayList<>(List.of(queries.bind(chain.first())));
    int distinctParts = 0;
    for (Link link : chain.links()) {
      Bound operand = queries.bind(link.operand());
      if (link.operator() == SetOperator.UNION) {
        united.add(operand);
        distinctParts = link.all() ? distinctParts : united.size();
      } else {
        united = new ArrayList<>(List.of(compare(union(united, distinctParts), link, operand)));
        distinctParts = 0;
      }
    }
    return union(united, distinctParts);
  }

  /** A UNION drops the duplicates of all parts before it, so the last one stands for the others. */
  private Bound union(List<Bound> parts, int distinctParts) {
    return unionAll(
        distinctParts == 0
            ? parts
            : Lists.concat(
                List.of(
                    unionAll(parts.subList(0, distinctParts), "UNION").distinct(queries.context())),
                parts.subList(distinctParts, parts.size())),
        "UNION");
  }

  private Bound unionAll(List<Bound> parts, String clause) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    List<Output> outputs = common(parts, clause);
    List<Branch> branches = new ArrayList<>();
    for (Bound part : parts) {
      Branch branch = cast(part, outputs);
      branches.addAll(
          branch.rows() instanceof Union inner && inner.columns().equals(branch.values())
              ? inner.branches()
              : List.of(branch));
    }
    return new Bound(new Union(branches, Lists.map(outputs, Output::column)), outputs);
  }

  private Bound compare(Bound left, Link link, Bound right) {
    List<Output> outputs = common(List.of(left, right), link.operator().name());
    SetOperation.Kind kind =
        link.operator() == SetOperator.INTERSECT
            ? SetOperation.Kind.INTERSECT
            : SetOperation.Kind.EXCEPT;
    return new Bound(
        new SetOperation(
            kind,
            link.all(),
            cast(left, outputs),
            cast(right, outputs),
            Lists.map(outputs, Output::column)),
        outputs);
  }

  Bound values(ValueRows written) {
    Deferred deferred = new Deferred();
    ExpressionBinder expressions =
        Clause.ofRows("VALUES", queries, Scope.EMPTY, deferred).expressions();
    List<List<Expr>> rows = Lists.map(written.rows(), expressions::bindAll);
    List<Output> outputs =
        common(
            IntStream.rangeClosed(1, rows.get(0).size()).mapToObj(i -> "c" + i).toList(),
            rows,
            "VALUES",
            queries.context().columns()::name);
    List<ColumnRef> columns = Lists.map(outputs, Output::column);
    if (rows.stream()
        .allMatch(
            row ->
                Columns.readBy(row).isEmpty()
                    && cast(row, outputs).stream().noneMatch(SystemFunction::occursIn))) {
      return new Bound(
          new Values(
              columns, Lists.map(rows, row -> Lists.map(cast(row, outputs), Constants::evaluate))),
          outputs);
    }
    List<Branch> branches =
        Lists.map(
            rows, row -> new Branch(deferred.provide(Values.ONE_ROW, row), cast(row, outputs)));
    return new Bound(
        branches.size() == 1 ? branches.get(0).as(columns) : new Union(branches, columns), outputs);
  }

  /** New columns that can hold those of every part, named as the first part's. */
  List<Output> common(List<Bound> parts, String clause) {
    IntFunction<String> headers =
        id ->
            parts.stream()
                .flatMap(part -> part.outputs().stream())
                .filter(output -> output.column().index() == id)
                .findFirst()
                .orElseThrow()
                .name();
    return common(
        Lists.map(parts.get(0).outputs(), Output::name),
        Lists.map(parts, SetBinder::operands),
        clause,
        headers);
  }

  private List<Output> common(
      List<String> names, List<List<Expr>> rows, String clause, IntFunction<String> headers) {
    if (rows.stream().anyMatch(row -> row.size() != names.size())) {
      throw new UserException("the parts of " + clause + " must have the same number of columns");
    }
    return IntStream.range(0, names.size())
        .mapToObj(
            i ->
                TypeMismatch.naming(
                    headers,
                    () -> common(names.get(i), Lists.map(rows, row -> row.get(i)), clause)))
        .toList();
  }

  private Output common(String name, List<Expr> values, String clause) {
    Type type = Coercion.commonType(values).orElseThrow(() -> TypeMismatch.mixing(clause, values));
    Output.Typing typing =
        values.stream().allMatch(Literals.NULL::equals)
            ? Output.Typing.NULL
            : values.stream().allMatch(Constants::isNull) && values.stream().anyMatch(Untyped::is)
                ? Output.Typing.UNTYPED
                : Output.Typing.TYPED;
    return new Output(
        name,
        (ColumnRef)
            queries
                .context()
                .itemTypes()
                .oneOf(values, queries.context().columns().create(name, type)),
        typing);
  }

  static Branch cast(Bound part, List<Output> outputs) {
    return new Branch(part.rows(), cast(operands(part), outputs));
  }

  /** A quoted literal in a select list takes the type of the other parts, as a NULL does. */
  private static List<Expr> operands(Bound part) {
    Change defined =
        part.rows() instanceof Project project ? Defined.inlining(project.outputs()) : Change.NONE;
    return Lists.map(
        part.operands(),
        operand ->
            defined.apply(operand) instanceof Literal literal
                    && literal.value() instanceof String text
                    && !text.startsWith("[")
                ? literal
                : operand);
  }

  private static List<Expr> cast(List<Expr> row, List<Output> outputs) {
    return IntStream.range(0, row.size())
        .mapToObj(i -> Coercion.cast(row.get(i), outputs.get(i).column().type()))
        .toList();
  }
}
