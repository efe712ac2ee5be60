package io.dovetail.formats.nested;

import io.dovetail.core.UserException;
import io.dovetail.core.store.FileRange;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.Rejects;
import io.dovetail.formats.files.TextEncoding;
import io.dovetail.formats.text.Cell;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.function.Predicate;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** How the files of a table are parsed. */
record Documents(
    String table,
    NestedTable.Syntax syntax,
    RecordPath path,
    boolean skipsBadRows,
    boolean guessesEncoding)
    implements Serializable {

  /** How many levels of records lie around the table's. */
  int enclosingLevels() {
    return syntax == NestedTable.Syntax.XML ? path.steps().size() - 1 : path.steps().size();
  }

  /** The records in the lines that start within a range; only JSON Lines is ever cut. */
  RecordStream open(
      InputFile file,
      FileRange range,
      Selection selection,
      @Nullable Rejects rejects,
      Configuration configuration)
      throws IOException {
    return records(text(file, range, configuration), selection, rejects);
  }

  static InputStream text(InputFile file, FileRange range, Configuration configuration)
      throws IOException {
    long start = lineStart(file, range.start(), configuration);
    InputStream text = file.open(start, configuration);
    if (range.end() < file.length()) {
      text =
          BoundedInputStream.builder()
              .setInputStream(text)
              .setMaxCount(lineStart(file, range.end(), configuration) - start)
              .get();
    }
    return text;
  }

  RecordStream records(InputStream text, Selection selection, @Nullable Rejects rejects)
      throws IOException {
    return switch (syntax) {
      case XML -> new XmlRecords(text, !guessesEncoding, selection);
      case JSON -> new JsonRecords(text, selection);
      case JSONL -> new JsonRecords(skipsBadRows ? new GoodLines(text, rejects) : text, selection);
    };
  }

  /** The records so many levels around the table's, without the member that holds those. */
  Selection enclosing(int levels, Predicate<String> members) {
    int inner = path.steps().size() - levels;
    return new Selection(
        path.enclosing(levels),
        name ->
            ((syntax == NestedTable.Syntax.XML && name.startsWith(Node.ATTRIBUTE))
                    || !path.matches(inner, name))
                && members.test(name),
        true);
  }

  /** The message for a fault at a line of a range; the detail follows the line's number. */
  UserException fault(
      InputFile file, FileRange range, long line, String detail, Configuration configuration)
      throws IOException {
    if (guessesEncoding && syntax != NestedTable.Syntax.XML && detail.contains("not valid UTF-8")) {
      TextEncoding.rereadIfWestern(table, file, configuration);
    }
    return new UserException(locator(file, range, line, configuration).find() + detail);
  }

  static Cell.Locator locator(
      InputFile file, FileRange range, long line, Configuration configuration) {
    return () ->
        file
            + ", line "
            + (file.lineAt(lineStart(file, range.start(), configuration), configuration)
                + line
                - 1);
  }

  private static long lineStart(InputFile file, long offset, Configuration configuration)
      throws IOException {
    return offset == 0 ? 0 : file.afterLines(offset - 1, 1, configuration);
  }
}
