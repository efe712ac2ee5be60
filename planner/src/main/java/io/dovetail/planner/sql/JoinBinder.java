package io.dovetail.planner.sql;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Field;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Comparison;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.FunctionLibrary;
import io.dovetail.core.function.TypeMismatch;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.recognise.EqualKeys;
import io.dovetail.planner.recognise.Sides;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.SqlAsofJoin;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;

/** Binds one JOIN, or comma, of a FROM clause. */
final class JoinBinder {
  private final From left;
  private final From right;
  private final FunctionLibrary functions;
  private final int leftWidth;
  private final Scope rightScope;
  private final List<Expr> conditions = new ArrayList<>();

  JoinBinder(From left, From right, FunctionLibrary functions) {
    this.left = left;
    this.right = right;
    this.functions = functions;
    this.leftWidth = left.width();
    this.rightScope = right.scope().shifted(leftWidth);
  }

  From bind(SqlJoin join) {
    JoinType type = join.getJoinType();
    Scope scope = bindCondition(join);
    return switch (type) {
      case INNER, COMMA, CROSS ->
          new From(
              Stream.concat(left.inputs().stream(), right.inputs().stream()).toList(),
              Stream.of(
                      left.conditions().stream(),
                      right.conditions().stream()
                          .map(condition -> condition.remap(column -> column + leftWidth)),
                      conditions.stream())
                  .flatMap(Function.identity())
                  .toList(),
              scope);
      case LEFT, FULL ->
          From.of(
              new Relation.Outer(
                  type == JoinType.LEFT ? Relation.Outer.Kind.LEFT : Relation.Outer.Kind.FULL,
                  left.rows(List.of()),
                  right.rows(List.of()),
                  conditions),
              scope);
      case RIGHT -> mirrored(scope);
      case ASOF, LEFT_ASOF -> asOf((SqlAsofJoin) join, scope);
      default -> throw new UserException(type.name().replace('_', ' ') + " is not supported");
    };
  }

  private From mirrored(Scope scope) {
    IntUnaryOperator swap =
        column -> column < leftWidth ? column + right.width() : column - leftWidth;
    Relation outer =
        new Relation.Outer(
            Relation.Outer.Kind.LEFT,
            right.rows(List.of()),
            left.rows(List.of()),
            conditions.stream().map(condition -> condition.remap(swap)).toList());
    List<Field> fields =
        Stream.concat(left.inputs().stream(), right.inputs().stream())
            .flatMap(input -> input.fields().stream())
            .toList();
    return From.of(
        new Relation.Compute(
            outer,
            ColumnRef.all(Field.types(fields)).stream().map(column -> column.remap(swap)).toList(),
            fields),
        scope);
  }

  private From asOf(SqlAsofJoin join, Scope scope) {
    Sides sides = Sides.ofWidths(leftWidth, right.width());
    Expr match =
        ExpressionBinder.ofRows(functions, scope, "MATCH_CONDITION").bind(join.getMatchCondition());
    if (!(match instanceof Call call
        && call.function() instanceof Comparison comparison
        && comparison != Comparison.EQUAL
        && comparison != Comparison.NOT_EQUAL
        && sides.areOpposite(call.argument(0), call.argument(1)))) {
      throw new UserException(
          "MATCH_CONDITION must compare a value of each side by <, <=, > or >=");
    }
    List<Expr> rightFilters =
        conditions.stream().filter(condition -> Sides.within(condition, sides.right())).toList();
    List<Expr> keys = EqualKeys.among(conditions, sides).conditions();
    if (keys.size() + rightFilters.size() < conditions.size()) {
      throw new UserException(
          "ON of an ASOF JOIN takes only equalities between the sides, and conditions on the right side alone");
    }
    Call leftFirst =
        sides.isLeft(call.argument(0))
            ? call
            : comparison.flipped().of(call.argument(1), call.argument(0));
    return From.of(
        new Relation.AsOf(
            left.rows(List.of()),
            right.rows(
                rightFilters.stream()
                    .map(filter -> filter.remap(column -> column - leftWidth))
                    .toList()),
            keys,
            leftFirst,
            join.getJoinType() == JoinType.LEFT_ASOF),
        scope);
  }

  private Scope bindCondition(SqlJoin join) {
    SqlNode condition = join.getCondition();
    if (join.isNatural()) {
      if (condition != null) {
        throw new UserException("a NATURAL JOIN takes neither ON nor USING");
      }
      return using(
          left.scope().star(List.of()).stream()
              .map(Scope.Entry::name)
              .filter(name -> rightScope.find(List.of(name)).isPresent())
              .toList(),
          join.getJoinType());
    }
    if (condition instanceof SqlNodeList names) {
      return using(names.stream().map(SqlNode::toString).toList(), join.getJoinType());
    }
    Scope both = left.scope().beside(rightScope);
    if (condition != null) {
      conditions.addAll(ExpressionBinder.ofRows(functions, both, "ON").conditions(condition, "ON"));
    } else if (join.getJoinType() != JoinType.COMMA && join.getJoinType() != JoinType.CROSS) {
      throw new UserException("a JOIN needs ON or USING; write CROSS JOIN for all pairs");
    }
    return both;
  }

  private Scope using(List<String> names, JoinType type) {
    ExpressionBinder expressions = ExpressionBinder.ofRows(functions, Scope.EMPTY, "USING");
    List<Scope.Entry> entries = new ArrayList<>();
    List<Scope.Entry> merged = new ArrayList<>();
    for (String name : names) {
      Scope.Entry first = left.scope().get(List.of(name));
      Scope.Entry second = rightScope.get(List.of(name));
      conditions.add(
          TypeMismatch.naming(
              left.scope().beside(rightScope)::nameOf,
              () -> expressions.call("=", first.value(), second.value())));
      Expr value =
          type == JoinType.FULL
              ? expressions.call("coalesce", first.value(), second.value())
              : type == JoinType.RIGHT ? second.value() : first.value();
      entries.add(new Scope.Entry("", first.name(), value, false));
      merged.addAll(List.of(first, second));
    }
    for (Scope.Entry entry : left.scope().beside(rightScope).entries()) {
      entries.add(
          merged.contains(entry)
              ? new Scope.Entry(entry.table(), entry.name(), entry.value(), true, entry.hidden())
              : entry);
    }
    return new Scope(entries);
  }
}
