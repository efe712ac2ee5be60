package io.dovetail.relational.aggregate;

import io.dovetail.core.data.Infinity;
import io.dovetail.core.data.Nanos;
import io.dovetail.core.data.Type;
import java.math.BigInteger;

/** Finite times and intervals as exact counts of their type's unit: microseconds or nanoseconds. */
final class Ticks {
  private static final BigInteger NANOS_PER_MICRO = BigInteger.valueOf(1000);

  private Ticks() {}

  static BigInteger of(Type type, long stored) {
    return type.hasNanos()
        ? ofNanos(BigInteger.valueOf(Nanos.micros(stored)), BigInteger.valueOf(Nanos.rest(stored)))
        : BigInteger.valueOf(stored);
  }

  static BigInteger ofNanos(BigInteger micros, BigInteger rest) {
    return micros.multiply(NANOS_PER_MICRO).add(rest);
  }

  /** The stored form; an ArithmeticException if there is none. */
  static long stored(Type type, BigInteger ticks) {
    if (!type.hasNanos()) {
      return Infinity.requireFinite(ticks.longValueExact());
    }
    BigInteger rest = ticks.mod(NANOS_PER_MICRO);
    long micros = ticks.subtract(rest).divide(NANOS_PER_MICRO).longValueExact();
    return Nanos.of(Infinity.requireFinite(micros), rest.intValue());
  }
}
