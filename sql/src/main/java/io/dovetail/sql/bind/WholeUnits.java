package io.dovetail.sql.bind;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An interval that is a whole number of one unit. */
record WholeUnits(long count, String unit) {
  private static final Pattern FORM =
      Pattern.compile(
          "([-+]?[0-9]{1,18})\\s+(microsecond|millisecond|second|minute|hour|day|week|month|quarter|year|decade|century|millennium)s?");

  static Optional<WholeUnits> in(String interval) {
    Matcher parts = FORM.matcher(interval.toLowerCase(Locale.ROOT));
    return parts.matches()
        ? Optional.of(new WholeUnits(Long.parseLong(parts.group(1)), parts.group(2)))
        : Optional.empty();
  }
}
