package io.dovetail.formats.text;

import io.dovetail.formats.files.TableOptions;
import java.io.Serializable;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a table's spellings before its values are seen.
 *
 * @param decimal from the option of that name
 * @param order from the option date-format
 * @param nullText from the option null: a text that is NULL in columns of every type
 * @param delimiter hints at the decimal mark; 0 if the format has none
 */
public record Conventions(
    @Nullable Style decimal, @Nullable Style order, @Nullable String nullText, char delimiter)
    implements Serializable {
  public static final Conventions NONE = new Conventions(null, null, null, '\0');

  public static Conventions of(TableOptions options, char delimiter) {
    Style decimal =
        options
            .get("decimal")
            .map(
                mark ->
                    switch (mark.strip().toLowerCase(Locale.ROOT)) {
                      case ".", "point" -> Style.POINT;
                      case ",", "comma" -> Style.COMMA;
                      default -> throw options.badValue("decimal", "use point or comma");
                    })
            .orElse(null);
    Style order = options.get("date-format").map(format -> order(format, options)).orElse(null);
    return new Conventions(decimal, order, options.get("null").orElse(null), delimiter);
  }

  /** With the text that the files have for NULL, unless the option names one. */
  public Conventions withNullText(String text) {
    return new Conventions(decimal, order, Objects.requireNonNullElse(nullText, text), delimiter);
  }

  /**
   * Only the order of a pattern counts, so that one option serves for dates with and without times.
   */
  private static Style order(String format, TableOptions options) {
    String letters =
        format
            .toLowerCase(Locale.ROOT)
            .replace("day", "d")
            .replace("month", "m")
            .replace("year", "y")
            .replaceAll("[^a-z]", "")
            .replaceAll("(.)\\1+", "$1");
    if (letters.matches("d(m|b|mon)y.*|dfirst")) {
      return Style.DAY_FIRST;
    }
    if (letters.matches("(m|b|mon)dy.*|mfirst")) {
      return Style.MONTH_FIRST;
    }
    if (letters.matches("ymd.*|iso")) {
      return Style.YEAR_FIRST;
    }
    throw options.badValue("date-format", "use dmy, mdy or ymd, or a pattern such as dd/MM/yyyy");
  }

  boolean allows(Reading reading) {
    if (reading.isOfDates()) {
      return order == null ? reading.style != Style.YEAR_FIRST : reading.style == order;
    }
    return decimal == null
        || !(decimal == Style.POINT
            ? reading.style == Style.COMMA
            : reading.style == Style.POINT || reading == Reading.NUMBER);
  }
}
