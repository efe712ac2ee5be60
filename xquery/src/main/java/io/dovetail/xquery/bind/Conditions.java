package io.dovetail.xquery.bind;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Comparison;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.function.Coercion;
import io.dovetail.core.function.Logic;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Sql;
import io.dovetail.xquery.dialect.DtFunction;
import io.dovetail.xquery.files.Projection;
import io.dovetail.xquery.run.Code;
import io.dovetail.xquery.values.Form;
import io.dovetail.xquery.values.Plain;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.sf.saxon.expr.ArithmeticExpression;
import net.sf.saxon.expr.AxisExpression;
import net.sf.saxon.expr.BinaryExpression;
import net.sf.saxon.expr.CastExpression;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.GeneralComparison;
import net.sf.saxon.expr.SlashExpression;
import net.sf.saxon.expr.ValueComparison;
import net.sf.saxon.type.UType;
import net.sf.saxon.value.Int64Value;

/**
 * Turns a condition between two scans into ones that Dovetail's joins know. XQuery's comparisons
 * depend on the types of the values, so the join finds candidates by a key that loses no pair, and
 * Saxon decides.
 *
 * @param own the scans whose rows may be repeated under several keys
 */
record Conditions(Context context, Tuples tuples, Fragments fragments, List<ScanPlan> own) {
  /** Where values of these types meet others, equal ones may have different keys. */
  private static final Pattern UNKEYED_TYPES =
      Pattern.compile("(float|Binary|gYear|gMonth|gDay|gYearMonth|gMonthDay)\\b");

  private static final Map<String, Comparison> OPERATORS =
      Map.of(
          "eq",
          Comparison.EQUAL,
          "=",
          Comparison.EQUAL,
          "lt",
          Comparison.LESS,
          "<",
          Comparison.LESS,
          "le",
          Comparison.LESS_OR_EQUAL,
          "<=",
          Comparison.LESS_OR_EQUAL,
          "gt",
          Comparison.GREATER,
          ">",
          Comparison.GREATER,
          "ge",
          Comparison.GREATER_OR_EQUAL,
          ">=",
          Comparison.GREATER_OR_EQUAL);

  /** None if only a nested loop can test it. */
  List<Expr> of(Expression condition) {
    if (!context.applies(Rule.JOIN) || context.readsFiles(condition)) {
      return List.of();
    }
    Optional<String> operator =
        condition instanceof ValueComparison || condition instanceof GeneralComparison
            ? context.places().split((BinaryExpression) condition, context.text())
            : Optional.empty();
    if (operator.filter(OPERATORS::containsKey).isEmpty()) {
      return sql(condition).filter(call -> call.type() == Type.BOOLEAN).stream().toList();
    }
    List<Expression> sides = Trees.children(condition);
    Comparison comparison = requireNonNull(OPERATORS.get(operator.orElseThrow()));
    for (int side = 0; side < 2; side++) {
      Optional<Expr> limit = number(sides.get(1 - side));
      Optional<Expr> measure =
          limit.isPresent()
              ? sql(sides.get(side)).filter(call -> call.type().isNumeric())
              : Optional.empty();
      if (measure.isPresent()) {
        return List.of(
            Sql.call(
                (side == 0 ? comparison : comparison.flipped()).sqlName(),
                measure.get(),
                limit.orElseThrow()));
      }
    }
    List<Fragment> operands = Lists.map(sides, side -> fragments.of(side).in("data"));
    if (UNKEYED_TYPES.matcher(context.text()).find()
        || operands.stream().anyMatch(operand -> operand.scan().isEmpty())) {
      return List.of();
    }
    List<Variable> values =
        Lists.map(
            operands,
            operand -> new Variable.Encoded(context.newName(), output(operand, Form.Whole.ALL)));
    Code test =
        Code.of(
            values.get(0).reference(),
            context.written(
                operator.get(), context.span(sides.get(1)).start() - operator.get().length()),
            values.get(1).reference());
    Map<Variable, Projection> reads = Lists.zip(values, List.of(Projection.ALL, Projection.ALL));
    Expr decided = tuples.evaluate(new Fragment(test, reads).in("boolean"), Plain.TRUTH);
    boolean isGeneral = condition instanceof GeneralComparison;
    if (comparison != Comparison.EQUAL) {
      int low = comparison == Comparison.LESS || comparison == Comparison.LESS_OR_EQUAL ? 0 : 1;
      return List.of(
          Comparison.LESS_OR_EQUAL.of(
              output(
                  operands.get(low),
                  new Form.Bound(
                      false,
                      isGeneral ? untypedBeside(sides.get(1 - low)) : Form.Bound.Untyped.TEXT)),
              output(
                  operands.get(1 - low),
                  new Form.Bound(
                      true, isGeneral ? untypedBeside(sides.get(low)) : Form.Bound.Untyped.TEXT))),
          decided);
    }
    List<Expr> hashes =
        Lists.map(
            operands,
            operand ->
                output(
                    operand,
                    !isGeneral
                        ? Plain.VALUE_HASH
                        : own.contains(operand.scan().orElseThrow()) ? Plain.HASHES : Plain.HASH));
    Expr equal = Comparison.EQUAL.of(hashes.get(0), hashes.get(1));
    if (!isGeneral) {
      return List.of(equal, decided);
    }
    List<Expr> unrepeated =
        IntStream.of(0, 1)
            .filter(side -> !own.contains(operands.get(side).scan().orElseThrow()))
            .mapToObj(side -> Sql.isNull(hashes.get(side)))
            .toList();
    if (!unrepeated.isEmpty()) {
      return List.of(Logic.OR.of(Lists.append(unrepeated, equal)), decided);
    }
    // A pair meets under each hash that it shares, and counts under the least.
    Code both =
        Code.of(
            "if (",
            test,
            ") then ["
                + values.get(0).reference()
                + ", "
                + values.get(1).reference()
                + "] else ()");
    return List.of(
        equal,
        Sql.call(
            "coalesce",
            Comparison.EQUAL.of(
                hashes.get(0), tuples.evaluate(new Fragment(both, reads), Plain.SHARED_HASH)),
            new Literal(Type.BOOLEAN, false)));
  }

