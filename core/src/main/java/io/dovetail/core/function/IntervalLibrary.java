package io.dovetail.core.function;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.function.IntervalTerms.Term;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Resolves what makes or takes an INTERVAL. It reads arguments unfolded, to see their units. */
final class IntervalLibrary {
  private IntervalLibrary() {}

  static @Nullable Expr resolve(Signature call) {
    if (call.name().equals("interval")) {
      call.expect(1);
      return Coercion.cast(call.get(0), Type.INTERVAL);
    }
    if (call.arguments().stream().noneMatch(argument -> argument.type().isInterval())) {
      return null;
    }
    Expr first = call.arguments().get(0);
    return switch (call.name() + "/" + call.size()) {
      case "+/1" -> first;
      case "-/1" -> negated(first);
      case "abs/1" -> NumberFunction.ABS.of(call.get(0));
      case "+/2" -> sum(Arithmetic.ADD, call);
      case "-/2" -> sum(Arithmetic.SUBTRACT, call);
      case "*/2" -> product(Arithmetic.MULTIPLY, first.type().isInterval() ? call : swapped(call));
      case "//2" -> product(Arithmetic.DIVIDE, call);
      case "=/2", "<>/2", "!=/2", "</2", "<=/2", ">/2", ">=/2" ->
          Operators.resolve(
              new Signature(
                  call.name(),
                  call.arguments().stream()
                      .map(
                          side ->
                              side.type() == Type.VARCHAR
                                      && side instanceof Literal
                                      && call.arguments().stream()
                                          .noneMatch(other -> other.type().hasNanos())
                                  ? Coercion.cast(side, Type.INTERVAL)
                                  : side)
                      .map(IntervalTerms::comparable)
                      .toList()));
      default -> null;
    };
  }

  private static Expr negated(Expr interval) {
    return IntervalTerms.is(interval)
        ? IntervalTerms.negated(interval)
        : NumberFunction.NEGATE.of(interval);
  }

  private static Signature swapped(Signature call) {
    return new Signature(call.name(), List.of(call.arguments().get(1), call.arguments().get(0)));
  }

  private static Expr sum(Arithmetic operator, Signature call) {
    Expr left = call.arguments().get(0);
    Expr right = call.arguments().get(1);
    if (!right.type().isInterval() && operator == Arithmetic.ADD) {
      return sum(operator, swapped(call));
    }
    if (IntervalTerms.is(right) && (IntervalTerms.is(left) || !left.type().isInterval())) {
      List<Term> terms = IntervalTerms.of(operator == Arithmetic.ADD ? right : negated(right));
      if (IntervalTerms.is(left)) {
        return IntervalTerms.sum(
            Stream.concat(IntervalTerms.of(left).stream(), terms.stream()).toList());
      }
      Expr moved = left;
      for (Term term : terms) {
        moved =
            DateLibrary.add(
                term.unit(),
                term.amount(),
                DateLibrary.temporal(
                    new Signature("timestampadd", List.of(moved)), 0, term.unit()));
      }
      return moved;
    }
    if (left.type().isInterval()) {
      List<Expr> both = call.unified();
      return TimeArithmetic.of(operator, both.get(0).type(), both.get(0), both.get(1));
    }
    if (left.type() == Type.TIME) {
      return TimeArithmetic.of(operator, Type.TIME, call.get(0), call.get(1, Type.INTERVAL));
    }
    boolean fine = DateLibrary.timestamp(call, 0).type().hasNanos() || right.type().hasNanos();
    Expr time = call.get(0, fine ? Type.TIMESTAMP_NS : Type.TIMESTAMP);
    return TimeArithmetic.of(
        operator, time.type(), time, call.get(1, fine ? Type.INTERVAL_NS : Type.INTERVAL));
  }

  private static Expr product(Arithmetic operator, Signature call) {
    Expr interval = call.arguments().get(0);
    Expr number = call.number(1);
    if (operator == Arithmetic.MULTIPLY
        && IntervalTerms.is(interval)
        && number.type() == Type.BIGINT) {
      return IntervalTerms.scaled(interval, number);
    }
    return TimeArithmetic.of(
        operator, interval.type(), call.get(0), Coercion.cast(number, Type.DECIMAL));
  }
}
