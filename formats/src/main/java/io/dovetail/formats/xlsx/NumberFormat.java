package io.dovetail.formats.xlsx;

import io.dovetail.core.data.Type;
import io.dovetail.core.data.ValueText;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What a cell's number format makes of its number, which for dates and times counts days. */
enum NumberFormat {
  NUMBER,
  DATE,
  TIMESTAMP,
  TIME,
  DURATION;

  private static final long DAY_MILLIS = 86_400_000;

  /** The day after 9999-12-31. */
  private static final double END_OF_DATES = 2_958_466;

  /** Excel counts a 29 February 1900. */
  private static final int FALSE_LEAP_DAY = 60;

  /** A time with more days than this has a date that its format hides. */
  private static final int MAX_DURATION_DAYS = 366;

  /** The code is null for the built-in formats that depend on the language. */
  static NumberFormat of(int id, @Nullable String code) {
    if (code == null) {
      if (id == 32 || id == 33) {
        return TIME;
      }
      return (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? DATE : NUMBER;
    }
    String letters = code.toLowerCase(Locale.ROOT).replaceAll("\"[^\"]*\"|[\\\\_*].", "");
    if (letters.matches("(?s).*\\[(h+|m+|s+)].*")) {
      return DURATION;
    }
    letters =
        letters.replaceAll("\\[[^]]*]|general|standard|am/pm|(?<=s)\\.0+", "").split(";", -1)[0];
    if (letters.matches("(?s).*[0#?].*")) {
      return NUMBER;
    }
    boolean time = letters.matches("(?s).*[hs].*");
    boolean date = letters.matches(time ? "(?s).*([yd]|mmm).*" : "(?s).*[ydm].*");
    return date ? (time ? TIMESTAMP : DATE) : time ? TIME : NUMBER;
  }

  /** A date's time is kept even if the format hides it. Times are rounded to milliseconds. */
  CellValue value(BigDecimal number, boolean from1904) {
    double days = number.doubleValue();
    if (this == NUMBER || days < 0 || days >= END_OF_DATES) {
      return plain(number, days);
    }
    long millis = Math.round(days * DAY_MILLIS);
    long day = millis / DAY_MILLIS;
    LocalTime time = LocalTime.ofNanoOfDay(millis % DAY_MILLIS * 1_000_000);
    String clock = ValueText.of(time);
    if (this == DURATION || (this == TIME && day <= MAX_DURATION_DAYS) || (day == 0 && !from1904)) {
      return millis <= DAY_MILLIS
          ? new CellValue(Type.TIME, day == 0 ? clock : "24:00:00")
          : new CellValue(Type.VARCHAR, (24 * day + time.getHour()) + clock.substring(2));
    }
    if (!from1904 && day == FALSE_LEAP_DAY) {
      return new CellValue(Type.VARCHAR, "1900-02-29");
    }
    LocalDate date =
        (from1904
                ? LocalDate.of(1904, 1, 1)
                : LocalDate.of(1899, 12, day < FALSE_LEAP_DAY ? 31 : 30))
            .plusDays(day);
    return this == DATE && millis % DAY_MILLIS == 0
        ? new CellValue(Type.DATE, ValueText.of(date))
        : new CellValue(Type.TIMESTAMP, ValueText.of(date.atTime(time)));
  }

  private static CellValue plain(BigDecimal number, double nearest) {
    boolean whole =
        nearest == Math.rint(nearest)
            && Math.abs(nearest) < 0x1p63
            && (nearest == 0 || number.compareTo(BigDecimal.valueOf(number.longValue())) == 0);
    return whole
        ? new CellValue(Type.BIGINT, Long.toString(nearest == 0 ? 0 : number.longValue()))
        : new CellValue(Type.DOUBLE, ValueText.of(nearest));
  }
}
