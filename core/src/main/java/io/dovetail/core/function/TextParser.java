package io.dovetail.core.function;

import io.dovetail.core.data.Boxing;
import io.dovetail.core.data.ForeignWkb;
import io.dovetail.core.data.GeneralWkt;
import io.dovetail.core.data.Hex;
import io.dovetail.core.data.Infinity;
import io.dovetail.core.data.IntervalText;
import io.dovetail.core.data.Type;
import io.dovetail.core.data.Wkb;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** Reads the text of a cast. Bad text throws the JDK's unchecked exceptions. */
final class TextParser {
  private static final int MAX_EXPONENT = 16_383;
  private static final String CLOCK = "(\\d{1,2}):(\\d\\d)(?::(\\d\\d)(?:\\.(\\d+))?)?";
  private static final Pattern TIME = Pattern.compile(CLOCK);
  private static final Pattern TIMESTAMP =
      Pattern.compile(
          "([+-]?\\d{4,6})[-/](\\d\\d?)[-/](\\d\\d?)(?:[ T]"
              + CLOCK
              + " ?(?:Z|UTC|([+-]\\d\\d(?::?\\d\\d)?))?)?");
  private static final int HOUR_GROUP = 4;
  private static final int OFFSET_GROUP = 8;

  private TextParser() {}

  static Object parse(String padded, Type type) {
    String text = padded.strip();
    return switch (type) {
      case BOOLEAN -> truth(text);
      case BIGINT -> Long.parseLong(text);
      case DOUBLE -> floating(text);
      case DECIMAL -> decimal(text);
      case DATE -> timestamp(text).toLocalDate();
      case TIME -> Boxing.toTime(nanosOfDay(match(TIME, text), 1) / 1000);
      case TIMESTAMP, TIMESTAMP_NS -> timestamp(text);
      case INTERVAL -> IntervalText.parse(text).rounded().length();
      case INTERVAL_NS -> IntervalText.parse(text).length();
      case GEOMETRY, GEOGRAPHY -> Wkt.read(text);
      case VARCHAR, TOKENS -> throw new IllegalStateException("no cast from text to " + type);
    };
  }

  /** What good text looks like. */
  static String hint(Type type) {
    return switch (type) {
      case BOOLEAN -> "expected true or false";
      case BIGINT -> "expected a whole number of at most 64 bits";
      case DATE -> "expected a date such as 2024-01-31";
      case TIME -> "expected a time such as 13:45:00";
      case INTERVAL, INTERVAL_NS ->
          "expected an interval such as 1 day 02:30:00; only a constant can have months or years";
      case TIMESTAMP, TIMESTAMP_NS -> "expected a timestamp such as 2024-01-31 13:45:00";
      case GEOMETRY, GEOGRAPHY -> "expected WKT such as POINT (1 2)";
      default -> "expected a number such as -12.5";
    };
  }

  private static boolean truth(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "t", "yes", "y", "on", "1" -> true;
      case "false", "f", "no", "n", "off", "0" -> false;
      default -> throw new IllegalArgumentException(text);
    };
  }

  private static double floating(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "nan" -> Double.NaN;
      case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
      default -> {
        double value = Double.parseDouble(text);
        // Java also reads its own literals, such as 3f and 2d.
        if (Double.isInfinite(value) || Character.isLetter(text.charAt(text.length() - 1))) {
          throw new IllegalArgumentException(text);
        }
        yield value;
      }
    };
  }

  private static BigDecimal decimal(String text) {
    BigDecimal value = new BigDecimal(text);
    if (value.scale() < -MAX_EXPONENT || value.scale() > MAX_EXPONENT) {
      throw new IllegalArgumentException(text);
    }
    return Decimals.plain(value);
  }

  private static LocalDateTime timestamp(String text) {
    OptionalLong infinite = Infinity.parse(text);
    if (infinite.isPresent()) {
      return Boxing.toTimestamp(infinite.getAsLong());
    }
    Matcher parts = match(TIMESTAMP, text);
    LocalDateTime local =
        LocalDate.of(number(parts, 1), number(parts, 2), number(parts, 3))
            .atStartOfDay()
            .plusNanos(nanosOfDay(parts, HOUR_GROUP));
    String offset = parts.group(OFFSET_GROUP);
    return offset == null ? local : local.minusSeconds(ZoneOffset.of(offset).getTotalSeconds());
  }

  /** Up to 24:00:00. A leap second runs into the next minute. */
  private static long nanosOfDay(Matcher parts, int hour) {
    String fraction = Objects.requireNonNullElse(parts.group(hour + 3), "");
    int minutes = number(parts, hour + 1);
    int seconds = number(parts, hour + 2);
    long nanos =
        ((number(parts, hour) * 60L + minutes) * 60 + seconds) * 1_000_000_000
            + Integer.parseInt((fraction + "000000000").substring(0, 9));
    if (minutes > 59 || seconds > 60 || nanos / 1000 > Boxing.END_OF_DAY) {
      throw new IllegalArgumentException(parts.group());
    }
    return nanos;
  }

  private static int number(Matcher parts, int group) {
    String digits = parts.group(group);
    return digits == null ? 0 : Integer.parseInt(digits);
  }

  private static Matcher match(Pattern pattern, String text) {
    Matcher matcher = pattern.matcher(text);
    if (!matcher.matches()) {
      throw new IllegalArgumentException(text);
    }
    return matcher;
  }

  /** A class of its own, so that JTS is loaded only when there is a geometry to read. */
  private static final class Wkt {
    static Object read(String text) {
      byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
      if (ForeignWkb.isHex(bytes, 0, bytes.length)) {
        return ForeignWkb.read(Hex.parse(bytes, 0, bytes.length));
      }
      try {
        return new WKTReader(Wkb.FACTORY).read(GeneralWkt.tagged(text));
      } catch (ParseException e) {
        throw new IllegalArgumentException(e);
      }
    }
  }
}
