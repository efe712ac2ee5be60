package io.dovetail.planner.sql;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Field;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.FunctionLibrary;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.function.Coercion;
import io.dovetail.core.function.Constants;
import io.dovetail.core.function.TypeMismatch;
import io.dovetail.core.function.Untyped;
import io.dovetail.planner.logical.Relation;
import io.dovetail.relational.aggregate.AggregateCall;
import io.dovetail.relational.aggregate.AggregateFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelectKeyword;
import org.jspecify.annotations.Nullable;

/**
 * The keys and the aggregate calls of one SELECT. While its expressions are being bound, call
 * {@code i} is a column after the input's; {@link #overGroups} then moves them onto the groups.
 */
final class Aggregates {
  private static final int FIRST_CALL = 1 << 17;

  private final FunctionLibrary functions;
  private final Scope scope;

  private final List<AggregateCall> calls = new ArrayList<>();
  private final List<Expr> keys = new ArrayList<>();

  Aggregates(FunctionLibrary functions, Scope scope) {
    this.functions = functions;
    this.scope = scope;
  }

  static boolean isAggregate(SqlCall call) {
    return call.getKind() == SqlKind.FILTER
        || Stream.of(AggregateFunction.values())
            .anyMatch(function -> function.name().equalsIgnoreCase(call.getOperator().getName()));
  }

  boolean hasCalls() {
    return !calls.isEmpty();
  }

  void addKey(Expr key) {
    if (key.columns().length() > FIRST_CALL) {
      throw new UserException("an aggregate cannot be used in GROUP BY");
    }
    if (!keys.contains(key)) {
      keys.add(key);
    }
  }

  /** Takes note of the call, and returns the column that stands for it. */
  Expr add(SqlCall written) {
    return TypeMismatch.naming(scope::nameOf, () -> bind(written));
  }

  private Expr bind(SqlCall written) {
    boolean filtered = written.getKind() == SqlKind.FILTER;
    SqlCall call = filtered ? written.operand(0) : written;
    if (!isAggregate(call) || call.getKind() == SqlKind.FILTER) {
      throw new UserException("FILTER can only follow an aggregate");
    }
    AggregateFunction function =
        AggregateFunction.valueOf(call.getOperator().getName().toUpperCase(Locale.ROOT));
    ExpressionBinder rows = ExpressionBinder.ofRows(functions, scope, "another aggregate");
    SqlLiteral quantifier = call.getFunctionQuantifier();
    boolean distinct = quantifier != null && quantifier.getValue() == SqlSelectKeyword.DISTINCT;
    Expr argument = argument(call, function == AggregateFunction.COUNT && !distinct, rows);
    if (argument != null
        && Constants.isNull(argument)
        && function.resultType(argument.type()).isEmpty()) {
      argument = Coercion.cast(argument, Type.BIGINT);
    }
    if (filtered) {
      argument =
          rows.call(
              "case",
              rows.bind(written.operand(1)),
              argument == null ? Literal.TRUE : argument,
              Literals.NULL);
    }
    if (argument != null && function.resultType(argument.type()).isEmpty()) {
      throw TypeMismatch.wanting(ExpressionBinder.nameOf(call), Type.DECIMAL, argument);
    }
    AggregateCall bound = new AggregateCall(function, argument, distinct);
    if (!calls.contains(bound)) {
      calls.add(bound);
    }
    Expr column = new ColumnRef(FIRST_CALL + calls.indexOf(bound), bound.type());
    return argument != null && Untyped.is(argument) && function != AggregateFunction.COUNT
        ? Untyped.of(column)
        : column;
  }

  private static @Nullable Expr argument(SqlCall call, boolean takesStar, ExpressionBinder rows) {
    if (call.operandCount() != 1) {
      throw new UserException(
          ExpressionBinder.nameOf(call)
              + " takes 1 argument, but was given "
              + call.operandCount());
    }
    SqlNode operand = call.operand(0);
    return takesStar
            && operand instanceof SqlIdentifier name
            && name.isStar()
            && name.names.size() == 1
        ? null
        : rows.bind(operand);
  }

  Relation group(Relation input) {
    List<Field> fields = new ArrayList<>();
    keys.forEach(key -> fields.add(new Field(describe(key), key.type())));
    calls.forEach(call -> fields.add(new Field(describe(call), call.type())));
    return new Relation.Aggregate(input, List.copyOf(keys), List.copyOf(calls), fields);
  }

  /** The expression over the columns of {@link #group}. */
  Expr overGroups(Expr expr) {
    if (keys.contains(expr) && !(expr instanceof Literal)) {
      return new ColumnRef(keys.indexOf(expr), expr.type());
    }
    if (expr instanceof ColumnRef column) {
      if (column.index() < FIRST_CALL && scope.nameOf(column.index()).equals(Scope.SUBQUERY)) {
        throw new UserException("a subquery beside an aggregate is not supported; join it in FROM");
      }
      if (column.index() < FIRST_CALL) {
        throw new UserException(
            "the column " + describe(column) + " must be in GROUP BY or inside an aggregate");
      }
      return new ColumnRef(column.index() - FIRST_CALL + keys.size(), column.type());
    }
    return expr instanceof Call call
        ? new Call(
            call.function(), call.type(), call.arguments().stream().map(this::overGroups).toList())
        : expr;
  }

  String describe(Expr expr) {
    return expr.describe(
        column ->
            column < FIRST_CALL ? scope.nameOf(column) : describe(calls.get(column - FIRST_CALL)));
  }

  private String describe(AggregateCall call) {
    Expr argument = call.argument();
    return call.function().name().toLowerCase(Locale.ROOT)
        + "("
        + (call.distinct() ? "DISTINCT " : "")
        + (argument == null ? "*" : describe(argument))
        + ")";
  }
}
