package io.dovetail.xquery.values;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dovetail.core.data.DoubleColumn;
import io.dovetail.core.data.ValueOrder;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import net.sf.saxon.lib.ConversionRules;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.type.BuiltInAtomicType;
import net.sf.saxon.value.AtomicValue;
import net.sf.saxon.value.BooleanValue;
import net.sf.saxon.value.CalendarValue;
import net.sf.saxon.value.DateTimeValue;
import net.sf.saxon.value.DoubleValue;
import net.sf.saxon.value.DurationValue;
import net.sf.saxon.value.FloatValue;
import net.sf.saxon.value.NumericValue;
import net.sf.saxon.value.QualifiedNameValue;
import net.sf.saxon.value.StringToDouble11;
import net.sf.saxon.value.StringValue;
import org.jspecify.annotations.Nullable;

/** Keys of atomic values, by which Dovetail's joins, groups and sorts can handle them. */
public final class Atoms {
  private static final HexFormat HEX = HexFormat.of();
  private static final int EXACT_DIGITS = 15;
  private static final ConversionRules RULES = new ConversionRules();
  private static final double MONTH_SECONDS = 31 * 86_400;

  static {
    RULES.setStringToDoubleConverter(StringToDouble11.getInstance());
    RULES.setAllowYearZero(true);
  }

  private Atoms() {}

  static List<AtomicValue> of(GroundedValue sequence) throws XPathException {
    List<AtomicValue> atoms = new ArrayList<>(sequence.getLength());
    for (int i = 0; i < sequence.getLength(); i++) {
      if (sequence.itemAt(i) instanceof AtomicValue atom) {
        atoms.add(atom);
      } else {
        sequence.itemAt(i).atomize().forEach(atoms::add);
      }
    }
    return atoms;
  }

  static @Nullable AtomicValue one(GroundedValue sequence, String role) throws XPathException {
    List<AtomicValue> atoms = of(sequence);
    if (atoms.size() > 1) {
      throw new XPathException(role + " is a sequence of more than one value", "XPTY0004");
    }
    return atoms.isEmpty() ? null : atoms.get(0);
  }

  /**
   * A text that orders as the value does among those of its kind, and is the same just for equal
   * ones. An untyped value is a string.
   */
  static String key(AtomicValue atom, int timezone) throws XPathException {
    if (atom instanceof StringValue) {
      return "s" + atom.getStringValue();
    }
    if (atom instanceof NumericValue number) {
      boolean isLong =
          !(atom instanceof DoubleValue || atom instanceof FloatValue)
              && number.getDecimalValue().stripTrailingZeros().precision() > EXACT_DIGITS;
      double rest =
          isLong && Double.isFinite(number.getDoubleValue())
              ? number
                  .getDecimalValue()
                  .subtract(new BigDecimal(number.getDoubleValue()))
                  .doubleValue()
              : 0;
      // The commonest rest gets one digit, between those of the negative and the positive ones.
      return "n" + hex(number.getDoubleValue()) + (rest == 0 ? "8" : hex(rest));
    }
    if (atom instanceof CalendarValue time) {
      Instant instant = instant(time, timezone);
      return "c"
          + (char) ('A' + atom.getPrimitiveType().getFingerprint() % 26)
          + hex((double) instant.getEpochSecond())
          + HEX.toHexDigits(instant.getNano());
    }
    if (atom instanceof DurationValue length) {
      return "d" + hex(length.getTotalMonths()) + hex(length.getTotalSeconds().doubleValue());
    }
    return "e"
        + atom.getPrimitiveType().getFingerprint()
        + (atom instanceof QualifiedNameValue name
            ? name.getStructuredQName().getEQName()
            : atom.getStringValue());
  }

  /** The same for any two values that are equal. */
  static long hash(AtomicValue typed, int timezone) throws XPathException {
    if (typed instanceof StringValue || typed instanceof QualifiedNameValue) {
      byte[] text =
          (typed instanceof QualifiedNameValue name ? name.getLocalName() : typed.getStringValue())
              .getBytes(UTF_8);
      return ValueOrder.hash(text, 0, text.length);
    }
    return ValueOrder.mix(DoubleColumn.sortable(place(typed, timezone)));
  }

  /**
   * A number that never falls as the value grows; seconds for dates and times. NaN for a value
   * without an order.
   */
  static double place(AtomicValue atom, int timezone) throws XPathException {
    if (atom instanceof NumericValue number) {
      return number.getDoubleValue();
    }
    if (atom instanceof CalendarValue time) {
      Instant instant = instant(time, timezone);
      return (double) instant.getEpochSecond() + instant.getNano() / 1e9;
    }
    if (atom instanceof DurationValue length) {
      return length.getTotalMonths() * MONTH_SECONDS + length.getTotalSeconds().doubleValue();
    }
    if (atom instanceof StringValue) {
      return (double)
          (ByteBuffer.wrap(Arrays.copyOf(atom.getStringValue().getBytes(UTF_8), Long.BYTES))
                  .getLong()
              >>> 1);
    }
    return atom instanceof BooleanValue truth ? (truth.getBooleanValue() ? 1 : 0) : Double.NaN;
  }

  /** The number, truth, time or duration that the text spells; else itself. */
  static AtomicValue guessed(StringValue value) throws XPathException {
    String text = value.getStringValue().strip();
    char first = text.isEmpty() ? ' ' : text.charAt(0);
    if (text.equals("true") || text.equals("false")) {
      return BooleanValue.get(first == 't');
    }
    BuiltInAtomicType type;
    if (text.startsWith("P") || text.startsWith("-P")) {
      type = text.matches("-?P[0-9T].*") ? BuiltInAtomicType.DURATION : null;
    } else if (!Character.isDigit(first) && "+-.".indexOf(first) < 0 && !text.equals("INF")) {
      type = null;
    } else if (text.length() > 2 && text.charAt(2) == ':') {
      type = BuiltInAtomicType.TIME;
    } else if (text.indexOf('-', 4) > 0 && text.lastIndexOf('-') > text.indexOf('-', 4)) {
      type = text.indexOf('T') > 0 ? BuiltInAtomicType.DATE_TIME : BuiltInAtomicType.DATE;
    } else {
      type = BuiltInAtomicType.DOUBLE;
    }
    return type != null
            && type.getStringConverter(RULES).convertString(value.getUnicodeStringValue())
                instanceof AtomicValue typed
        ? typed
        : value;
  }

  private static Instant instant(CalendarValue time, int timezone) throws XPathException {
    DateTimeValue whole = time.toDateTime();
    int minutes = whole.hasTimezone() ? whole.getTimezoneInMinutes() : timezone;
    long day = LocalDate.of(whole.getYear(), whole.getMonth(), whole.getDay()).toEpochDay();
    return Instant.ofEpochSecond(
        day * 86_400
            + whole.getHour() * 3600L
            + (whole.getMinute() - minutes) * 60L
            + whole.getSecond(),
        whole.getNanosecond());
  }

  private static String hex(double value) {
    return HEX.toHexDigits(DoubleColumn.sortable(value) ^ Long.MIN_VALUE);
  }
}
