package io.dovetail.planner.sql;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.FunctionLibrary;
import io.dovetail.core.function.Coercion;
import io.dovetail.core.function.Constants;
import io.dovetail.core.function.Logic;
import io.dovetail.core.function.TypeMismatch;
import io.dovetail.interval.sql.IntervalFunctions;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.fun.SqlBetweenOperator;
import org.apache.calcite.sql.fun.SqlCase;
import org.apache.calcite.sql.fun.SqlLikeOperator;
import org.apache.calcite.sql.fun.SqlTrimFunction;

/** Turns Calcite's tree of an expression into a typed one. */
final class ExpressionBinder {
  private static final Set<String> TAKE_A_UNIT =
      Set.of(
          "timestampadd",
          "timestampdiff",
          "datediff",
          "date_diff",
          "date_part",
          "date_trunc",
          "extract");

  private final FunctionLibrary functions;
  private final Function<List<String>, Expr> names;
  private final Function<SqlCall, Expr> aggregates;
  private final Map<Integer, String> written = new HashMap<>();
  private BiFunction<SqlCall, ExpressionBinder, Expr> subqueries =
      (call, around) -> {
        throw new UserException(
            "a subquery is supported in FROM, in WHERE and in a select list without aggregates, but not here");
      };

  ExpressionBinder(
      FunctionLibrary functions,
      Function<List<String>, Expr> names,
      Function<SqlCall, Expr> aggregates) {
    this.functions = functions;
    this.names = names;
    this.aggregates = aggregates;
  }

  /** A binder for a clause that sees one row at a time. */
  static ExpressionBinder ofRows(FunctionLibrary functions, Scope scope, String clause) {
    return ofRows(functions, name -> scope.get(name).value(), clause);
  }

  static ExpressionBinder ofRows(
      FunctionLibrary functions, Function<List<String>, Expr> names, String clause) {
    return new ExpressionBinder(
        functions,
        names,
        call -> {
          throw new UserException(
              "the aggregate "
                  + nameOf(call)
                  + " cannot be used in "
                  + clause
                  + (clause.equals("WHERE") ? "; use HAVING" : ""));
        });
  }

  ExpressionBinder withSubqueries(BiFunction<SqlCall, ExpressionBinder, Expr> binder) {
    subqueries = binder;
    return this;
  }

  static String nameOf(SqlCall call) {
    return call.getOperator().getName().toLowerCase(Locale.ROOT);
  }

  Expr bind(SqlNode node) {
    return TypeMismatch.naming(
        this::nameOf, () -> IntervalFunctions.unlessSpan(bindArgument(node)));
  }

  List<Expr> conditions(SqlNode node, String clause) {
    return Logic.conjuncts(
        TypeMismatch.naming(
            this::nameOf, () -> Coercion.implicit(bind(node), Type.BOOLEAN, clause)));
  }

  private String nameOf(int column) {
    return written.getOrDefault(column, "...");
  }

  Expr call(String name, Expr... arguments) {
    return call(name, List.of(arguments));
  }

  private Expr call(String name, List<Expr> arguments) {
    return Constants.fold(
        functions
            .resolve(name, arguments)
            .orElseThrow(
                () ->
                    new UserException(
                        "the function or operator "
                            + name
                            + " is not supported; docs/functions.md lists those that are")));
  }

  private Expr bindArgument(SqlNode node) {
    if (node instanceof SqlIdentifier identifier) {
      if (identifier.isStar()) {
        throw new UserException("* can only stand in the select list or in count(*)");
      }
      Expr value = names.apply(identifier.names);
      if (value instanceof ColumnRef column) {
        written.put(column.index(), identifier.toString());
      }
      return value;
    }
    if (node instanceof SqlLiteral literal) {
      return Literals.of(literal);
    }
    if (node instanceof SqlCall call) {
      return bindCall(call);
    }
    throw unsupported(node);
  }

  private Expr bindCall(SqlCall call) {
    if (call.isA(SqlKind.QUERY) || call.getKind() == SqlKind.EXISTS) {
      return subqueries.apply(call, this);
    }
    if (Aggregates.isAggregate(call)) {
      return aggregates.apply(call);
    }
    return switch (call.getKind()) {
      case AND, OR -> call(nameOf(call), chain(call).stream().map(this::bind).toList());
      case PLUS, MINUS -> sum(call);
      case BETWEEN -> between(call);
      case IN -> in(call);
      case NOT_IN -> call("not", in(call));
      case LIKE -> like(call);
      case CASE -> choice((SqlCase) call);
      case CAST, SAFE_CAST ->
          Constants.fold(
              Literals.cast(
                  bind(call.operand(0)), call.operand(1), call.getKind() != SqlKind.CAST));
      case TRIM -> trim(call);
      case SOME, ALL, ROW, SCALAR_QUERY, LITERAL_CHAIN -> throw unsupported(call);
      default -> function(call);
    };
  }

