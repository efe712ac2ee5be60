package io.dovetail.core.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import org.locationtech.jts.geom.Geometry;

/**
 * Converts between stored values and the Java objects that {@link Type} names. The MAX and MIN of
 * {@link LocalDate} and {@link LocalDateTime} stand for the infinities, and {@link LocalTime#MAX}
 * for 24:00:00.
 */
public final class Boxing {
  /** The TIME 24:00:00. */
  public static final long END_OF_DAY = 86_400_000_000L;

  private static final long MICROS_PER_SECOND = 1_000_000;

  private Boxing() {}

  public static long toDays(LocalDate date) {
    if (date.equals(LocalDate.MAX)) {
      return Infinity.POSITIVE;
    }
    return date.equals(LocalDate.MIN) ? Infinity.NEGATIVE : date.toEpochDay();
  }

  public static LocalDate toDate(long days) {
    if (Infinity.isInfinite(days)) {
      return days > 0 ? LocalDate.MAX : LocalDate.MIN;
    }
    return LocalDate.ofEpochDay(days);
  }

  public static long toMicros(LocalTime time) {
    return time.equals(LocalTime.MAX) ? END_OF_DAY : time.toNanoOfDay() / 1000;
  }

  public static LocalTime toTime(long micros) {
    return micros == END_OF_DAY ? LocalTime.MAX : LocalTime.ofNanoOfDay(micros * 1000);
  }

  public static long toMicros(LocalDateTime timestamp) {
    long days = toDays(timestamp.toLocalDate());
    if (Infinity.isInfinite(days)) {
      return days;
    }
    long seconds = timestamp.toEpochSecond(ZoneOffset.UTC);
    return Infinity.requireFinite(
        Math.addExact(
            Math.multiplyExact(seconds, MICROS_PER_SECOND),
            timestamp.getLong(ChronoField.MICRO_OF_SECOND)));
  }

  public static LocalDateTime toTimestamp(long micros) {
    if (Infinity.isInfinite(micros)) {
      return micros > 0 ? LocalDateTime.MAX : LocalDateTime.MIN;
    }
    int nanos = (int) Math.floorMod(micros, MICROS_PER_SECOND) * 1000;
    return LocalDateTime.ofEpochSecond(
        Math.floorDiv(micros, MICROS_PER_SECOND), nanos, ZoneOffset.UTC);
  }

  /** Rounded down. */
  public static long toMicros(Duration length) {
    return Infinity.requireFinite(
        Math.addExact(
            Math.multiplyExact(length.getSeconds(), MICROS_PER_SECOND), length.getNano() / 1000));
  }

  public static Duration toDuration(long micros) {
    return Duration.ofSeconds(micros / MICROS_PER_SECOND, micros % MICROS_PER_SECOND * 1000);
  }

  static Object box(Column column, int row) {
    if (column instanceof DoubleColumn doubles) {
      return doubles.values()[row];
    }
    if (column instanceof LongColumn longs) {
      long value = longs.values()[row];
      return switch (column.type()) {
        case BOOLEAN -> value != 0;
        case DATE -> toDate(value);
        case TIME -> toTime(value);
        case TIMESTAMP -> toTimestamp(value);
        case TIMESTAMP_NS -> Nanos.toTimestamp(value);
        case INTERVAL -> toDuration(value);
        case INTERVAL_NS -> Nanos.toDuration(value);
        default -> value;
      };
    }
    BytesColumn bytes = (BytesColumn) column;
    return switch (column.type()) {
      case VARCHAR -> bytes.string(row);
      case DECIMAL -> CompactDecimals.get(bytes, row);
      case GEOMETRY, GEOGRAPHY -> Wkb.read(bytes, row);
      default -> bytes.copy(row);
    };
  }

  static void unbox(Object value, ColumnBuilder builder) {
    switch (builder.type()) {
      case BOOLEAN -> builder.addLong((Boolean) value ? 1 : 0);
      case BIGINT -> builder.addLong((Long) value);
      case DOUBLE -> builder.addDouble((Double) value);
      case DATE -> builder.addLong(toDays((LocalDate) value));
      case TIME -> builder.addLong(toMicros((LocalTime) value));
      case TIMESTAMP -> builder.addLong(toMicros((LocalDateTime) value));
      case TIMESTAMP_NS -> builder.addLong(Nanos.of((LocalDateTime) value));
      case INTERVAL -> builder.addLong(toMicros((Duration) value));
      case INTERVAL_NS -> builder.addLong(Nanos.of((Duration) value));
      case VARCHAR -> addBytes(((String) value).getBytes(UTF_8), builder);
      case DECIMAL -> addBytes(scaleThenDigits((BigDecimal) value), builder);
      case GEOMETRY, GEOGRAPHY -> addBytes(Wkb.write((Geometry) value), builder);
      case TOKENS -> addBytes((byte[]) value, builder);
    }
  }

  private static byte[] scaleThenDigits(BigDecimal value) {
    byte[] digits = value.unscaledValue().toByteArray();
    return ByteBuffer.allocate(Integer.BYTES + digits.length)
        .putInt(value.scale())
        .put(digits)
        .array();
  }

  private static void addBytes(byte[] bytes, ColumnBuilder builder) {
    builder.addBytes(bytes, 0, bytes.length);
  }
}
