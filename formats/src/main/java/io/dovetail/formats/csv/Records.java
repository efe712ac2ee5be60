package io.dovetail.formats.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dovetail.core.UserException;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.formats.files.Excerpt;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.TextEncoding;
import io.dovetail.formats.text.Cell;
import io.dovetail.formats.text.TextColumn;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** The data records of one file, each checked against the layout. */
final class Records implements Closeable {
  private static final byte[] BYTE_ORDER_MARK = {(byte) 0xef, (byte) 0xbb, (byte) 0xbf};

  private final InputFile file;
  private final Layout layout;
  private final Configuration configuration;
  private final Tokenizer tokens;
  private final List<ColumnConverter> checks = new ArrayList<>();
  private Listener listener = (start, fault, text) -> {};
  private Optional<String> tableToReread = Optional.empty();

  /** Hears of the rows that are skipped, in their order. */
  interface Listener {
    void skipped(long start, BadRecord fault, String text) throws IOException;
  }

  /** Reads from {@code start}, which is 0 or the start of a data record. */
  Records(InputFile file, long start, Layout layout, Configuration configuration)
      throws IOException {
    long offset = Math.max(start, layout.start());
    this.file = file;
    this.layout = layout;
    this.configuration = configuration;
    this.tokens =
        new Tokenizer(file.open(offset, configuration), offset, layout.dialect(), layout.skipped());
  }

  /** The offset after any byte-order mark and so many lines. */
  static long textStart(InputFile file, int lines, Configuration configuration) throws IOException {
    long start;
    try (InputStream in = file.open(0, configuration)) {
      start =
          Arrays.equals(in.readNBytes(BYTE_ORDER_MARK.length), BYTE_ORDER_MARK)
              ? BYTE_ORDER_MARK.length
              : 0;
    }
    return file.afterLines(start, lines, configuration);
  }

  /**
   * Where bad rows are skipped, a bad value in any column makes one, whichever columns the query
   * reads.
   */
  void check(CsvShape shape, Listener skips) {
    listener = skips;
    tableToReread = Optional.of(shape.table()).filter(unused -> layout.rules().guessesEncoding());
    for (int i = 0; layout.rules().skipsBadRows() && i < shape.columns().size(); i++) {
      TextColumn column = shape.columns().get(i);
      if (!column.widens() && column.doubt() == null) {
        checks.add(new ColumnConverter(shape, i, new ColumnBuilder(column.type(), 0)));
      }
    }
  }

  /** The batch; field {@code c} of record {@code r} has the number {@code r * width + c}. */
  Tokenizer tokens() {
    return tokens;
  }

  int width() {
    return layout.width();
  }

  Cell.Locator locator(long offset) {
    return () -> file + ", line " + file.lineAt(offset, configuration);
  }

  /** As {@link Tokenizer#read}. */
  int read(int most, long end) throws IOException, BadRecord {
    int count;
    do {
      count = readOrSkip(most, end);
    } while (count == 0);
    return Math.max(0, count);
  }

  /** As {@link #read}, but 0 if all the batch was skipped, and -1 at the end. */
  int readOrSkip(int most, long end) throws IOException, BadRecord {
    int count;
    try {
      count = tokens.read(most, end);
    } catch (BadRecord malformed) {
      Escapes.rereadIfUsed(file, tokens.position(), layout, configuration);
      if (!layout.rules().skipsBadRows()) {
        throw malformed;
      }
      listener.skipped(tokens.position(), malformed, tokens.passLine(malformed));
      return 0;
    }
    if (count > 0
        && checks.isEmpty()
        && !layout.trailingDelimiter()
        && tokens.allHave(layout.width(), count)) {
      return count;
    }
    int kept = 0;
    for (int record = 0; record < count; record++) {
      BadRecord fault = faultOf(record);
      if (tokens.width(record) != layout.width() && textOf(record).contains("\\")) {
        Escapes.rereadIfUsed(
            file, tokens.offsetOf(tokens.firstField(record)), layout, configuration);
      }
      if (fault == null) {
        tokens.move(record, kept++);
      } else if (layout.rules().skipsBadRows()) {
        rereadIfWestern(fault);
        listener.skipped(tokens.offsetOf(tokens.firstField(record)), fault, textOf(record));
      } else {
        throw fault;
      }
    }
    return count == 0 ? -1 : kept;
  }

  /** Passes the records that start before an offset, and returns the start of the next. */
  long skipTo(long offset) throws IOException, BadRecord {
    int count;
    do {
      count = read(Tokenizer.MAX_RECORDS, offset);
    } while (count > 0);
    return tokens.position();
  }

  /** The message for a fault, unless it only shows that the file has another encoding. */
  UserException explain(BadRecord fault) throws IOException {
    rereadIfWestern(fault);
    return fault.in(file, configuration);
  }

  @Override
  public void close() throws IOException {
    tokens.close();
  }

  private void rereadIfWestern(BadRecord fault) throws IOException {
    if (tableToReread.isPresent()
        && String.valueOf(fault.getMessage()).contains("not valid UTF-8")) {
      TextEncoding.rereadIfWestern(tableToReread.get(), file, configuration);
      tableToReread = Optional.empty();
    }
  }

  private @Nullable BadRecord faultOf(int record) {
    if (tokens.width(record) != layout.width()
        || (layout.trailingDelimiter() && !endsEmpty(record))) {
      return ragged(record);
    }
    for (int i = 0; i < checks.size(); i++) {
      BadRecord fault = checks.get(i).check(tokens, record);
      if (fault != null) {
        return fault;
      }
    }
    return null;
  }

  private boolean endsEmpty(int record) {
    int last = tokens.firstField(record + 1) - 1;
    return tokens.start(last) == tokens.end(last);
  }

  private String textOf(int record) {
    int start = tokens.start(tokens.firstField(record));
    return new String(
        tokens.buffer(), start, tokens.end(tokens.firstField(record + 1) - 1) - start, UTF_8);
  }

  private BadRecord ragged(int record) {
    String model =
        (layout.header().isEmpty() ? "the first row" : "the header")
            + (file.location().equals(layout.model().location()) ? "" : " of " + layout.model());
    int width = tokens.width(record);
    String fault =
        width == layout.width()
            ? "does not end with a delimiter, as the first rows do"
            : "has "
                + width
                + (width == 1 ? " field" : " fields")
                + ", but "
                + model
                + " has "
                + layout.width()
                + (width < layout.header().size()
                    ? ", so column " + Excerpt.visible(layout.header().get(width)) + " has no value"
                    : "");
    return new BadRecord(
        tokens.offsetOf(tokens.firstField(record)),
        ": the row "
            + Excerpt.of(textOf(record))
            + " "
            + fault
            + "; correct the row, set the option on-error=skip, or set the option delimiter if it is not "
            + layout.dialect().shownDelimiter());
  }
}
