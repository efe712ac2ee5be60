package io.dovetail.formats.csv;

import io.dovetail.formats.files.DeclaredColumns;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds where a table starts below a title or the details of an export. */
final class Preamble {
  static final int MAX_LINES = 40;
  private static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\"?sep=(\\p{ASCII})\"?\\s*");

  private Preamble() {}

  /** The delimiter that a first line such as {@code sep=;} names for Excel. */
  static Optional<Character> namedDelimiter(List<String> lines) {
    return lines.stream()
        .limit(1)
        .map(SEPARATOR_LINE::matcher)
        .filter(Matcher::matches)
        .map(line -> line.group(1).charAt(0))
        .findFirst();
  }

  /** The rows from a line on. */
  interface RowsFrom {
    FirstRows at(int line) throws IOException;
  }

  /** How many lines to pass over. Lines are left out only above a header, so that no data is. */
  static int lines(List<String> lines, RowsFrom rows, DeclaredColumns declared) throws IOException {
    int first = namedDelimiter(lines).isPresent() ? 1 : 0;
    FirstRows top = rows.at(first);
    if (top.width() > 1 && top.isRegular() && top.filled() == top.width()) {
      return first;
    }
    for (int line = first + 1; line < Math.min(MAX_LINES, lines.size()); line++) {
      if (!isBlank(lines.get(line))
          && startsTable(lines.subList(first, line), top, rows.at(line), declared)) {
        return line;
      }
    }
    return first;
  }

  private static boolean startsTable(
      List<String> above, FirstRows top, FirstRows rest, DeclaredColumns declared) {
    List<String> written = above.stream().filter(line -> !isBlank(line)).toList();
    if (written.isEmpty() || rest.width() < 2 || !rest.isMostlyRegular()) {
      return false;
    }
    String delimiter = Pattern.quote(String.valueOf(rest.dialect().delimiter()));
    ToIntFunction<String> cells =
        line ->
            (int)
                Stream.of(line.replaceAll("\"[^\"]*\"", "x").split(delimiter))
                    .filter(cell -> !cell.isBlank())
                    .count();
    boolean narrower = written.stream().allMatch(line -> cells.applyAsInt(line) < rest.filled());
    boolean setApart = isBlank(above.get(above.size() - 1));
    if (!(narrower || (setApart && top.width() != rest.width()))
        || !(HeaderGuess.hasOnlyNames(rest) || new ValueHeader(rest).isLikely())) {
      return false;
    }
    boolean title =
        written.stream()
            .allMatch(line -> cells.applyAsInt(line) == 1 && line.strip().contains(" "));
    return setApart
        || title
        || declared.areAmong(rest.rows().get(0))
        || HeaderGuess.namesTypedColumn(rest);
  }

  private static boolean isBlank(String line) {
    return line.chars().allMatch(c -> " \t,;|".indexOf(c) >= 0);
  }
}
