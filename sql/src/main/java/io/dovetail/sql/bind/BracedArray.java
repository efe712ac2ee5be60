package io.dovetail.sql.bind;

import io.dovetail.core.UserException;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.function.Constants;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** PostgreSQL's spelling of an array of one dimension, as in {@code '{1, "a b", NULL}'}. */
final class BracedArray {
  private static final Pattern ITEM =
      Pattern.compile(
          "\\s*+(?:\"((?:[^\"\\\\]|\\\\.)*+)\"\\s*|((?:[^\"\\\\,{}]|\\\\.)++))(?:,|}$)",
          Pattern.DOTALL);

  private BracedArray() {}

  /** Empty for anything but a quoted literal that starts with a brace. */
  static Optional<List<Expr>> items(Expr array) {
    if (!(array instanceof Literal literal
        && literal.value() instanceof String written
        && written.strip().startsWith("{"))) {
      return Optional.empty();
    }
    String text = written.strip();
    List<Expr> items = new ArrayList<>();
    Matcher item = ITEM.matcher(text);
    for (int at = text.matches("\\{\\s*}") ? text.length() : 1;
        at < text.length() || !text.endsWith("}");
        at = item.end()) {
      if (!item.region(at, text.length()).lookingAt()) {
        throw new UserException(
            Constants.quote(written) + " is not an array of one dimension, such as '{1, 2}'");
      }
      String value = item.group(1) != null ? item.group(1) : item.group(2).strip();
      items.add(
          item.group(1) == null && value.equalsIgnoreCase("null")
              ? Literals.NULL
              : Literals.text(value.replaceAll("(?s)\\\\(.)", "$1")));
    }
    return Optional.of(items);
  }
}
