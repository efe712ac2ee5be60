package io.dovetail.formats.text;

import io.dovetail.core.data.Infinity;
import java.time.LocalDate;
import java.time.Month;
import java.time.Year;

/** Reads ISO dates and times as they are stored, or gives {@link #INVALID}. */
final class TemporalParser {
  static final long INVALID = Long.MIN_VALUE;

  private static final int DATE_LENGTH = "2024-01-31".length();
  private static final int MINUTES_LENGTH = "13:45".length();
  private static final int SECONDS_LENGTH = "13:45:00".length();
  private static final int SHORTEST_TIMESTAMP = "1/1/24 1:00:00".length();
  private static final int MICRO_DIGITS = 6;
  private static final long SECOND = 1_000_000;
  private static final long MINUTE = 60 * SECOND;
  private static final long HOUR = 60 * MINUTE;
  private static final long DAY = 24 * HOUR;

  private TemporalParser() {}

  static long date(byte[] text, int from, int to) {
    if (to - from != DATE_LENGTH || text[from + 4] != '-' || text[from + 7] != '-') {
      return infinity(text, from, to);
    }
    int century = twoDigits(text, from, 99);
    int yearOfCentury = twoDigits(text, from + 2, 99);
    int month = twoDigits(text, from + 5, 12);
    int day = twoDigits(text, from + 8, 31);
    int year = century * 100 + yearOfCentury;
    if (century < 0
        || yearOfCentury < 0
        || month < 1
        || day < 1
        || day > Month.of(month).length(Year.isLeap(year))) {
      return INVALID;
    }
    return LocalDate.of(year, month, day).toEpochDay();
  }

  static long infinity(byte[] text, int from, int to) {
    int start = from < to && (text[from] == '-' || text[from] == '+') ? from + 1 : from;
    if (!Words.spells(text, start, to, "infinity")) {
      return INVALID;
    }
    return text[from] == '-' ? Infinity.NEGATIVE : Infinity.POSITIVE;
  }

  /** Digits beyond the microsecond are dropped. The day's end is 24:00. */
  static long time(byte[] text, int from, int to) {
    if (to - from < MINUTES_LENGTH || text[from + 2] != ':') {
      return INVALID;
    }
    int hour = twoDigits(text, from, 24);
    int minute = twoDigits(text, from + 3, 59);
    long micros = to - from == MINUTES_LENGTH ? 0 : seconds(text, from, to);
    long time = hour * HOUR + minute * MINUTE + micros;
    return hour < 0 || minute < 0 || micros < 0 || time > DAY ? INVALID : time;
  }

  /** A date alone is its midnight; a time with a zone is moved to UTC. */
  static long timestamp(byte[] text, int from, int to) {
    int dateEnd = from + DATE_LENGTH;
    if (to < dateEnd) {
      return infinity(text, from, to);
    }
    long day = date(text, from, dateEnd);
    if (day == INVALID || to == dateEnd) {
      return day == INVALID ? INVALID : day * DAY;
    }
    if (text[dateEnd] != ' ' && text[dateEnd] != 'T') {
      return INVALID;
    }
    int timeEnd = dateEnd + 1;
    while (timeEnd < to && text[timeEnd] >= '.' && text[timeEnd] <= ':') {
      timeEnd++;
    }
    long time = time(text, dateEnd + 1, timeEnd);
    long offset =
        timeEnd == to ? 0 : offset(text, text[timeEnd] == ' ' ? timeEnd + 1 : timeEnd, to);
    return time == INVALID || offset == INVALID ? INVALID : day * DAY + time - offset;
  }

  /** The seventh to ninth digits of the fraction in a timestamp, however that is spelt. */
  static int nanos(byte[] text, int from, int to) {
    for (int point = from + SHORTEST_TIMESTAMP; point < to - MICRO_DIGITS - 1; point++) {
      if ((text[point] == '.' || text[point] == ',') && text[point - 3] == ':') {
        int nanos = 0;
        boolean more = true;
        for (int digit = 1; digit <= MICRO_DIGITS + 3; digit++) {
          more = more && point + digit < to && Words.isDigit(text[point + digit]);
          nanos = nanos * 10 + (more ? text[point + digit] - '0' : 0);
        }
        return nanos % 1000;
      }
    }
    return 0;
  }

  private static long seconds(byte[] text, int from, int to) {
    int point = from + SECONDS_LENGTH;
    int second =
        to < point || text[from + MINUTES_LENGTH] != ':' ? -1 : twoDigits(text, point - 2, 59);
    if (second < 0 || (to > point && (text[point] != '.' || to == point + 1))) {
      return INVALID;
    }
    long micros = second * SECOND;
    long unit = SECOND;
    for (int at = point + 1; at < to; at++) {
      if (!Words.isDigit(text[at])) {
        return INVALID;
      }
      unit /= 10;
      micros += unit * (text[at] - '0');
    }
    return micros;
  }

  private static long offset(byte[] text, int from, int to) {
    if (Words.spells(text, from, to, "z") || Words.spells(text, from, to, "utc")) {
      return 0;
    }
    int length = to - from;
    boolean hasMinutes =
        length == "+0100".length() || (length == "+01:00".length() && text[from + 3] == ':');
    if ((!hasMinutes && length != "+01".length()) || (text[from] != '+' && text[from] != '-')) {
      return INVALID;
    }
    int hours = twoDigits(text, from + 1, 18);
    int minutes = hasMinutes ? twoDigits(text, to - 2, 59) : 0;
    if (hours < 0 || minutes < 0) {
      return INVALID;
    }
    return (text[from] == '-' ? -1 : 1) * (hours * HOUR + minutes * MINUTE);
  }

  /** A number from 0 to {@code most}, or -1. */
  private static int twoDigits(byte[] text, int at, int most) {
    int value = (text[at] - '0') * 10 + (text[at + 1] - '0');
    return Words.isDigit(text[at]) && Words.isDigit(text[at + 1]) && value <= most ? value : -1;
  }
}
