package io.dovetail.core.data;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import org.locationtech.jts.geom.Geometry;

/** Values as the user reads them, in results, casts and messages: dates in ISO, geometry in WKT. */
public final class ValueText {
  private static final int PLAIN_DIGITS = 21;

  private ValueText() {}

  /** The text of a boxed value, which reads back as the same value. */
  public static String of(Object value) {
    if (value instanceof Double number) {
      return of(number.doubleValue());
    }
    if (value instanceof BigDecimal number) {
      return number.toPlainString();
    }
    if (value instanceof LocalTime time) {
      return time.equals(LocalTime.MAX)
          ? "24:00:00"
          : DateTimeFormatter.ISO_LOCAL_TIME.format(time);
    }
    if (value instanceof LocalDate date) {
      long days = Boxing.toDays(date);
      return Infinity.isInfinite(days) ? Infinity.text(days) : date.toString();
    }
    if (value instanceof LocalDateTime timestamp) {
      LocalDate date = timestamp.toLocalDate();
      return Infinity.isInfinite(Boxing.toDays(date))
          ? of(date)
          : date + " " + DateTimeFormatter.ISO_LOCAL_TIME.format(timestamp);
    }
    if (value instanceof Duration length) {
      return IntervalText.of(length);
    }
    if (value instanceof Geometry geometry) {
      return WktText.of(geometry);
    }
    return value.toString();
  }

  /**
   * In the fewest digits, and without an exponent, unless the number is very large or very small.
   */
  public static String of(double value) {
    // Java 17's own printer sometimes gives more digits than are needed.
    String text = NumberOutput.toString(value, true);
    if (text.indexOf('E') < 0 || Math.abs(Math.log10(Math.abs(value))) >= PLAIN_DIGITS) {
      return text;
    }
    String plain = new BigDecimal(text).stripTrailingZeros().toPlainString();
    return plain.indexOf('.') < 0 ? plain + ".0" : plain;
  }
}
