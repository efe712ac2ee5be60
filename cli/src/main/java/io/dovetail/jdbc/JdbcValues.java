package io.dovetail.jdbc;

import io.dovetail.core.data.Type;
import io.dovetail.core.data.ValueText;
import io.dovetail.core.expr.Literal;
import io.dovetail.formats.files.Excerpt;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Calendar;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Converts between Dovetail's values and JDBC's. A time without a zone has the same digits on both
 * sides, unless a calendar says where it is.
 */
final class JdbcValues {
  /**
   * How JDBC sees a type.
   *
   * @param kind the class of {@code getObject}
   * @param digits 0 if there is no limit
   */
  record Shown(int code, Class<?> kind, int digits) {}

  private JdbcValues() {}

  static Shown shown(Type type) {
    return switch (type) {
      case BOOLEAN -> new Shown(Types.BOOLEAN, Boolean.class, 5);
      case BIGINT -> new Shown(Types.BIGINT, Long.class, 19);
      case DOUBLE -> new Shown(Types.DOUBLE, Double.class, 17);
      case DECIMAL -> new Shown(Types.DECIMAL, BigDecimal.class, 0);
      case VARCHAR -> new Shown(Types.VARCHAR, String.class, 0);
      case DATE -> new Shown(Types.DATE, java.sql.Date.class, 10);
      case TIME -> new Shown(Types.TIME, Time.class, 15);
      case TIMESTAMP, TIMESTAMP_NS -> new Shown(Types.TIMESTAMP, Timestamp.class, 29);
      default -> new Shown(Types.OTHER, String.class, 0);
    };
  }

  static Literal parameter(@Nullable Object value, @Nullable Calendar calendar)
      throws SQLException {
    Object own =
        value instanceof java.util.Date old
            ? local(old, calendar)
            : value instanceof OffsetDateTime zoned
                ? LocalDateTime.ofInstant(zoned.toInstant(), ZoneOffset.UTC)
                : value instanceof Instant instant
                    ? LocalDateTime.ofInstant(instant, ZoneOffset.UTC)
                    : value instanceof Integer || value instanceof Short || value instanceof Byte
                        ? (Object) ((Number) value).longValue()
                        : value instanceof Float real
                            ? (Object) Double.valueOf(real.toString())
                            : value instanceof BigInteger whole
                                ? new BigDecimal(whole)
                                : value instanceof Character || value instanceof UUID
                                    ? value.toString()
                                    : value;
    if (own == null || own instanceof String) {
      return new Literal(Type.VARCHAR, own);
    }
    Type type =
        own instanceof LocalDateTime time
            ? (time.equals(time.truncatedTo(ChronoUnit.MICROS))
                ? Type.TIMESTAMP
                : Type.TIMESTAMP_NS)
            : Map.<Class<?>, Type>of(
                    Boolean.class,
                    Type.BOOLEAN,
                    Long.class,
                    Type.BIGINT,
                    Double.class,
                    Type.DOUBLE,
                    BigDecimal.class,
                    Type.DECIMAL,
                    LocalDate.class,
                    Type.DATE,
                    LocalTime.class,
                    Type.TIME,
                    Duration.class,
                    Type.INTERVAL)
                .get(own.getClass());
    if (type == null) {
      throw new SQLFeatureNotSupportedException(
          "a parameter cannot be a " + own.getClass().getName());
    }
    return new Literal(type, own);
  }

  /**
   * Nothing is cut to fit, apart from the fraction of a number that is asked for as a whole one.
   */
  static Object as(Class<?> wanted, Object value, @Nullable Calendar calendar) throws SQLException {
    Class<?> kind = java.lang.invoke.MethodType.methodType(wanted).wrap().returnType();
    try {
      if (kind == String.class) {
        return ValueText.of(value);
      }
      if (kind == Object.class) {
        return usual(value);
      }
      if (kind.isInstance(value)) {
        return value;
      }
      if (kind == Boolean.class) {
        return value instanceof String text && text.matches("(?i)true|false")
            ? Boolean.valueOf(text)
            : (Object) (exact(value).signum() != 0);
      }
      return Number.class.isAssignableFrom(kind)
          ? number(kind, value)
          : time(kind, value, calendar);
    } catch (ArithmeticException
        | IllegalArgumentException
        | ClassCastException
        | java.time.DateTimeException e) {
      throw new SQLException(
          Excerpt.of(ValueText.of(value)) + " cannot be read as " + wanted.getSimpleName(),
          "22018",
          e);
    }
  }

