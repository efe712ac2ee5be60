package io.dovetail.formats.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dovetail.core.data.Type;
import io.dovetail.formats.text.Conventions;
import io.dovetail.formats.text.Readers;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The lines that start with a mark and could not be rows of the table. Others that start with it
 * are rows, such as {@code #ff0000,red} or {@code # of users,12}.
 *
 * @param typed the columns, among the first few, that hold something other than text
 * @param commented whether comments stand above the table
 * @param markedRows whether some of the first rows start with the mark
 */
record LikelyComments(
    String mark,
    Dialect dialect,
    int width,
    Set<Integer> typed,
    boolean commented,
    boolean markedRows)
    implements Comments {
  private static final int TYPED_COLUMNS = 32;
  private static final Pattern TWO_WORDS = Pattern.compile("[\\p{L}\\d:] +[\\p{L}\\d]");

  /** From the rows below any header. */
  static LikelyComments of(
      String mark, Dialect dialect, int width, List<List<String>> rows, boolean commented) {
    Readers readers = new Readers(Conventions.NONE);
    List<List<String>> whole = rows.stream().filter(row -> row.size() == width).toList();
    List<List<String>> plain = whole.stream().filter(row -> !row.get(0).startsWith(mark)).toList();
    Set<Integer> typed =
        IntStream.range(0, Math.min(width, TYPED_COLUMNS))
            .filter(
                column -> {
                  Type type =
                      FirstRows.typeOf(
                          plain.stream().map(row -> row.get(column)).toList(), readers);
                  return type != null && type != Type.VARCHAR;
                })
            .boxed()
            .collect(Collectors.toSet());
    return new LikelyComments(
        mark, dialect, width, typed, commented, plain.size() < whole.size() && !typed.contains(0));
  }

  /** Whether a blank or the mark again follows the mark, as it seldom does in a value. */
  static boolean isProse(String line, String mark) {
    return line.startsWith(mark)
        && (line.length() == mark.length()
            || line.charAt(mark.length()) == ' '
            || line.charAt(mark.length()) == mark.charAt(0));
  }

  /** As a spreadsheet's #N/A is. */
  static boolean startsWithNull(List<String> cells) {
    return FirstRows.typeOf(cells.subList(0, 1), new Readers(Conventions.NONE)) == null;
  }

  static boolean hasWords(String line) {
    return TWO_WORDS.matcher(line).find();
  }

  /** Whether a space follows each delimiter, as in a sentence and not in the table. */
  boolean isPunctuated(List<String> cells) {
    return !dialect.padded()
        && cells.size() > 1
        && cells.stream().skip(1).allMatch(cell -> cell.startsWith(" "));
  }

  @Override
  public boolean mayStartWith(byte first) {
    return mark.charAt(0) == first;
  }

  @Override
  public boolean include(byte[] text, int from, int to) {
    String line = new String(text, from, to - from, UTF_8);
    boolean prose = isProse(line, mark);
    if (!line.startsWith(mark) || (markedRows && !prose)) {
      return false;
    }
    List<String> cells = dialect.cells(line);
    // A row may go on in the next line, inside quotes.
    boolean goesOn =
        dialect.endsInQuotes(line)
            && line.contains("" + dialect.delimiter() + (char) dialect.quote());
    if ((!prose && startsWithNull(cells)) || (goesOn && !typed.contains(0))) {
      return false;
    }
    if (cells.size() != width) {
      return prose || cells.size() == 1 || commented || typed.contains(0);
    }
    if (!prose) {
      return commented && typed.contains(0);
    }
    Readers readers = new Readers(Conventions.NONE);
    return typed.isEmpty()
        ? isPunctuated(cells) && hasWords(line)
        : typed.stream()
            .anyMatch(
                column -> FirstRows.typeOf(List.of(cells.get(column)), readers) == Type.VARCHAR);
  }
}
