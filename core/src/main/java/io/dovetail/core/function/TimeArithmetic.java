package io.dovetail.core.function;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.Infinity;
import io.dovetail.core.data.IntervalText;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.data.Nanos;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Nulls;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.List;

/**
 * An operator with an INTERVAL as its result or as an operand. The operands of a sum or a
 * difference either both have nanoseconds, or neither has. A factor or a divisor is a DECIMAL, and
 * comes second.
 */
record TimeArithmetic(Arithmetic operator) implements Infix {
  static Expr of(Arithmetic operator, Type type, Expr left, Expr right) {
    return new Call(new TimeArithmetic(operator), type, List.of(left, right));
  }

  @Override
  public String sqlName() {
    return operator.sqlName();
  }

  @Override
  public Precedence precedence() {
    return operator.precedence();
  }

  @Override
  public Column evaluate(Call call, Block block) {
    if (precedence() == Precedence.PRODUCT) {
      return BoxedRow.map(
          call,
          block,
          row -> scale((Duration) row.get(0), row.decimal(1), call.type().hasNanos() ? 9 : 6));
    }
    LongColumn left = (LongColumn) call.argument(0).evaluate(block);
    LongColumn right = (LongColumn) call.argument(1).evaluate(block);
    long[] results = new long[block.rows()];
    boolean[] nulls = Nulls.inAny(List.of(left, right), results.length);
    for (int row = 0; row < results.length; row++) {
      if (nulls != null && nulls[row]) {
        continue;
      }
      long a = left.values()[row];
      long b = right.values()[row];
      if (call.type().isInterval() && (Infinity.isInfinite(a) || Infinity.isInfinite(b))) {
        throw DateFunction.noDistance(right, left, row);
      }
      try {
        results[row] = Infinity.isInfinite(a) ? a : combine(a, b, call.type());
      } catch (ArithmeticException e) {
        throw BoxedRow.outOfRange(call, block, row);
      }
    }
    return new LongColumn(call.type(), results, results.length, nulls);
  }

  private long combine(long a, long b, Type type) {
    long addend = operator == Arithmetic.ADD ? b : -b;
    if (!type.hasNanos()) {
      long sum = Infinity.requireFinite(Math.addExact(a, addend));
      return type == Type.TIME ? Math.floorMod(sum, DatePart.MICROS_PER_DAY) : sum;
    }
    int nanos = Nanos.rest(a) + Nanos.rest(addend);
    return Nanos.of(
        Infinity.requireFinite(Math.addExact(Nanos.micros(a) + nanos / 1000, Nanos.micros(addend))),
        nanos % 1000);
  }

  private Duration scale(Duration length, BigDecimal number, int places) {
    BigDecimal seconds = IntervalText.seconds(length);
    if (operator == Arithmetic.MULTIPLY) {
      return IntervalText.ofSeconds(
          seconds.multiply(number).setScale(places, RoundingMode.HALF_EVEN));
    }
    if (number.signum() == 0) {
      throw operator.divisionByZero(Constants.quote(length));
    }
    return IntervalText.ofSeconds(seconds.divide(number, places, RoundingMode.HALF_EVEN));
  }
}
