package io.dovetail.sql.bind;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.function.Coercion;
import io.dovetail.core.function.Constants;
import io.dovetail.core.function.TypeMismatch;
import io.dovetail.interval.sql.IntervalFunctions;
import io.dovetail.planner.logical.Lists;
import io.dovetail.sql.syntax.Expression;
import io.dovetail.sql.syntax.Expression.ArrayValue;
import io.dovetail.sql.syntax.Expression.Between;
import io.dovetail.sql.syntax.Expression.Case;
import io.dovetail.sql.syntax.Expression.Collected;
import io.dovetail.sql.syntax.Expression.Constant;
import io.dovetail.sql.syntax.Expression.Conversion;
import io.dovetail.sql.syntax.Expression.Exists;
import io.dovetail.sql.syntax.Expression.Identifier;
import io.dovetail.sql.syntax.Expression.InValues;
import io.dovetail.sql.syntax.Expression.Interval;
import io.dovetail.sql.syntax.Expression.Invocation;
import io.dovetail.sql.syntax.Expression.Operation;
import io.dovetail.sql.syntax.Expression.Quantified;
import io.dovetail.sql.syntax.Expression.RowValue;
import io.dovetail.sql.syntax.Expression.Star;
import io.dovetail.sql.syntax.Expression.Subquery;
import io.dovetail.sql.syntax.Expression.Subscript;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/** Turns an expression as written into a typed one. */
final class ExpressionBinder {
  private final Clause clause;
  private final Context context;
  private final Map<Integer, String> written = new HashMap<>();

  ExpressionBinder(Clause clause) {
    this.clause = clause;
    this.context = clause.context();
  }

  Clause clause() {
    return clause;
  }

  Context context() {
    return context;
  }

  Expr bind(Expression node) {
    return naming(node, () -> IntervalFunctions.unlessSpan(bindOrSpan(node)));
  }

  List<Expr> bindAll(List<Expression> nodes) {
    List<Expr> all = new ArrayList<>();
    for (Expression node : nodes) {
      all.add(bind(node));
    }
    return all;
  }

  Expr condition(Expression node) {
    return naming(node, () -> Coercion.implicit(bind(node), Type.BOOLEAN, clause.name()));
  }

  /** A message calls a column what the query has called it, and points at the node. */
  private Expr naming(Expression node, Supplier<Expr> work) {
    try {
      return TypeMismatch.naming(
          column -> written.getOrDefault(column, clause.nameOf(column)), work);
    } catch (UserException fault) {
      throw node.place().mark(fault);
    }
  }

  Expr bindOrSpan(Expression node) {
    if (node instanceof Identifier identifier) {
      return column(identifier);
    } else if (node instanceof Constant constant) {
      return Literals.of(constant);
    } else if (node instanceof Operation operation) {
      return operation(
          operation.name(),
          RowComparison.takes(operation.name())
              ? operation.operands().stream().map(Literals::exact).toList()
              : operation.operands());
    } else if (node instanceof Invocation call) {
      return new CallBinder(this).bind(call);
    } else if (node instanceof Conversion cast) {
      return convert(bind(cast.value()), cast);
    } else if (node instanceof Case choice) {
      return choice(choice);
    } else if (node instanceof Between between) {
      return between(
          new Between(
              Literals.exact(between.value()),
              Literals.exact(between.low()),
              Literals.exact(between.high()),
              between.symmetric(),
              between.place()));
    } else if (node instanceof InValues in) {
      return in(in.value(), in.candidates());
    } else if (node instanceof Quantified quantified) {
      return quantified(quantified);
    } else if (node instanceof Subquery subquery) {
      return new SubqueryBinder(clause).scalar(subquery.query());
    } else if (node instanceof Exists exists) {
      return new SubqueryBinder(clause).exists(exists.query());
    } else if (node instanceof Collected collected) {
      return new SubqueryBinder(clause).array(collected.query());
    } else if (node instanceof Interval interval) {
      return context.call("interval", Literals.text(interval.text()));
    } else if (node instanceof ArrayValue array) {
      return new ArrayBinder(context).of(bindAll(array.items()));
    } else if (node instanceof Subscript subscript) {
      return new ArrayBinder(context).item(bind(subscript.array()), bind(subscript.position()));
    }
    throw new UserException(
        node instanceof Star
            ? "* can only stand in the select list or in count(*)"
            : "a row of several values is not supported here; it can only be compared");
  }

  private Expr convert(Expr value, Conversion cast) {
    if (cast.type().array()) {
      return new ArrayBinder(context).declare(value, cast.type().type());
    }
    Expr converted = Literals.cast(value, cast.type(), cast.orNull());
    return converted.type().isTimestamp()
        ? context.call(cast.type().zoned() ? "timestamptz" : "without time zone", converted)
        : Constants.fold(converted);
  }

