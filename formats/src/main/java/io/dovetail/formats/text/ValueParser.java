package io.dovetail.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dovetail.core.data.Boxing;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.IntervalText;
import io.dovetail.core.data.Nanos;
import io.dovetail.core.data.Type;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads texts as values of a given type, in one {@link Style}. */
public final class ValueParser {
  private static final List<String> TRUE_WORDS = List.of("t", "yes", "y", "on");
  private static final List<String> FALSE_WORDS = List.of("f", "no", "n", "off");

  private static final Set<String> MISSING =
      Set.of(
          "na", "n/a", "n.a.", "#n/a", "<na>", "null", "(null)", "nil", "none", "nat", "\\n", "-",
          "--", "\u2013", "\u2014", "?", ".", "#div/0!", "#value!", "#ref!", "#num!", "#name?",
          "#null!");
  private static final int LONGEST_MISSING = "#div/0!".length();

  private final boolean declared;
  private final Style style;
  private final Conventions conventions;
  private final byte @Nullable [] nullText;
  private final StyledNumber styled = new StyledNumber();
  private @Nullable SpeltDates spelt;
  private final NumberParser numbers;
  private final DecimalParser decimals = new DecimalParser();
  private final WktParser shapes = new WktParser();

  /**
   * @param declared whether the user chose the types, so that 007 is a number and yes is true
   */
  public ValueParser(boolean declared) {
    this(declared, Style.PLAIN, Conventions.NONE);
  }

  public ValueParser(boolean declared, Style style, Conventions conventions) {
    String given = conventions.nullText();
    this.nullText = given == null ? null : given.getBytes(UTF_8);
    this.style = style;
    this.conventions = conventions;
    this.declared = declared;
    this.numbers = new NumberParser(!declared);
  }

  /** What good text of a type looks like. */
  public static String example(Type type) {
    return switch (type) {
      case BOOLEAN -> "true or false";
      case BIGINT -> "a whole number of at most 64 bits";
      case DOUBLE, DECIMAL -> "a number such as -12.5";
      case DATE -> "a date such as 2024-01-31";
      case TIME -> "a time such as 13:45:00";
      case INTERVAL, INTERVAL_NS -> "an interval without months, such as 1 day 02:30:00";
      case TIMESTAMP, TIMESTAMP_NS -> "a timestamp such as 2024-01-31 13:45:00";
      case GEOMETRY, GEOGRAPHY -> "WKT such as POINT (1 2)";
      case VARCHAR, TOKENS -> "UTF-8 text";
    };
  }

  /** Whether a text without blanks around it stands for NULL in a column that is not text. */
  public boolean isMissing(byte[] text, int from, int to) {
    return from == to
        || isNullText(text, from, to)
        || (to - from <= LONGEST_MISSING
            && !Words.isDigit(text[to - 1])
            && MISSING.contains(new String(text, from, to - from, UTF_8).toLowerCase(Locale.ROOT)));
  }

  /** Whether {@link #add} would take the text; for a geometry, whether it looks like one. */
  public boolean fits(Type type, byte[] text, int from, int to) {
    return switch (type) {
      case BOOLEAN -> truth(text, from, to) != TemporalParser.INVALID;
      case BIGINT -> parseLong(text, from, to);
      case DOUBLE, DECIMAL -> parseDouble(text, from, to);
      case INTERVAL, INTERVAL_NS -> interval(type, text, from, to) != TemporalParser.INVALID;
      case DATE, TIME, TIMESTAMP, TIMESTAMP_NS ->
          temporal(type, text, from, to) != TemporalParser.INVALID;
      case GEOMETRY, GEOGRAPHY -> shapes.resembles(text, from, to);
      case VARCHAR, TOKENS -> Utf8.isValid(text, from, to);
    };
  }

  /**
   * As {@link #add}, with NULL for a missing value. In text, only the option's word is one: NA is
   * also a country.
   */
  public boolean addOrNull(byte[] text, int from, int to, ColumnBuilder column) {
    if (!isNullText(text, from, to)
        && (from < to || column.type() == Type.VARCHAR)
        && add(text, from, to, column)) {
      return true;
    }
    boolean missing = isMissing(text, from, to);
    if (missing) {
      column.addNull();
    }
    return missing;
  }

  /** The narrowest type of a plain or ISO text that has no blanks around it. */
  public Type detect(byte[] text, int from, int to) {
    if (numbers.parseLong(text, from, to)) {
      return Type.BIGINT;
    }
    if (TemporalParser.infinity(text, from, to) != TemporalParser.INVALID) {
      return Type.DATE;
    }
    if (numbers.parseDouble(text, from, to)) {
      return Type.DOUBLE;
    }
    if (TemporalParser.timestamp(text, from, to) != TemporalParser.INVALID) {
      if (TemporalParser.nanos(text, from, to) != 0) {
        return Type.TIMESTAMP_NS;
      }
      return TemporalParser.date(text, from, to) == TemporalParser.INVALID
          ? Type.TIMESTAMP
          : Type.DATE;
    }
    if (TemporalParser.time(text, from, to) != TemporalParser.INVALID) {
      return Type.TIME;
    }
    if (truth(text, from, to) != TemporalParser.INVALID) {
      return Type.BOOLEAN;
    }
    return shapes.resembles(text, from, to) ? Type.GEOMETRY : Type.VARCHAR;
  }

