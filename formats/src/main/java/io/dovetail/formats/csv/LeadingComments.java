package io.dovetail.formats.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dovetail.formats.files.InputFile;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;

/** Finds where the comments at the top of a file end, however many they are. */
final class LeadingComments {
  /** So many lines that start with the mark, and not as prose does, are rows. */
  private static final int MOST_TERSE = 20_000;

  private static final int LINE_BYTES = 64 << 10;

  private LeadingComments() {}

  /** {@code #}, unless the first line is a comment of another usual kind. */
  static String mark(List<String> firstLines) {
    return Stream.of("//", "%", "--")
        .filter(mark -> !firstLines.isEmpty() && LikelyComments.isProse(firstLines.get(0), mark))
        .findFirst()
        .orElse("#");
  }

  /**
   * How many lines to pass over. The last of those with the mark may be a header, as in {@code
   * #id,name}, or even rows.
   */
  static int count(
      InputFile file,
      String mark,
      boolean mayHaveHeader,
      Preamble.RowsFrom rows,
      Configuration configuration)
      throws IOException {
    List<String> lines = markedLines(file, mark, configuration);
    if (lines.stream().allMatch(String::isBlank)) {
      return 0;
    }
    FirstRows below = rows.at(lines.size());
    boolean allMarked =
        below.width() == 0
            ? below.fault() == null
            : lines.size() >= MOST_TERSE && below.rows().get(0).get(0).startsWith(mark);
    if (allMarked) {
      return withoutRowsBelow(lines, mark, mayHaveHeader, rows);
    }
    if (below.width() == 0 || (mayHaveHeader && HeaderGuess.namesTypedColumn(below))) {
      return lines.size();
    }
    LikelyComments table =
        LikelyComments.of(mark, below.dialect(), below.width(), below.rows(), true);
    int count = lines.size();
    while (count > 0
        && belongsToTable(
            lines.get(count - 1), count == lines.size() && mayHaveHeader, table, below)) {
      count--;
    }
    return count;
  }

  /** Where every line has the mark, the table starts at the first that is not prose. */
  private static int withoutRowsBelow(
      List<String> lines, String mark, boolean mayHaveHeader, Preamble.RowsFrom rows)
      throws IOException {
    int prose =
        (int)
            lines.stream()
                .takeWhile(line -> line.isBlank() || LikelyComments.isProse(line, mark))
                .count();
    boolean onlyHeader =
        mayHaveHeader
            && prose == 1
            && rows.at(0).width() > 1
            && !LikelyComments.hasWords(lines.get(0));
    return onlyHeader ? 0 : prose;
  }

  private static boolean belongsToTable(
      String line, boolean mayBeHeader, LikelyComments table, FirstRows below) {
    List<String> cells = table.dialect().cells(line);
    if (line.isBlank() || cells.size() != table.width()) {
      return false;
    }
    boolean prose = LikelyComments.isProse(line, table.mark());
    boolean words = LikelyComments.hasWords(line);
    boolean namesBelow = HeaderGuess.hasOnlyNames(below);
    boolean sentence =
        table.isPunctuated(cells)
            ? words || namesBelow
            : prose && words && namesBelow == (cells.size() > 1);
    if (sentence) {
      return false;
    }
    if (!prose && LikelyComments.startsWithNull(cells)) {
      return true;
    }
    if (cells.stream().anyMatch(HeaderGuess::isValue)) {
      return !table.typed().contains(0);
    }
    return mayBeHeader || (!prose && table.typed().isEmpty());
  }

  /** The lines from the top that are blank or start with the mark; long ones are cut. */
  private static List<String> markedLines(InputFile file, String mark, Configuration configuration)
      throws IOException {
    List<String> lines = new ArrayList<>();
    try (InputStream in =
        new BufferedInputStream(
            file.open(Records.textStart(file, 0, configuration), configuration))) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      int terse = 0;
      int next = in.read();
      while (next >= 0 && terse < MOST_TERSE && (next == mark.charAt(0) || next <= ' ')) {
        bytes.reset();
        for (; next >= 0 && next != '\n' && next != '\r'; next = in.read()) {
          if (bytes.size() < LINE_BYTES) {
            bytes.write(next);
          }
        }
        String line = bytes.toString(UTF_8);
        if (!line.isBlank() && !line.startsWith(mark)) {
          break;
        }
        lines.add(line);
        terse += line.isBlank() || LikelyComments.isProse(line, mark) ? 0 : 1;
        int end = next;
        next = in.read();
        next = end == '\r' && next == '\n' ? in.read() : next;
      }
    }
    return lines;
  }
}
