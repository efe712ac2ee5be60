package io.dovetail.formats.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the usual spellings of dates and times other than ISO's, or gives {@link
 * TemporalParser#INVALID}.
 */
final class SpeltDates {
  private static final int LONGEST = 80;

  /** As in POSIX, 69 is 1969 and 68 is 2068. */
  private static final int FIRST_SHORT_YEAR = 69;

  private static final String CLOCK =
      "(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d+))?)? ?(?<half>[ap]m\\b)?";
  private static final Pattern TIME = Pattern.compile(CLOCK, Pattern.CASE_INSENSITIVE);
  private static final Pattern DATE =
      Pattern.compile(
          "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?"
              + "(?:(?<a>\\d{1,4})(?<mark>[-/.])(?<b>\\d\\d?)\\k<mark>(?<c>\\d{1,4})"
              + "|(?<day>\\d\\d?)(?:st|nd|rd|th|\\.)?[ /-](?<month>[a-z]{3,9})[.,]?[ /-](?<year>\\d{4}|\\d\\d)"
              + "|(?<monthFirst>[a-z]{3,9})\\.? (?<dayAfter>\\d\\d?)(?:st|nd|rd|th)?,? (?<yearLast>\\d{4})"
              + "|(?<compact>\\d{8}))"
              + "(?:(?:,? +|T)"
              + CLOCK
              + " ?(?<zone>[-+a-z][-+:/_a-z0-9]*)?(?:\\[[-+/_a-z0-9]+])?)?",
          Pattern.CASE_INSENSITIVE);

  /**
   * Hours east of UTC. Names with several meanings in wide use, such as CST and IST, are left out.
   */
  private static final Map<String, Integer> ZONES =
      Map.ofEntries(
          Map.entry("Z", 0),
          Map.entry("UTC", 0),
          Map.entry("GMT", 0),
          Map.entry("WET", 0),
          Map.entry("WEST", 1),
          Map.entry("CET", 1),
          Map.entry("CEST", 2),
          Map.entry("EET", 2),
          Map.entry("EEST", 3),
          Map.entry("JST", 9),
          Map.entry("EST", -5),
          Map.entry("EDT", -4),
          Map.entry("CDT", -5),
          Map.entry("MST", -7),
          Map.entry("MDT", -6),
          Map.entry("PST", -8),
          Map.entry("PDT", -7));

  private final Matcher parts = DATE.matcher("");
  private final Style order;
  private final boolean orderIsGiven;
  private final boolean compact;

  /**
   * A parser for dates in one order.
   *
   * @param orderIsGiven whether the user named the order, so that years of two digits are read too
   * @param compact whether 20240131 is a date
   */
  SpeltDates(Style order, boolean orderIsGiven, boolean compact) {
    this.order = order;
    this.orderIsGiven = orderIsGiven;
    this.compact = compact;
  }

  /** An hour of one digit needs seconds or AM or PM, since 3:10 is as likely a score. */
  static long time(byte[] text, int from, int to) {
    if (to - from > LONGEST || from == to || !Words.isDigit(text[from])) {
      return TemporalParser.INVALID;
    }
    Matcher clock = TIME.matcher(new String(text, from, to - from, ISO_8859_1));
    try {
      return clock.matches() && (clock.group("second") != null || clock.group("half") != null)
          ? clock(clock).toNanos() / 1000
          : TemporalParser.INVALID;
    } catch (DateTimeException noSuchTime) {
      return TemporalParser.INVALID;
    }
  }

  long date(byte[] text, int from, int to) {
    try {
      return matches(text, from, to) && parts.group("hour") == null
          ? day().toEpochDay()
          : TemporalParser.INVALID;
    } catch (DateTimeException noSuchDay) {
      return TemporalParser.INVALID;
    }
  }

