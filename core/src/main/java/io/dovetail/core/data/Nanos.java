package io.dovetail.core.data;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.temporal.ChronoField;

/**
 * How TIMESTAMP_NS and INTERVAL_NS are stored. A long of nanoseconds ends in 2262, but such values
 * meet 9999-12-31 in joins, in COALESCE and in their own files. So the steps grow with the distance
 * from zero: the stored longs order as the values do, and span all that microseconds span.
 *
 * <pre>
 * within 282 years (1688 to 2251)   the count of nanoseconds itself
 * within 10,140 years               one step for each microsecond
 * beyond                            one step for each millisecond
 * </pre>
 */
public final class Nanos {
  private static final long NEAR_MICROS = 8_900_000_000_000_000L;
  private static final long NEAR = NEAR_MICROS * 1000;
  private static final long FAR_MICROS = 320_000_000_000_000_000L;
  private static final long FAR = NEAR + FAR_MICROS - NEAR_MICROS;

  private Nanos() {}

  /** The stored form of so many microseconds and 0 to 999 nanoseconds more. Infinity stays. */
  public static long of(long micros, int nanos) {
    if (micros >= -NEAR_MICROS && micros < NEAR_MICROS) {
      return micros * 1000 + nanos;
    }
    if (micros == Infinity.POSITIVE || micros <= Infinity.NEGATIVE) {
      return Math.max(micros, Infinity.NEGATIVE);
    }
    long size = Math.abs(micros);
    return Long.signum(micros)
        * (size <= FAR_MICROS ? NEAR + (size - NEAR_MICROS) : FAR + (size - FAR_MICROS) / 1000);
  }

  public static long of(LocalDateTime timestamp) {
    return of(Boxing.toMicros(timestamp), timestamp.get(ChronoField.NANO_OF_SECOND) % 1000);
  }

  public static long of(Duration length) {
    return of(Boxing.toMicros(length), length.toNanosPart() % 1000);
  }

  /** Whether a stored value is simply a count of nanoseconds. */
  public static boolean isCount(long stored) {
    return stored >= -NEAR && stored <= NEAR;
  }

  /** The microseconds of a stored value, rounded down. */
  public static long micros(long stored) {
    if (isCount(stored)) {
      return Math.floorDiv(stored, 1000L);
    }
    if (Infinity.isInfinite(stored)) {
      return stored;
    }
    long size = Math.abs(stored);
    return Long.signum(stored)
        * (size <= FAR ? NEAR_MICROS + (size - NEAR) : FAR_MICROS + (size - FAR) * 1000);
  }

  /** The nanoseconds that {@link #micros} leaves out. */
  public static int rest(long stored) {
    return isCount(stored) ? Math.floorMod(stored, 1000) : 0;
  }

  public static LocalDateTime toTimestamp(long stored) {
    return Boxing.toTimestamp(micros(stored)).plusNanos(rest(stored));
  }

  public static Duration toDuration(long stored) {
    return Boxing.toDuration(micros(stored)).plusNanos(rest(stored));
  }
}
