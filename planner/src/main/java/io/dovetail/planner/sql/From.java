package io.dovetail.planner.sql;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Field;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.function.Coercion;
import io.dovetail.planner.logical.NearestRewrite;
import io.dovetail.planner.logical.Relation;
import java.util.List;
import java.util.stream.Stream;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlUnnestOperator;
import org.jspecify.annotations.Nullable;

/**
 * A bound FROM clause, or a part of one: inputs that lie end to end, with the conditions of their
 * inner joins.
 */
record From(List<Relation> inputs, List<Expr> conditions, Scope scope) {
  static From of(@Nullable SqlNode from, Binder binder) {
    if (from == null) {
      return of(new Relation.Values(List.of(), List.of(List.of())), Scope.EMPTY);
    }
    if (from instanceof SqlJoin join && isUnnest(join.getRight())) {
      if (join.getJoinType() != JoinType.COMMA && join.getJoinType() != JoinType.CROSS) {
        throw new UserException("UNNEST follows a comma or CROSS JOIN; put conditions in WHERE");
      }
      return of(join.getLeft(), binder).unnest(parts(join.getRight()), binder);
    }
    if (isUnnest(from)) {
      return of(null, binder).unnest(parts(from), binder);
    }
    if (from instanceof SqlJoin join) {
      return new JoinBinder(
              of(join.getLeft(), binder), of(join.getRight(), binder), binder.functions())
          .bind(join);
    }
    List<SqlNode> parts = parts(from);
    String alias =
        parts.size() > 1
            ? parts.get(1).toString()
            : from instanceof SqlIdentifier table ? table.toString() : "";
    Relation relation =
        parts.get(0) instanceof SqlIdentifier table
            ? binder.table(table.toString(), alias)
            : binder.query(parts.get(0));
    Scope scope =
        Scope.of(
            alias,
            Binder.renamed(
                relation.fields(), parts.subList(Math.min(2, parts.size()), parts.size()), alias));
    scope = scope.untyped(column -> binder.isUntyped(relation, column));
    return of(
        relation,
        relation instanceof Relation.Scan scan ? scope.hiding(binder.hidden(scan)) : scope);
  }

  /** What is named, then its alias and those of its columns. */
  private static List<SqlNode> parts(SqlNode from) {
    return from.getKind() == SqlKind.AS ? ((SqlCall) from).getOperandList() : List.of(from);
  }

  private static boolean isUnnest(SqlNode from) {
    return parts(from).get(0).getKind() == SqlKind.UNNEST;
  }

  private From unnest(List<SqlNode> parts, Binder binder) {
    SqlCall call = (SqlCall) parts.get(0);
    if (call.operandCount() != 1
        || parts.size() > 3
        || ((SqlUnnestOperator) call.getOperator()).withOrdinality) {
      throw new UserException(
          "UNNEST takes one array and gives one column, as in UNNEST(t.tags) AS u(tag)");
    }
    Expr array =
        Coercion.cast(
            ExpressionBinder.ofRows(binder.functions(), scope, "UNNEST").bind(call.operand(0)),
            Type.VARCHAR);
    String name = parts.size() == 1 ? "unnest" : parts.get(parts.size() - 1).toString();
    Scope item =
        Scope.of(
            parts.size() == 1 ? name : parts.get(1).toString(),
            List.of(new Field(name, Type.VARCHAR)));
    return of(
        new Relation.Unnest(rows(List.of()), array, name), scope.beside(item.shifted(width())));
  }

  static From of(Relation relation, Scope scope) {
    return new From(List.of(relation), List.of(), scope);
  }

  int width() {
    return inputs.stream().mapToInt(input -> input.fields().size()).sum();
  }

  /** The rows that also pass {@code where}. */
  Relation rows(List<Expr> where) {
    return NearestRewrite.of(
        new Relation.Join(inputs, Stream.concat(conditions.stream(), where.stream()).toList()));
  }
}