  /** The operands of a long run of one operator, without recursion. */
  static List<SqlNode> chain(SqlCall call) {
    Deque<SqlNode> operands = new ArrayDeque<>();
    SqlNode left = call;
    while (left.getKind() == call.getKind()) {
      operands.push(((SqlCall) left).operand(1));
      left = ((SqlCall) left).operand(0);
    }
    operands.push(left);
    return List.copyOf(operands);
  }

  private Expr function(SqlCall call) {
    String name = nameOf(call);
    if (name.equals(QueryParser.INTERVAL)) {
      throw new UserException(
          "an INTERVAL can only be added to a date or a time, or subtracted from one");
    }
    if (call.getFunctionQuantifier() != null
        || (call.getOperator() instanceof SqlFunction function
            && function.getSqlIdentifier() != null
            && !function.getSqlIdentifier().isSimple())) {
      throw new UserException(
          name + " is not an aggregate; those are count, sum, min, max and avg");
    }
    List<Expr> arguments = new ArrayList<>();
    for (SqlNode operand : call.getOperandList()) {
      Optional<String> unit =
          arguments.isEmpty() && TAKE_A_UNIT.contains(name) ? unit(operand) : Optional.empty();
      arguments.add(
          unit.isPresent()
              ? Literals.text(unit.get())
              : IntervalFunctions.takesSpans(name) ? bindArgument(operand) : bind(operand));
    }
    return call(name, arguments);
  }

  private static Optional<String> unit(SqlNode operand) {
    if (operand instanceof SqlIntervalQualifier unit) {
      return Optional.of(
          unit.timeFrameName != null ? unit.timeFrameName : unit.getStartUnit().name());
    }
    return operand instanceof SqlIdentifier word && word.isSimple()
        ? Optional.of(word.getSimple())
        : Optional.empty();
  }

  private Expr sum(SqlCall call) {
    boolean adds = call.getKind() == SqlKind.PLUS;
    for (int at = 1; at >= (adds ? 0 : 1); at--) {
      SqlNode operand = call.operand(at);
      if (operand instanceof SqlCall interval && nameOf(interval).equals(QueryParser.INTERVAL)) {
        Expr amount = bind(interval.operand(0));
        return call(
            "timestampadd",
            bind(interval.operand(1)),
            adds ? amount : call("-", amount),
            bind(call.operand(1 - at)));
      }
    }
    return function(call);
  }

  private Expr between(SqlCall call) {
    SqlBetweenOperator operator = (SqlBetweenOperator) call.getOperator();
    Expr value = bind(call.operand(0));
    Expr low = bind(call.operand(1));
    Expr high = bind(call.operand(2));
    Expr inside = call("and", call(">=", value, low), call("<=", value, high));
    if (operator.flag == SqlBetweenOperator.Flag.SYMMETRIC) {
      inside = call("or", inside, call("and", call(">=", value, high), call("<=", value, low)));
    }
    return operator.isNegated() ? call("not", inside) : inside;
  }

  private Expr in(SqlCall call) {
    SqlNode candidates = call.operand(1);
    if (!(candidates instanceof SqlNodeList list)) {
      return subqueries.apply(call, this);
    }
    if (list.size() == 1 && list.get(0).isA(SqlKind.QUERY)) {
      throw new UserException("write IN (SELECT ...) with one pair of parentheses");
    }
    return call(
        "in",
        Stream.concat(Stream.of(call.<SqlNode>operand(0)), list.stream()).map(this::bind).toList());
  }

  private Expr like(SqlCall call) {
    SqlLikeOperator operator = (SqlLikeOperator) call.getOperator();
    Expr like =
        call(
            operator.isCaseSensitive() ? "like" : "ilike",
            call.getOperandList().stream().map(this::bind).toList());
    return operator.isNegated() ? call("not", like) : like;
  }

  /** The parser has already turned {@code CASE x WHEN y} into {@code CASE WHEN x = y}. */
  private Expr choice(SqlCase choice) {
    List<Expr> arguments = new ArrayList<>();
    for (int i = 0; i < choice.getWhenOperands().size(); i++) {
      arguments.add(bind(choice.getWhenOperands().get(i)));
      arguments.add(bind(choice.getThenOperands().get(i)));
    }
    SqlNode otherwise = choice.getElseOperand();
    arguments.add(otherwise == null ? Literals.NULL : bind(otherwise));
    return call("case", arguments);
  }

  private Expr trim(SqlCall call) {
    SqlTrimFunction.Flag ends = call.<SqlLiteral>operand(0).getValueAs(SqlTrimFunction.Flag.class);
    String name =
        switch (ends) {
          case BOTH -> "trim";
          case LEADING -> "ltrim";
          case TRAILING -> "rtrim";
        };
    return call(name, bind(call.operand(2)), bind(call.operand(1)));
  }

  private static UserException unsupported(SqlNode node) {
    String name =
        switch (node.getKind()) {
          case ROW -> "a row of several values";
          case SOME -> "ANY";
          case DYNAMIC_PARAM -> "the parameter mark ?";
          case LITERAL_CHAIN -> "one string straight after another";
          default -> node.getKind().name().replace('_', ' ');
        };
    return new UserException(name + " is not supported");
  }
}
