package io.dovetail.core.data;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.LocalTime;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the text of an interval says, in PostgreSQL's three parts; and how one is printed. */
public record IntervalText(long months, long days, Duration time) {
  private static final String NUMBER = "[+-]?(?:\\d{1,19}(?:\\.\\d{0,30})?|\\.\\d{1,30})";
  private static final Pattern PART =
      Pattern.compile(
          "\\s*(?:(?<clock>[+-]?\\d{1,12}:[0-5]?\\d(?::[0-5]?\\d(?:\\.\\d{1,30})?)?)(?![\\d:.])"
              + "|(?<years>[+-]?\\d{1,9})-(?<months>1[01]|0?\\d)(?!\\S)"
              + "|(?<amount>"
              + NUMBER
              + ")(?:\\s*(?<unit>[a-z]+)|(?<days>(?=\\s+[+-]?\\d+:))|$))");
  private static final Pattern ISO =
      Pattern.compile("p((?:" + NUMBER + "[ymwd]){0,4})(?:t((?:" + NUMBER + "[hms]){1,3}))?");
  private static final long SECONDS_PER_DAY = 86_400;
  private static final IntervalText ZERO = new IntervalText(0, 0, Duration.ZERO);

  /** Bad text throws an IllegalArgumentException, and too long a time an ArithmeticException. */
  public static IntervalText parse(String written) {
    String text = written.strip().toLowerCase(Locale.ROOT).replaceFirst("^@", "");
    Matcher iso = ISO.matcher(text);
    if (iso.matches()) {
      text = iso.group(1).replace("m", "mon") + (iso.group(2) == null ? "" : iso.group(2));
    }
    boolean ago = text.endsWith(" ago");
    text = ago ? text.substring(0, text.length() - "ago".length()).strip() : text;
    IntervalText sum = ZERO;
    Matcher part = PART.matcher(text);
    int at = 0;
    do {
      if (!part.region(at, text.length()).lookingAt()) {
        throw new IllegalArgumentException(written);
      }
      sum = sum.plus(read(part));
      at = part.end();
    } while (at < text.length());
    return ago ? new IntervalText(-sum.months, -sum.days, sum.time.negated()) : sum;
  }

  /** As PostgreSQL prints the difference of two timestamps: whole days, and then the rest. */
  public static String of(Duration length) {
    String sign = length.isNegative() ? "-" : "";
    long days = length.abs().toDays();
    Duration rest = length.abs().minusDays(days);
    String clock =
        sign
            + ValueText.of(LocalTime.ofNanoOfDay(rest.toNanos() / 1_000_000_000 * 1_000_000_000))
            + BigDecimal.valueOf(rest.toNanosPart(), 9)
                .stripTrailingZeros()
                .toPlainString()
                .substring(1);
    if (days == 0) {
      return clock;
    }
    return sign
        + days
        + (days == 1 && sign.isEmpty() ? " day" : " days")
        + (rest.isZero() ? "" : " " + clock);
  }

  /** To the nearest nanosecond. */
  public static Duration ofSeconds(BigDecimal seconds) {
    BigDecimal[] parts =
        seconds.setScale(9, RoundingMode.HALF_EVEN).divideAndRemainder(BigDecimal.ONE);
    return Duration.ofSeconds(
        parts[0].longValueExact(), parts[1].movePointRight(9).longValueExact());
  }

  public static BigDecimal seconds(Duration length) {
    return BigDecimal.valueOf(length.getSeconds()).add(BigDecimal.valueOf(length.getNano(), 9));
  }

  /** The days and the time together; an IllegalArgumentException if there are months. */
  public Duration length() {
    if (months != 0) {
      throw new IllegalArgumentException("months have no fixed length");
    }
    return time.plusDays(days);
  }

  /** With the time rounded to microseconds. */
  public IntervalText rounded() {
    return new IntervalText(
        months, days, ofSeconds(seconds(time).setScale(6, RoundingMode.HALF_EVEN)));
  }

  private IntervalText plus(IntervalText other) {
    return new IntervalText(
        Math.addExact(months, other.months),
        Math.addExact(days, other.days),
        time.plus(other.time));
  }

  private static IntervalText read(Matcher part) {
    boolean negative = part.group().strip().startsWith("-");
    if (part.group("clock") != null) {
      String[] fields = (part.group("clock") + ":0").split(":", -1);
      Duration time =
          ofSeconds(new BigDecimal(fields[2]))
              .plusMinutes(Long.parseLong(fields[1]))
              .plusHours(Math.abs(Long.parseLong(fields[0])));
      return new IntervalText(0, 0, negative ? time.negated() : time);
    }
    if (part.group("years") != null) {
      long months =
          Math.abs(Long.parseLong(part.group("years"))) * 12 + Long.parseLong(part.group("months"));
      return new IntervalText(negative ? -months : months, 0, Duration.ZERO);
    }
    String unit =
        part.group("unit") != null
            ? part.group("unit")
            : part.group("days") != null ? "day" : "second";
    return amountOf(new BigDecimal(part.group("amount")), unit);
  }

  private static IntervalText amountOf(BigDecimal amount, String unit) {
    return switch (unit.length() > 2 ? unit.replaceFirst("s$", "") : unit) {
      case "nanosecond", "ns" -> time(amount.movePointLeft(9), 1);
      case "microsecond", "usec", "us" -> time(amount.movePointLeft(6), 1);
      case "millisecond", "msec", "ms" -> time(amount.movePointLeft(3), 1);
      case "second", "sec", "s" -> time(amount, 1);
      case "minute", "min", "m" -> time(amount, 60);
      case "hour", "hr", "h" -> time(amount, 3_600);
      case "day", "d" -> days(amount, 1);
      case "week", "w" -> days(amount, 7);
      case "month", "mon" ->
          months(amount.setScale(0, RoundingMode.DOWN), 1)
              .plus(days(amount.remainder(BigDecimal.ONE), 30));
      case "quarter" -> months(amount, 3);
      case "year", "yr", "y" -> months(amount, 12);
      case "decade" -> months(amount, 120);
      case "century", "centurie" -> months(amount, 1_200);
      case "millennium", "millennia" -> months(amount, 12_000);
      default -> throw new IllegalArgumentException(unit);
    };
  }

  private static IntervalText time(BigDecimal amount, long seconds) {
    return new IntervalText(0, 0, ofSeconds(amount.multiply(BigDecimal.valueOf(seconds))));
  }

  private static IntervalText days(BigDecimal amount, long days) {
    BigDecimal[] parts =
        amount.multiply(BigDecimal.valueOf(days)).divideAndRemainder(BigDecimal.ONE);
    return new IntervalText(0, parts[0].longValueExact(), time(parts[1], SECONDS_PER_DAY).time);
  }

  private static IntervalText months(BigDecimal amount, long months) {
    return new IntervalText(
        amount
            .multiply(BigDecimal.valueOf(months))
            .setScale(0, RoundingMode.HALF_EVEN)
            .longValueExact(),
        0,
        Duration.ZERO);
  }
}
