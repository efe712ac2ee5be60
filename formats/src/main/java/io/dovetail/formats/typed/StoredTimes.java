package io.dovetail.formats.typed;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Boxing;
import io.dovetail.core.data.Infinity;
import io.dovetail.core.data.Nanos;
import io.dovetail.core.data.Type;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;

/**
 * Dates and times as binary files count them. The greatest number that a field holds stands for
 * infinity and its negative, or less, for -infinity, as in DuckDB and PostgreSQL.
 */
public final class StoredTimes {
  private static final int THOUSAND = 1000;

  private StoredTimes() {}

  /** What a time or a timestamp is counted in. */
  public enum Unit {
    MILLIS,
    MICROS,
    NANOS;

    public Type timestampType() {
      return this == NANOS ? Type.TIMESTAMP_NS : Type.TIMESTAMP;
    }
  }

  public static long date(long days) {
    if (days >= Integer.MAX_VALUE) {
      return Infinity.POSITIVE;
    }
    return days <= -Integer.MAX_VALUE ? Infinity.NEGATIVE : days;
  }

  /** The converse of {@link #date}. */
  public static int days(long date) {
    if (Infinity.isInfinite(date)) {
      return date > 0 ? Integer.MAX_VALUE : -Integer.MAX_VALUE;
    }
    if (Math.abs(date) >= Integer.MAX_VALUE) {
      throw new UserException(
          "the date " + Boxing.toDate(date) + " is too far off for this format; write it as CSV");
    }
    return (int) date;
  }

  /** As the unit's {@link Unit#timestampType} stores it. */
  public static long timestamp(long count, Unit unit) {
    if (count == Infinity.POSITIVE || count <= Infinity.NEGATIVE) {
      return Math.max(count, Infinity.NEGATIVE);
    }
    return unit == Unit.NANOS
        ? Nanos.of(micros(count, unit), Math.floorMod(count, THOUSAND))
        : micros(count, unit);
  }

  public static long time(long count, Unit unit) {
    long micros = micros(count, unit);
    if (micros < 0 || micros > Boxing.END_OF_DAY) {
      throw new BadValue("the time of " + shown(count, unit) + " lies outside the day");
    }
    return micros;
  }

  /** Twelve little-endian bytes of months, days and milliseconds, in ISO 8601's words. */
  public static String duration(byte[] bytes) {
    ByteBuffer parts = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    return "P%sM%sDT%sS"
        .formatted(
            Integer.toUnsignedString(parts.getInt()),
            Integer.toUnsignedString(parts.getInt()),
            BigDecimal.valueOf(Integer.toUnsignedLong(parts.getInt()), 3)
                .stripTrailingZeros()
                .toPlainString());
  }

  private static long micros(long count, Unit unit) {
    if (unit != Unit.MILLIS) {
      return unit == Unit.MICROS ? count : Math.floorDiv(count, THOUSAND);
    }
    if (count > Long.MAX_VALUE / THOUSAND || count < Long.MIN_VALUE / THOUSAND) {
      throw new BadValue(shown(count, unit) + " is out of range");
    }
    return count * THOUSAND;
  }

  private static String shown(long count, Unit unit) {
    return count + " " + unit.name().toLowerCase(Locale.ROOT) + "econds";
  }
}