  long timestamp(byte[] text, int from, int to) {
    try {
      if (!matches(text, from, to)) {
        return TemporalParser.INVALID;
      }
      LocalDateTime local =
          day().atStartOfDay().plus(parts.group("hour") == null ? Duration.ZERO : clock(parts));
      return local.atZone(zone(parts.group("zone"))).toEpochSecond() * 1_000_000
          + local.get(ChronoField.MICRO_OF_SECOND);
    } catch (DateTimeException noSuchMoment) {
      return TemporalParser.INVALID;
    }
  }

  private boolean matches(byte[] text, int from, int to) {
    return to - from >= "1/1/24".length()
        && to - from <= LONGEST
        && parts.reset(new String(text, from, to - from, ISO_8859_1)).matches();
  }

  private LocalDate day() {
    if (parts.group("a") != null) {
      return numeric(
          parts.group("a"), parts.group("b"), parts.group("c"), parts.group("mark").equals("."));
    }
    if (parts.group("day") != null) {
      return of(parts.group("year"), month(parts.group("month")), parts.group("day"));
    }
    if (parts.group("monthFirst") != null) {
      return of(parts.group("yearLast"), month(parts.group("monthFirst")), parts.group("dayAfter"));
    }
    String digits = parts.group("compact");
    require(compact);
    return order == Style.DAY_FIRST || order == Style.MONTH_FIRST
        ? numeric(digits.substring(0, 2), digits.substring(2, 4), digits.substring(4), false)
        : numeric(digits.substring(0, 4), digits.substring(4, 6), digits.substring(6), false);
  }

  private LocalDate numeric(String a, String b, String c, boolean dots) {
    // 2024.1.3 and 1.2.10 are versions.
    require(!dots || c.length() == 4 || (a.length() > 1 && b.length() == 2 && c.length() == 2));
    if (a.length() == 4 || order == Style.YEAR_FIRST) {
      return of(a, Integer.parseInt(b), c);
    }
    // Nobody writes the month first with dots.
    boolean dayFirst = order == Style.DAY_FIRST || (dots && !orderIsGiven);
    require(dayFirst || order == Style.MONTH_FIRST || Integer.parseInt(a) == Integer.parseInt(b));
    return dayFirst ? of(c, Integer.parseInt(b), a) : of(c, Integer.parseInt(a), b);
  }

  private LocalDate of(String year, int month, String day) {
    require(day.length() <= 2 && (year.length() == 4 || (year.length() == 2 && orderIsGiven)));
    int number = Integer.parseInt(year);
    return LocalDate.of(
        year.length() == 4 ? number : number + (number < FIRST_SHORT_YEAR ? 2000 : 1900),
        month,
        Integer.parseInt(day));
  }

  private static int month(String name) {
    String upper = name.toUpperCase(Locale.ROOT);
    for (Month month : Month.values()) {
      if (month.name().startsWith(upper)) {
        return month.getValue();
      }
    }
    return 0;
  }

  /** The time since midnight, up to 24:00. */
  private static Duration clock(Matcher clock) {
    int hour = Integer.parseInt(clock.group("hour"));
    String half = clock.group("half");
    if (half != null) {
      require(hour >= 1 && hour <= 12);
      hour = hour % 12 + (half.equalsIgnoreCase("pm") ? 12 : 0);
    }
    String micros =
        (Objects.requireNonNullElse(clock.group("fraction"), "") + "000000").substring(0, 6);
    Duration time =
        Duration.ofHours(hour)
            .plusNanos(
                LocalTime.of(
                        0,
                        Integer.parseInt(clock.group("minute")),
                        Integer.parseInt(Objects.requireNonNullElse(clock.group("second"), "0")),
                        Integer.parseInt(micros) * 1000)
                    .toNanoOfDay());
    require(time.compareTo(Duration.ofDays(1)) <= 0);
    return time;
  }

  private static ZoneId zone(@Nullable String name) {
    Integer hours = ZONES.get(name == null ? "Z" : name.toUpperCase(Locale.ROOT));
    return hours != null ? ZoneOffset.ofHours(hours) : ZoneId.of(name);
  }

  private static void require(boolean condition) {
    if (!condition) {
      throw new DateTimeException("not in this style");
    }
  }
}
