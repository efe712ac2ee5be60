package io.dovetail.formats.csv;

import io.dovetail.formats.files.Excerpt;
import io.dovetail.formats.files.TableOptions;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * How fields are set apart.
 *
 * @param quote an ASCII character, or {@link #NO_QUOTE}
 * @param escaped whether, inside quotes, a backslash makes a quote or a backslash text
 * @param padded whether spaces after a delimiter belong to it
 */
record Dialect(char delimiter, int quote, boolean escaped, boolean padded, Comments comments)
    implements Serializable {
  /** Equal to no byte. */
  static final int NO_QUOTE = 256;

  /** As the options have it. */
  static Dialect of(char delimiter, TableOptions options) {
    Optional<String> mark = options.get("comment");
    if (mark.filter(String::isBlank).isPresent()) {
      throw options.badValue("comment", "use the text that comments start with, or none");
    }
    return new Dialect(
        delimiter,
        quoteOption(options),
        Escapes.areUsed(options),
        false,
        mark.filter(text -> !text.equalsIgnoreCase("none"))
            .map(Comments::startingWith)
            .orElse(Comments.NONE));
  }

  Dialect withDelimiter(char other) {
    return new Dialect(other, quote, escaped, padded, comments);
  }

  Dialect withPadding() {
    return new Dialect(delimiter, quote, escaped, true, comments);
  }

  Dialect withEscapes() {
    return new Dialect(delimiter, quote, true, padded, comments);
  }

  Dialect with(Comments others) {
    return new Dialect(delimiter, quote, escaped, padded, others);
  }

  /** Whether {@link #withEscapes} would change anything. */
  boolean mayEscape() {
    return !escaped && quote != NO_QUOTE;
  }

  /** Roughly the fields of one line, without any of its quotes. */
  List<String> cells(String line) {
    List<String> cells = new ArrayList<>();
    StringBuilder cell = new StringBuilder();
    boolean quoted = false;
    for (int i = 0; i < line.length(); i++) {
      char next = line.charAt(i);
      if (next == quote && (quoted || cell.toString().isBlank() || line.charAt(i - 1) == quote)) {
        quoted = !quoted;
      } else if (next == delimiter && !quoted) {
        cells.add(cell.toString());
        cell.setLength(0);
      } else {
        cell.append(next);
      }
    }
    cells.add(cell.toString());
    return cells;
  }

  boolean endsInQuotes(String line) {
    return cells(line + delimiter).size() == cells(line).size();
  }

  static Optional<Character> delimiterOption(TableOptions options) {
    return options
        .get("delimiter")
        .map(
            value ->
                switch (value.toLowerCase(Locale.ROOT)) {
                  case "\\t", "tab" -> '\t';
                  case "comma" -> ',';
                  case "semicolon" -> ';';
                  case "pipe" -> '|';
                  case "space" -> ' ';
                  default -> {
                    if (!isUsable(value) || value.charAt(0) == quoteOption(options)) {
                      throw options.badValue(
                          "delimiter",
                          "use one ASCII character other than the quote, or tab, comma, semicolon, pipe or space");
                    }
                    yield value.charAt(0);
                  }
                });
  }

  private static int quoteOption(TableOptions options) {
    String value = options.get("quote").orElse("\"");
    if (value.equalsIgnoreCase("none")) {
      return NO_QUOTE;
    }
    if (!isUsable(value) || ",;|\t ".contains(value)) {
      throw options.badValue("quote", "use one ASCII character that is not a delimiter, or none");
    }
    return value.charAt(0);
  }

  private static boolean isUsable(String value) {
    return value.length() == 1 && value.charAt(0) < 0x80 && "\r\n".indexOf(value.charAt(0)) < 0;
  }

  String shownDelimiter() {
    return Excerpt.of(String.valueOf(delimiter));
  }
}