  private static Object usual(Object value) {
    Class<?> old =
        value instanceof LocalDate
            ? java.sql.Date.class
            : value instanceof LocalTime
                ? Time.class
                : value instanceof LocalDateTime ? Timestamp.class : null;
    return old != null
        ? time(old, value, null)
        : value instanceof Number || value instanceof Boolean ? value : ValueText.of(value);
  }

  private static Object number(Class<?> kind, Object value) {
    if (kind == Double.class || kind == Float.class) {
      Number real = value instanceof Number number ? number : exact(value);
      return kind == Double.class ? (Object) real.doubleValue() : (Object) real.floatValue();
    }
    BigInteger whole = exact(value).toBigInteger();
    return kind.cast(
        kind == Long.class
            ? (Object) whole.longValueExact()
            : kind == Integer.class
                ? (Object) whole.intValueExact()
                : kind == Short.class
                    ? (Object) whole.shortValueExact()
                    : kind == Byte.class
                        ? (Object) whole.byteValueExact()
                        : kind == BigInteger.class ? whole : exact(value));
  }

  private static BigDecimal exact(Object value) {
    return value instanceof Boolean truth
        ? BigDecimal.valueOf(truth ? 1 : 0)
        : new BigDecimal(ValueText.of(value).strip());
  }

  private static Object time(Class<?> kind, Object value, @Nullable Calendar calendar) {
    LocalDateTime whole =
        value instanceof LocalDate day
            ? day.atStartOfDay()
            : value instanceof LocalTime time
                ? time.atDate(LocalDate.EPOCH)
                : (LocalDateTime) value;
    if (kind == Timestamp.class) {
      return calendar == null
          ? Timestamp.valueOf(whole)
          : Timestamp.from(whole.atZone(zone(calendar)).toInstant());
    }
    if (kind == java.sql.Date.class) {
      return calendar == null
          ? java.sql.Date.valueOf(whole.toLocalDate())
          : new java.sql.Date(
              whole.toLocalDate().atStartOfDay(zone(calendar)).toInstant().toEpochMilli());
    }
    if (kind == Time.class) {
      return new Time(
          whole.with(LocalDate.EPOCH).atZone(zone(calendar)).toInstant().toEpochMilli());
    }
    return kind.cast(
        kind == LocalDate.class
            ? whole.toLocalDate()
            : kind == LocalTime.class
                ? whole.toLocalTime()
                : kind == OffsetDateTime.class
                    ? whole.atOffset(ZoneOffset.UTC)
                    : kind == Instant.class ? whole.toInstant(ZoneOffset.UTC) : whole);
  }

  @SuppressWarnings("JavaUtilDate")
  private static Object local(java.util.Date old, @Nullable Calendar calendar) {
    if (calendar == null && (old instanceof Timestamp || old instanceof java.sql.Date)) {
      return old instanceof Timestamp stamp
          ? stamp.toLocalDateTime()
          : ((java.sql.Date) old).toLocalDate();
    }
    LocalDateTime time =
        LocalDateTime.ofInstant(
            old instanceof Timestamp stamp
                ? stamp.toInstant()
                : Instant.ofEpochMilli(old.getTime()),
            zone(calendar));
    return old instanceof java.sql.Date
        ? time.toLocalDate()
        : old instanceof Time ? time.toLocalTime() : time;
  }

  private static ZoneId zone(@Nullable Calendar calendar) {
    return calendar == null ? ZoneId.systemDefault() : calendar.getTimeZone().toZoneId();
  }
}
