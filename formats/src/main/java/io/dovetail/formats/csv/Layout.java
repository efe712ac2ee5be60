package io.dovetail.formats.csv;

import io.dovetail.formats.files.Excerpt;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.TableOptions;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * The shape of a file's records.
 *
 * @param model the file that the shape was taken from
 * @param preamble the lines above the table
 * @param start the offset after those and the header
 * @param header the names in the first record; empty if that record is data
 * @param width the fields of each record
 * @param trailingDelimiter whether the last of them is always empty and no column
 */
record Layout(
    InputFile model,
    Dialect dialect,
    int preamble,
    long start,
    List<String> header,
    int width,
    boolean trailingDelimiter,
    Rules rules)
    implements Serializable {

  /** What the options say of rows that are empty or bad. */
  record Rules(
      String table,
      boolean keepsEmptyRows,
      boolean skipsBadRows,
      boolean guessesEncoding,
      boolean guessesEscape)
      implements Serializable {
    /** Where every column has gaps, a row of delimiters alone is likelier a record of NULLs. */
    static Rules detect(TableOptions options, FirstRows first) {
      String emptyRows = options.choice("empty-rows", "detect", "skip", "keep");
      return new Rules(
          options.tableName(),
          emptyRows.equals("detect") ? !first.hasFullColumn() : emptyRows.equals("keep"),
          options.skipsBadRows(),
          options.get("encoding").isEmpty(),
          options.get("escape").isEmpty() && first.dialect().mayEscape());
    }
  }

  /** For a table whose files hold nothing, or only comments. */
  static Layout ofNoRows(InputFile file, FirstRows none, int width, TableOptions options) {
    return new Layout(
        file, none.dialect(), 0, 0, List.of(), width, false, Rules.detect(options, none));
  }

  /** The same records, further up or down in another file. */
  Layout from(int lines, long offset, Dialect spelling) {
    return new Layout(model, spelling, lines, offset, header, width, trailingDelimiter, rules);
  }

  /** As {@link io.dovetail.formats.Table#format}. */
  String describe() {
    return "csv, delimiter "
        + dialect.shownDelimiter()
        + (header.isEmpty() ? ", no header" : ", header")
        + (dialect.escaped() ? ", backslash escapes" : "")
        + (preamble == 0 ? "" : ", from line " + (preamble + 1))
        + (model.isUtf8() ? "" : ", " + model.charset());
  }

  /** The warnings for the lines that were taken to be no rows. */
  List<String> guesses(TableOptions options) {
    List<String> guesses = new ArrayList<>();
    if (preamble > 0 && options.get("skip").isEmpty()) {
      guesses.add(
          model
              + ": the table is taken to start at line "
              + (preamble + 1)
              + "; the option skip says otherwise");
    }
    if (options.get("header").isEmpty() && header.stream().anyMatch(HeaderGuess::isValue)) {
      guesses.add(
          model
              + ", line "
              + (preamble + 1)
              + ": "
              + Excerpt.of(String.join(", ", header))
              + " is taken for a header; the option header says otherwise");
    }
    return guesses;
  }

  int columns() {
    return trailingDelimiter ? width - 1 : width;
  }

  /** In a table of one column, a blank line is a NULL. */
  Tokenizer.Skipped skipped() {
    return width == 1
        ? Tokenizer.Skipped.NOTHING
        : rules.keepsEmptyRows() ? Tokenizer.Skipped.BLANK_LINES : Tokenizer.Skipped.EMPTY_ROWS;
  }
}
