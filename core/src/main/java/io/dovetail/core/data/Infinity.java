package io.dovetail.core.data;

import java.util.Locale;
import java.util.OptionalLong;

/**
 * The DATEs and TIMESTAMPs {@code infinity} and {@code -infinity}. Both types store them alike, and
 * they order as longs do. Every finite value lies strictly between them.
 */
public final class Infinity {
  public static final long POSITIVE = Long.MAX_VALUE;
  public static final long NEGATIVE = -Long.MAX_VALUE;

  private Infinity() {}

  /** Whether the type has infinite values; a BIGINT with the same bits is only a number. */
  public static boolean existsIn(Type type) {
    return type == Type.DATE || type.isTimestamp();
  }

  public static boolean isInfinite(long value) {
    return value == POSITIVE || value == NEGATIVE;
  }

  /** A result computed from finite values; an ArithmeticException if it is not finite itself. */
  public static long requireFinite(long value) {
    if (value == POSITIVE || value <= NEGATIVE) {
      throw new ArithmeticException("out of range");
    }
    return value;
  }

  /** The value that the text spells, in any case; empty for any other text. */
  public static OptionalLong parse(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "infinity", "+infinity" -> OptionalLong.of(POSITIVE);
      case "-infinity" -> OptionalLong.of(NEGATIVE);
      default -> OptionalLong.empty();
    };
  }

  /** The text of an infinite value. */
  public static String text(long value) {
    return value > 0 ? "infinity" : "-infinity";
  }
}
