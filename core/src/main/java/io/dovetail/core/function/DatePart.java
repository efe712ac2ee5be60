package io.dovetail.core.function;

import io.dovetail.core.data.Boxing;
import io.dovetail.core.data.Infinity;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The units and fields of dates and times. All work on microseconds since 1970. */
enum DatePart {
  MICROSECOND(1, 0),
  MILLISECOND(1_000, 0),
  SECOND(1_000_000, 0),
  MINUTE(60_000_000, 0),
  HOUR(3_600_000_000L, 0),
  DAY(86_400_000_000L, 0),
  WEEK(7 * 86_400_000_000L, 0),
  MONTH(0, 1),
  QUARTER(0, 3),
  YEAR(0, 12),
  DECADE(0, 120),
  CENTURY(0, 1_200),
  MILLENNIUM(0, 12_000),
  DOW(0, 0),
  ISODOW(0, 0),
  DOY(0, 0),
  ISOYEAR(0, 0),
  EPOCH(0, 0);

  static final long MICROS_PER_DAY = 86_400_000_000L;

  /** The length of a unit is either in microseconds or in months; a mere field has neither. */
  private final long micros;

  private final int months;

  DatePart(long micros, int months) {
    this.micros = micros;
    this.months = months;
  }

  static Optional<DatePart> named(String name) {
    String word =
        switch (name) {
          case "dayofweek" -> "dow";
          case "dayofyear" -> "doy";
          case "dayofmonth" -> "day";
          default -> name;
        };
    return Stream.of(values())
        .filter(part -> word.equals(part.sqlName()) || word.equals(part.sqlName() + "s"))
        .findFirst();
  }

  /** The DATE of a TIMESTAMP. */
  static long dateOf(long time) {
    return Infinity.isInfinite(time) ? time : Math.floorDiv(time, MICROS_PER_DAY);
  }

  /** The TIMESTAMP of a DATE. */
  static long midnightOf(long date) {
    return Infinity.isInfinite(date) ? date : Math.multiplyExact(date, MICROS_PER_DAY);
  }

  String sqlName() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The length of a unit that has a fixed one; else 0. */
  long micros() {
    return micros;
  }

  /** What a unit is counted in: MONTH, DAY or MICROSECOND. */
  DatePart base() {
    return months > 0 ? MONTH : isWithinDay() ? MICROSECOND : DAY;
  }

  /** How many of its {@link #base} a unit has. */
  long inBase() {
    return months > 0 ? months : micros / base().micros;
  }

  boolean isUnit() {
    return micros > 0 || months > 0;
  }

  /** Whether the field's values come round again, so that infinity has none. */
  boolean isCyclic() {
    return months < YEAR.months && this != ISOYEAR && this != EPOCH;
  }

  boolean isWithinDay() {
    return micros > 0 && micros < MICROS_PER_DAY;
  }

  /** What {@link #extract} must be divided by; above 1 for the fields that have a fraction. */
  long divisor() {
    return switch (this) {
      case SECOND, EPOCH -> SECOND.micros;
      case MILLISECOND -> micros;
      default -> 1;
    };
  }

  long extract(long time) {
    long day = Math.floorDiv(time, MICROS_PER_DAY);
    return switch (this) {
      case MICROSECOND, MILLISECOND, SECOND -> Math.floorMod(time, MINUTE.micros);
      case MINUTE -> Math.floorMod(time, HOUR.micros) / micros;
      case HOUR -> Math.floorMod(time, MICROS_PER_DAY) / micros;
      case EPOCH -> time;
      // 1970 began on a Thursday.
      case DOW -> Math.floorMod(day + 4, 7L);
      case ISODOW -> Math.floorMod(day + 3, 7L) + 1;
      case DAY -> LocalDate.ofEpochDay(day).getDayOfMonth();
      case DOY -> LocalDate.ofEpochDay(day).getDayOfYear();
      case WEEK -> LocalDate.ofEpochDay(day).get(IsoFields.WEEK_OF_WEEK_BASED_YEAR);
      case ISOYEAR -> LocalDate.ofEpochDay(day).get(IsoFields.WEEK_BASED_YEAR);
      case MONTH -> LocalDate.ofEpochDay(day).getMonthValue();
      case QUARTER -> (LocalDate.ofEpochDay(day).getMonthValue() + 2) / 3;
      case YEAR, DECADE -> Math.floorDiv(LocalDate.ofEpochDay(day).getYear(), months / 12);
      case CENTURY, MILLENNIUM ->
          Math.floorDiv(LocalDate.ofEpochDay(day).getYear() - 1, months / 12) + 1;
    };
  }

  long truncate(long time) {
    if (this == WEEK) {
      return Math.subtractExact(DAY.truncate(time), (ISODOW.extract(time) - 1) * MICROS_PER_DAY);
    }
    if (micros > 0) {
      return Math.subtractExact(time, Math.floorMod(time, micros));
    }
    LocalDate first = LocalDate.ofEpochDay(Math.floorDiv(time, MICROS_PER_DAY)).withDayOfMonth(1);
    // Centuries and millennia count from the year 1.
    int year = first.getYear() - (months > DECADE.months ? 1 : 0);
    int into = Math.floorMod(year * 12 + first.getMonthValue() - 1, months);
    return Math.multiplyExact(first.minusMonths(into).toEpochDay(), MICROS_PER_DAY);
  }

  long add(long time, long amount) {
    return micros > 0
        ? Math.addExact(time, Math.multiplyExact(amount, micros))
        : Boxing.toMicros(Boxing.toTimestamp(time).plusMonths(Math.multiplyExact(amount, months)));
  }

  /** The whole units from one time to another. */
  long between(long from, long to) {
    return micros > 0
        ? Math.subtractExact(to, from) / micros
        : ChronoUnit.MONTHS.between(Boxing.toTimestamp(from), Boxing.toTimestamp(to)) / months;
  }
}
