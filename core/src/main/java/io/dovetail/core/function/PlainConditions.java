package io.dovetail.core.function;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Comparison;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Rewrites conditions into the comparisons that joins are recognised by. */
final class PlainConditions {
  /** Any value will do, as it only ever meets itself. */
  private static final Map<Type, Object> STAND_INS =
      Map.of(
          Type.BOOLEAN,
          false,
          Type.BIGINT,
          0L,
          Type.DOUBLE,
          0.0,
          Type.DECIMAL,
          BigDecimal.ZERO,
          Type.VARCHAR,
          "",
          Type.DATE,
          LocalDate.EPOCH,
          Type.TIME,
          LocalTime.MIDNIGHT,
          Type.TIMESTAMP,
          LocalDate.EPOCH.atStartOfDay(),
          Type.TIMESTAMP_NS,
          LocalDate.EPOCH.atStartOfDay(),
          Type.INTERVAL,
          Duration.ZERO);

  private static final Literal FALSE = new Literal(Type.BOOLEAN, false);

  private PlainConditions() {}

  /** A plainer condition that is true for the same rows, if there is one. */
  static Optional<Expr> of(Expr condition) {
    if (!(condition instanceof Call call)) {
      return Optional.empty();
    }
    if (call.function() == IsTest.IS_TRUE) {
      return Optional.of(call.argument(0));
    }
    if (call.function() == IsTest.IS_FALSE) {
      return Optional.of(not(call.argument(0)));
    }
    Optional<Expr> tested = againstConstant(call, 0).or(() -> againstConstant(call, 1));
    if (tested.isPresent()) {
      return tested;
    }
    if (call.function() == Choice.COALESCE
        && call.arguments().size() == 2
        && call.argument(1).equals(FALSE)) {
      return Optional.of(call.argument(0));
    }
    if (call.function() == Logic.NOT && call.argument(0) instanceof Call operand) {
      return negation(operand);
    }
    return call.function() == IsTest.IS_NOT_DISTINCT_FROM
        ? equalOrBothNull(call.argument(0), call.argument(1))
        : Optional.empty();
  }

  /**
   * {@code p = TRUE} is {@code p}, and {@code p = FALSE} and {@code p <> TRUE} are {@code NOT p}.
   */
  private static Optional<Expr> againstConstant(Call call, int at) {
    boolean equates =
        call.function() == Comparison.EQUAL || call.function() == IsTest.IS_NOT_DISTINCT_FROM;
    return (equates || call.function() == Comparison.NOT_EQUAL)
            && call.argument(at) instanceof Call tested
            && Constants.valueOf(call.argument(1 - at)) instanceof Boolean constant
        ? Optional.of(constant == equates ? tested : not(tested))
        : Optional.empty();
  }

  private static Optional<Expr> negation(Call call) {
    if (call.function() instanceof Comparison comparison) {
      return Optional.of(comparison.negated().of(call.argument(0), call.argument(1)));
    }
    if (call.function() instanceof IsTest test) {
      return Optional.of(new Call(test.negated(), Type.BOOLEAN, call.arguments()));
    }
    if (!(call.function() instanceof Logic logic)) {
      return Optional.empty();
    }
    List<Expr> negated = call.arguments().stream().map(PlainConditions::not).toList();
    return Optional.of(
        switch (logic) {
          case AND -> Logic.OR.of(negated);
          case OR -> Logic.AND.of(negated);
          case NOT -> call.argument(0);
        });
  }

  private static Expr not(Expr condition) {
    return Logic.NOT.of(List.of(condition));
  }

  private static Optional<Expr> equalOrBothNull(Expr one, Expr other) {
    Object standIn = STAND_INS.get(one.type());
    if (standIn == null || one.columns().isEmpty() || other.columns().isEmpty()) {
      return Optional.empty();
    }
    UnaryOperator<Expr> filled =
        value ->
            new Call(
                Choice.COALESCE, value.type(), List.of(value, new Literal(value.type(), standIn)));
    UnaryOperator<Expr> missing = value -> new Call(IsTest.IS_NULL, Type.BOOLEAN, List.of(value));
    return Optional.of(
        Logic.AND.of(
            List.of(
                Comparison.EQUAL.of(filled.apply(one), filled.apply(other)),
                Comparison.EQUAL.of(missing.apply(one), missing.apply(other)))));
  }
}
