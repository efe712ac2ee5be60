package io.dovetail.formats.typed;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.ForeignWkb;
import io.dovetail.core.data.Hex;
import io.dovetail.formats.files.Excerpt;
import io.dovetail.formats.text.ValueParser;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.UUID;

/** Adds stored bytes to a column. What does not fit is a {@link BadValue}. */
public final class StoredBytes {
  private StoredBytes() {}

  public static void addText(byte[] bytes, int from, int to, ColumnBuilder column) {
    if (!ValueParser.addText(bytes, from, to, column)) {
      throw new BadValue(
          Excerpt.of(new String(bytes, from, to - from, UTF_8)) + " is not valid UTF-8");
    }
  }

  /** Old writers do not mark their strings, so bytes are text where they can be. */
  public static void addTextOrHex(byte[] bytes, int from, int to, ColumnBuilder column) {
    if (!ValueParser.addText(bytes, from, to, column)) {
      Hex.LOWER.add(bytes, from, to, column);
    }
  }

  public static void addGeometry(byte[] wkb, ColumnBuilder column) {
    try {
      ForeignWkb.add(wkb, column);
    } catch (IllegalArgumentException e) {
      throw new BadValue(
          "bad WKB "
              + BadValue.shown(wkb, 0, wkb.length)
              + ": "
              + Excerpt.visible(String.valueOf(e.getMessage())));
    }
  }

  public static void addUuid(byte[] bytes, ColumnBuilder column) {
    ByteBuffer halves = ByteBuffer.wrap(bytes);
    column.add(new UUID(halves.getLong(), halves.getLong()).toString());
  }

  /** The digits in two's complement, the greatest byte first. */
  public static void addDecimal(byte[] digits, int scale, ColumnBuilder column) {
    if (digits.length == 0) {
      throw new BadValue("a decimal has no digits");
    }
    column.add(new BigDecimal(new BigInteger(digits), scale));
  }

  /** Text that a result holds in place of a decimal. */
  public static void addDecimalText(byte[] bytes, int from, int to, ColumnBuilder column) {
    String text = new String(bytes, from, to - from, UTF_8);
    try {
      column.add(new BigDecimal(text));
    } catch (NumberFormatException e) {
      throw new BadValue(Excerpt.of(text) + " is not a DECIMAL");
    }
  }

  /** An interval that a result holds as text. */
  public static void addInterval(byte[] bytes, int from, int to, ColumnBuilder values) {
    if (!new ValueParser(true).add(bytes, from, to, values)) {
      throw new BadValue("a value is not " + ValueParser.example(values.type()));
    }
  }
}