  private Expr column(Identifier name) {
    Expr value = clause.resolve(name.parts());
    if (value instanceof ColumnRef column) {
      written.put(column.index(), String.join(".", name.parts()));
    }
    if (clause.reaches(Clause.Stage.GROUPS)) {
      clause.select().grouping().noteUse(value, name.place());
    }
    return value;
  }

  private Expr operation(String name, List<Expression> operands) {
    if (RowComparison.takes(name) && operands.stream().anyMatch(RowValue.class::isInstance)) {
      return ofRows(name, operands);
    }
    if (operands.size() == 2 && (name.equals("+") || name.equals("-"))) {
      int moved = name.equals("+") && operands.get(0) instanceof Interval ? 1 : 0;
      return shift(bind(operands.get(moved)), name, operands.get(1 - moved));
    }
    // In a filter, subqueries already meet only the rows that pass the other sides of an AND.
    if (name.equals("or") || (name.equals("and") && clause.reaches(Clause.Stage.RESULT))) {
      Guards guards = new Guards(clause);
      List<Expr> sides = bindAll(operands);
      Expr result = context.call(name, sides);
      guards.ofLogic(name, sides);
      return result;
    }
    return name.equals("||")
        ? new ArrayBinder(context).concatenate(bind(operands.get(0)), bind(operands.get(1)))
        : context.call(name, bindAll(operands));
  }

  /** The value plus or minus an amount. A whole number of days or more leaves a DATE a DATE. */
  Expr shift(Expr value, String sign, Expression amount) {
    Optional<WholeUnits> units =
        amount instanceof Interval interval && !value.type().isInterval()
            ? WholeUnits.in(interval.text())
            : Optional.empty();
    return units
        .map(
            whole ->
                context.call(
                    "timestampadd",
                    Literals.text(whole.unit()),
                    Literals.number(sign.equals("+") ? whole.count() : -whole.count()),
                    value))
        .orElseGet(() -> context.call(sign, value, bind(amount)));
  }

  private Expr ofRows(String name, List<Expression> operands) {
    List<Expr> left = row(operands.get(0));
    RowComparison rows = new RowComparison(context);
    if (operands.size() == 1) {
      return context.call("and", Lists.map(left, item -> context.call(name, item)));
    }
    return operands.get(1) instanceof Subquery subquery && !name.startsWith("is")
        ? new SubqueryBinder(clause).compare(left, name, subquery.query())
        : rows.compare(left, name, row(operands.get(1)));
  }

  private List<Expr> row(Expression node) {
    return bindAll(RowValue.itemsOf(node));
  }

  private Expr choice(Case choice) {
    Expr operand = choice.operand() == null ? null : bind(choice.operand());
    Guards guards = new Guards(clause);
    List<Expr> arguments = bindAll(choice.branches());
    for (int i = 0; operand != null && i < arguments.size(); i += 2) {
      arguments.set(i, context.call("=", operand, arguments.get(i)));
    }
    arguments.add(bind(choice.otherwise()));
    Expr result = context.call("case", arguments);
    guards.ofCase(arguments);
    return context.itemTypes().oneOf(arguments, result);
  }

  private Expr between(Between between) {
    List<Expr> value = row(between.value());
    List<Expr> low = row(between.low());
    List<Expr> high = row(between.high());
    RowComparison rows = new RowComparison(context);
    BiFunction<List<Expr>, List<Expr>, Expr> inside =
        (from, to) ->
            context.call("and", rows.compare(value, ">=", from), rows.compare(value, "<=", to));
    return between.symmetric()
        ? context.call("or", inside.apply(low, high), inside.apply(high, low))
        : inside.apply(low, high);
  }

  private Expr in(Expression value, List<Expression> candidates) {
    if (!(value instanceof RowValue)) {
      return context.call("in", bindAll(Lists.concat(List.of(value), candidates)));
    }
    List<Expr> left = row(value);
    return context.call(
        "or",
        Lists.map(
            candidates,
            candidate -> new RowComparison(context).compare(left, "=", row(candidate))));
  }

  /** ALL is NOT ANY of the opposite comparison. */
  private Expr quantified(Quantified test) {
    String operator = test.all() ? RowComparison.opposite(test.operator()) : test.operator();
    Expr any;
    if (test.candidates() instanceof Subquery subquery) {
      any = new SubqueryBinder(clause).any(row(test.value()), operator, subquery.query());
    } else if (operator.equals("=")
        && test.candidates() instanceof ArrayValue array
        && !array.items().isEmpty()) {
      any = in(test.value(), array.items());
    } else {
      any = new ArrayBinder(context).any(bind(test.value()), operator, bind(test.candidates()));
    }
    return test.all() ? context.call("not", any) : any;
  }
}
