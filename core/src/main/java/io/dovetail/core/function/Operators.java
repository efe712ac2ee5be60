package io.dovetail.core.function;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Comparison;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Resolves arithmetic, comparisons, logic and conditional expressions. */
final class Operators {
  private Operators() {}

  static @Nullable Expr resolve(Signature call) {
    return switch (call.name()) {
      case "+" -> call.size() == 1 ? call.number(0) : arithmetic(Arithmetic.ADD, call);
      case "-" ->
          call.size() == 1
              ? NumberFunction.NEGATE.of(call.number(0))
              : arithmetic(Arithmetic.SUBTRACT, call);
      case "*" -> arithmetic(Arithmetic.MULTIPLY, call);
      case "/" -> arithmetic(Arithmetic.DIVIDE, call);
      case "%", "mod" -> arithmetic(Arithmetic.MODULO, call);
      case "=" -> compare(Comparison.EQUAL, call.asKeys());
      case "<>", "!=" -> compare(Comparison.NOT_EQUAL, call.asKeys());
      case "<" -> compare(Comparison.LESS, call);
      case "<=" -> compare(Comparison.LESS_OR_EQUAL, call);
      case ">" -> compare(Comparison.GREATER, call);
      case ">=" -> compare(Comparison.GREATER_OR_EQUAL, call);
      case "and" -> Logic.AND.of(call.all(Type.BOOLEAN));
      case "or" -> Logic.OR.of(call.all(Type.BOOLEAN));
      case "not" -> call.bind(Logic.NOT, Type.BOOLEAN, 1, Type.BOOLEAN);
      case "is null", "is not null" -> {
        call.expect(1);
        yield new Call(IsTest.named(call.name()), Type.BOOLEAN, call.arguments());
      }
      case "is true", "is not true", "is false", "is not false" ->
          call.bind(IsTest.named(call.name()), Type.BOOLEAN, 1, Type.BOOLEAN);
      case "is distinct from", "is not distinct from" -> {
        call.expect(2);
        yield new Call(IsTest.named(call.name()), Type.BOOLEAN, call.asKeys().unified());
      }
      case "in" -> in(call);
      case "case" -> searchedCase(call);
      case "coalesce" -> choice(Choice.COALESCE, call);
      case "ifnull", "nvl" -> {
        call.expect(2);
        yield choice(Choice.COALESCE, call);
      }
      case "nullif" -> nullIf(call);
      case "greatest" -> choice(Choice.GREATEST, call);
      case "least" -> choice(Choice.LEAST, call);
      default -> null;
    };
  }

  private static Expr arithmetic(Arithmetic operator, Signature call) {
    call.expect(2);
    if (call.arguments().stream().anyMatch(DateLibrary::isTemporal)) {
      return DateLibrary.arithmetic(operator, call);
    }
    Type type =
        Coercion.commonType(List.of(call.get(0), call.get(1)))
            .filter(Type::isNumeric)
            .or(() -> Coercion.commonType(List.of(call.number(0), call.number(1))))
            .orElseThrow();
    Call result = new Call(operator, type, call.all(type));
    // The column might as well have been of dates.
    return call.arguments().stream().anyMatch(Untyped::is) ? Untyped.of(result) : result;
  }

  private static Expr compare(Comparison comparison, Signature call) {
    call.expect(2);
    Expr left = call.get(0);
    Expr right = call.get(1);
    Expr rightBound = wholeBound(left, comparison, right);
    if (rightBound != null) {
      return comparison.of(left, rightBound);
    }
    Expr leftBound = wholeBound(right, comparison.flipped(), left);
    if (leftBound != null) {
      return comparison.of(leftBound, right);
    }
    List<Expr> sides = call.unified();
    return comparison.of(sides.get(0), sides.get(1));
  }

  /** For a BIGINT, {@code x < 2.5} says {@code x < 3}: the 3, if there is such a bound. */
  private static @Nullable Expr wholeBound(Expr value, Comparison comparison, Expr bound) {
    if (value.type() != Type.BIGINT || !(Constants.valueOf(bound) instanceof BigDecimal number)) {
      return null;
    }
    RoundingMode direction =
        switch (comparison) {
          case LESS, GREATER_OR_EQUAL -> RoundingMode.CEILING;
          case LESS_OR_EQUAL, GREATER -> RoundingMode.FLOOR;
          case EQUAL, NOT_EQUAL -> RoundingMode.UNNECESSARY;
        };
    try {
      return new Literal(Type.BIGINT, number.setScale(0, direction).longValueExact());
    } catch (ArithmeticException noSuchLong) {
      return null;
    }
  }

  private static Expr in(Signature call) {
    call.expectAtLeast(2);
    List<Expr> list = IntStream.range(1, call.size()).mapToObj(call::get).toList();
    if (list.size() > 1
        && !call.get(0).type().isSpatial()
        && list.stream().allMatch(Literal.class::isInstance)) {
      return InList.of(call.asKeys().unified());
    }
    return Logic.OR.of(
        list.stream()
            .map(
                item ->
                    compare(
                        Comparison.EQUAL, new Signature("in", List.of(call.get(0), item)).asKeys()))
            .toList());
  }

  private static Expr searchedCase(Signature call) {
    if (call.size() % 2 == 0) {
      throw new IllegalArgumentException("CASE takes pairs of WHEN and THEN, and then ELSE");
    }
    IntPredicate isResult = i -> i % 2 == 1 || i == call.size() - 1;
    List<Expr> results =
        IntStream.range(0, call.size()).filter(isResult).mapToObj(call::get).toList();
    Type type = new Signature(call.name(), results).unified().get(0).type();
    List<Expr> arguments =
        IntStream.range(0, call.size())
            .mapToObj(i -> call.get(i, isResult.test(i) ? type : Type.BOOLEAN))
            .toList();
    return arguments.size() == 1 ? arguments.get(0) : new Call(Choice.CASE, type, arguments);
  }

  private static Expr nullIf(Signature call) {
    Expr equal = compare(Comparison.EQUAL, call);
    Expr value = call.get(0);
    return new Call(
        Choice.CASE, value.type(), List.of(equal, new Literal(value.type(), null), value));
  }

  private static Expr choice(Choice choice, Signature call) {
    call.expectAtLeast(1);
    List<Expr> arguments = call.unified();
    return new Call(choice, arguments.get(0).type(), arguments);
  }
}