  /** A call of one of Dovetail's functions, if each argument is a number or belongs to one scan. */
  private Optional<Expr> sql(Expression expression) {
    return DtFunction.calledBy(expression)
        .flatMap(
            function -> {
              List<Expr> arguments = new ArrayList<>();
              for (Expression argument : Trees.children(expression)) {
                Form form = function.parameters().get(arguments.size());
                Optional<Expr> value =
                    number(argument)
                        .filter(unused -> form == Plain.NUMBER)
                        .map(number -> Coercion.cast(number, Type.DOUBLE))
                        .or(
                            () ->
                                Optional.of(fragments.of(argument))
                                    .filter(fragment -> fragment.scan().isPresent())
                                    .map(fragment -> output(fragment, form)));
                if (value.isEmpty()) {
                  return Optional.empty();
                }
                arguments.add(value.get());
              }
              return Optional.of(function.sql().apply(arguments));
            });
  }

  private Optional<Expr> number(Expression expression) {
    return context.resolved(expression) instanceof net.sf.saxon.expr.Literal literal
            && literal.getGroundedValue() instanceof net.sf.saxon.value.NumericValue number
        ? Optional.of(
            number instanceof Int64Value whole
                ? Sql.number(whole.longValue())
                : new Literal(Type.DOUBLE, number.getDoubleValue()))
        : Optional.empty();
  }

  private static Expr output(Fragment fragment, Form form) {
    return fragment.scan().orElseThrow().output(fragment.code(), form);
  }

  /** A general comparison casts an untyped value to the other's type. */
  private static Form.Bound.Untyped untypedBeside(Expression other) {
    Expression value = Trees.unwrapped(other);
    if (value instanceof SlashExpression path && path.getStep() instanceof AxisExpression) {
      return Form.Bound.Untyped.TEXT;
    }
    boolean isTyped =
        value instanceof ArithmeticExpression
            || Trees.argumentOf("number", value).isPresent()
            || (value instanceof CastExpression cast
                && !cast.getTargetType().getUType().overlaps(UType.STRING_LIKE));
    return isTyped ? Form.Bound.Untyped.NOT_TEXT : Form.Bound.Untyped.UNKNOWN;
  }
}