  /** Adds a text to a column as a value of the column's type; false if it is none. */
  public boolean add(byte[] text, int from, int to, ColumnBuilder column) {
    return switch (column.type()) {
      case BOOLEAN -> addValid(truth(text, from, to), column);
      case BIGINT -> addLong(text, from, to, column);
      case DOUBLE -> addDouble(text, from, to, column);
      case DECIMAL ->
          style == Style.PLAIN
              ? decimals.add(text, from, to, column)
              : styled.rewrite(text, from, to, style)
                  && decimals.add(styled.plain, 0, styled.length, column);
      case INTERVAL, INTERVAL_NS -> addValid(interval(column.type(), text, from, to), column);
      case DATE, TIME, TIMESTAMP, TIMESTAMP_NS ->
          addValid(temporal(column.type(), text, from, to), column);
      case GEOMETRY, GEOGRAPHY -> shapes.add(text, from, to, column);
      case VARCHAR, TOKENS -> addText(text, from, to, column);
    };
  }

  /** Why the last GEOMETRY was refused. */
  public String geometryProblem() {
    return shapes.problem();
  }

  public boolean addLong(byte[] text, int from, int to, ColumnBuilder column) {
    boolean fits = parseLong(text, from, to);
    if (fits) {
      column.addLong(numbers.longValue());
    }
    return fits;
  }

  public boolean addDouble(byte[] text, int from, int to, ColumnBuilder column) {
    boolean fits = parseDouble(text, from, to);
    if (fits) {
      column.addDouble(numbers.doubleValue());
    }
    return fits;
  }

  public static boolean addText(byte[] text, int from, int to, ColumnBuilder column) {
    boolean fits = Utf8.isValid(text, from, to);
    if (fits) {
      column.addBytes(text, from, to);
    }
    return fits;
  }

  /** Whether it is the text that the option null names. */
  public boolean isNullText(byte[] text, int from, int to) {
    return nullText != null && Arrays.equals(text, from, to, nullText, 0, nullText.length);
  }

  private boolean parseLong(byte[] text, int from, int to) {
    return numbers.parseLong(text, from, to)
        || (style != Style.PLAIN
            && styled.rewrite(text, from, to, style)
            && numbers.parseLong(styled.plain, 0, styled.length))
        || (declared && style == Style.PLAIN && parseWholeDouble(text, from, to));
  }

  /** R writes 100000 as 1e+05, and pandas as 100000.0; but 1.000 may be a thousand. */
  private boolean parseWholeDouble(byte[] text, int from, int to) {
    String written = new String(text, from, to - from, UTF_8);
    if (!written.matches("-?(\\d{1,19}\\.0|\\d(\\.\\d{1,18})?[eE]\\+?\\d\\d?)")) {
      return false;
    }
    byte[] digits = new BigDecimal(written).stripTrailingZeros().toPlainString().getBytes(UTF_8);
    return numbers.parseLong(digits, 0, digits.length);
  }

  private boolean parseDouble(byte[] text, int from, int to) {
    return style == Style.PLAIN
        ? numbers.parseDouble(text, from, to)
        : styled.rewrite(text, from, to, style)
            && numbers.parseDouble(styled.plain, 0, styled.length);
  }

  private static long interval(Type type, byte[] text, int from, int to) {
    try {
      IntervalText parts = IntervalText.parse(new String(text, from, to - from, UTF_8));
      return type.hasNanos() ? Nanos.of(parts.length()) : Boxing.toMicros(parts.rounded().length());
    } catch (IllegalArgumentException | ArithmeticException e) {
      return TemporalParser.INVALID;
    }
  }

  private long temporal(Type type, byte[] text, int from, int to) {
    long value = daysOrMicros(type, text, from, to);
    if (value == TemporalParser.INVALID || !type.isTimestamp()) {
      return value;
    }
    int nanos = TemporalParser.nanos(text, from, to);
    if (type.hasNanos()) {
      return Nanos.of(value, nanos);
    }
    // Only a declared TIMESTAMP drops digits; a detected one widens.
    return nanos == 0 || declared ? value : TemporalParser.INVALID;
  }

  private long daysOrMicros(Type type, byte[] text, int from, int to) {
    long iso =
        type == Type.DATE
            ? TemporalParser.date(text, from, to)
            : type == Type.TIME
                ? TemporalParser.time(text, from, to)
                : TemporalParser.timestamp(text, from, to);
    if (iso != TemporalParser.INVALID) {
      return iso;
    }
    if (type == Type.TIME) {
      return SpeltDates.time(text, from, to);
    }
    if (spelt == null) {
      spelt = new SpeltDates(style, conventions.order() != null, declared);
    }
    return type == Type.DATE ? spelt.date(text, from, to) : spelt.timestamp(text, from, to);
  }

  private static boolean addValid(long value, ColumnBuilder column) {
    boolean fits = value != TemporalParser.INVALID;
    if (fits) {
      column.addLong(value);
    }
    return fits;
  }

  private long truth(byte[] text, int from, int to) {
    if (Words.spells(text, from, to, "true")
        || (declared && isOneOf(text, from, to, '1', TRUE_WORDS))) {
      return 1;
    }
    if (Words.spells(text, from, to, "false")
        || (declared && isOneOf(text, from, to, '0', FALSE_WORDS))) {
      return 0;
    }
    return TemporalParser.INVALID;
  }

  private static boolean isOneOf(byte[] text, int from, int to, char digit, List<String> words) {
    for (String word : words) {
      if (Words.spells(text, from, to, word)) {
        return true;
      }
    }
    return to - from == 1 && text[from] == digit;
  }

  /** Makes it refuse a geometry that has another SRID, unless this one is 0. */
  ValueParser expecting(int srid) {
    shapes.expect(srid);
    return this;
  }

  /** The SRID for which the last geometry was refused, or 0. */
  int straySrid() {
    return shapes.straySrid();
  }
}
