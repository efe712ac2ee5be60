package io.dovetail.core.function;

import io.dovetail.core.UserException;
import io.dovetail.core.expr.EnumFunction;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;

/** The functions of text that work on decoded strings. Positions and counts are in code points. */
enum TextFunction implements EnumFunction, RowFunction {
  UPPER,
  LOWER,
  INITCAP,
  REVERSE,
  NFC_NORMALIZE,
  STRIP_ACCENTS,
  TRIM,
  LTRIM,
  RTRIM,
  STRPOS,
  REPLACE,
  LEFT,
  RIGHT,
  REPEAT,
  LPAD,
  RPAD,
  SPLIT_PART,
  STARTS_WITH,
  ENDS_WITH,
  CONTAINS,
  ASCII,
  CHR;

  /** A longer result is taken for a mistake, and refused before it fills the heap. */
  private static final int MAX_LENGTH = 1 << 24;

  private static final Pattern MARKS = Pattern.compile("\\p{M}+");

  @Override
  public Object apply(BoxedRow row) {
    String text = this == CHR ? "" : row.text(0);
    return switch (this) {
      case UPPER -> mapCodePoints(text, Character::toUpperCase);
      case LOWER -> mapCodePoints(text, Character::toLowerCase);
      case INITCAP -> capitalise(text);
      case REVERSE -> new StringBuilder(text).reverse().toString();
      case NFC_NORMALIZE -> Normalizer.normalize(text, Normalizer.Form.NFC);
      case STRIP_ACCENTS -> withoutMarks(text);
      case TRIM, LTRIM, RTRIM -> trim(text, row.textOr(1, " "));
      case STRPOS -> {
        int at = text.indexOf(row.text(1));
        yield at < 0 ? 0L : text.codePointCount(0, at) + 1L;
      }
      case REPLACE -> row.text(1).isEmpty() ? text : text.replace(row.text(1), row.text(2));
      case LEFT -> text.substring(0, text.offsetByCodePoints(0, kept(text, row.integer(1))));
      case RIGHT ->
          text.substring(text.offsetByCodePoints(text.length(), -kept(text, row.integer(1))));
      case REPEAT -> repeat(text, Math.max(0, row.integer(1)));
      case LPAD, RPAD -> pad(text, Math.max(0, row.integer(1)), row.textOr(2, " "));
      case SPLIT_PART -> part(text, row.text(1), row.integer(2));
      case STARTS_WITH -> text.startsWith(row.text(1));
      case ENDS_WITH -> text.endsWith(row.text(1));
      case CONTAINS -> text.contains(row.text(1));
      case ASCII -> text.isEmpty() ? 0L : (long) text.codePointAt(0);
      case CHR -> character(Math.toIntExact(row.integer(0)));
    };
  }

  static String mapCodePoints(String text, IntUnaryOperator mapping) {
    StringBuilder mapped = new StringBuilder(text.length());
    for (int at = 0; at < text.length(); ) {
      int point = text.codePointAt(at);
      mapped.appendCodePoint(mapping.applyAsInt(point));
      at += Character.charCount(point);
    }
    return mapped.toString();
  }

  private static String withoutMarks(String text) {
    String decomposed = Normalizer.normalize(text, Normalizer.Form.NFD);
    // Hangul syllables come apart too, and must be put together again.
    return Normalizer.normalize(MARKS.matcher(decomposed).replaceAll(""), Normalizer.Form.NFC);
  }

  private static String capitalise(String text) {
    StringBuilder result = new StringBuilder(text.length());
    boolean inWord = false;
    for (int point : text.codePoints().toArray()) {
      result.appendCodePoint(inWord ? Character.toLowerCase(point) : Character.toUpperCase(point));
      inWord = Character.isLetterOrDigit(point);
    }
    return result.toString();
  }

  private String trim(String text, String characters) {
    int from = 0;
    int to = text.length();
    while (this != RTRIM && from < to && characters.indexOf(text.codePointAt(from)) >= 0) {
      from = text.offsetByCodePoints(from, 1);
    }
    while (this != LTRIM && from < to && characters.indexOf(text.codePointBefore(to)) >= 0) {
      to = text.offsetByCodePoints(to, -1);
    }
    return text.substring(from, to);
  }

  /** How many code points LEFT and RIGHT keep: all but that many if the count is negative. */
  private static int kept(String text, long count) {
    int length = length(text);
    return (int) (count < 0 ? Math.max(0, length + count) : Math.min(length, count));
  }

  private static int length(String text) {
    return text.codePointCount(0, text.length());
  }

  private static String repeat(String text, long times) {
    if (Math.multiplyExact(times, text.length()) > MAX_LENGTH) {
      throw new ArithmeticException("too long");
    }
    return text.isEmpty() ? text : text.repeat((int) times);
  }

  private String pad(String text, long width, String fill) {
    long missing = width - length(text);
    if (missing <= 0 || fill.isEmpty()) {
      return text.substring(0, text.offsetByCodePoints(0, kept(text, width)));
    }
    String padding =
        repeat(fill, missing / length(fill))
            + fill.substring(0, fill.offsetByCodePoints(0, (int) (missing % length(fill))));
    return this == LPAD ? padding + text : text + padding;
  }

  private static String part(String text, String delimiter, long position) {
    if (position == 0) {
      throw new UserException("split_part has no part 0; count from 1, or from -1 for the last");
    }
    List<String> parts = new ArrayList<>();
    int from = 0;
    int at = delimiter.isEmpty() ? -1 : text.indexOf(delimiter);
    for (; at >= 0; at = text.indexOf(delimiter, from)) {
      parts.add(text.substring(from, at));
      from = at + delimiter.length();
    }
    parts.add(text.substring(from));
    long index = position > 0 ? position - 1 : parts.size() + position;
    return index >= 0 && index < parts.size() ? parts.get((int) index) : "";
  }

  private static String character(int point) {
    if (!Character.isValidCodePoint(point) || Character.getType(point) == Character.SURROGATE) {
      throw new ArithmeticException("not a character");
    }
    return Character.toString(point);
  }
}
