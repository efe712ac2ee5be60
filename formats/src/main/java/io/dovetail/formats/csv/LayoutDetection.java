package io.dovetail.formats.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dovetail.core.UserException;
import io.dovetail.formats.files.DeclaredColumns;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.TableOptions;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;

/** Takes a file's layout from the table's options and its first lines. */
final class LayoutDetection {
  private static final int HEAD_BYTES = 16 << 10;

  private final TableOptions options;
  private final DeclaredColumns declared;
  private final Configuration configuration;

  /** The first rows of a file, below so many lines. */
  record Top(InputFile file, int preamble, FirstRows rows, String mark, boolean commented) {}

  LayoutDetection(TableOptions options, Configuration configuration) {
    this.options = options;
    this.declared = new DeclaredColumns(options);
    this.configuration = configuration;
  }

  /** The first of the files that has a row is the model for the others. */
  Layouts detect(List<InputFile> files, boolean tabs) throws IOException {
    Optional<Character> given =
        Dialect.delimiterOption(options).or(() -> tabs ? Optional.of('\t') : Optional.empty());
    Optional<Boolean> header = options.flag("header");
    for (int i = 0; i < files.size(); i++) {
      Top top = top(files.get(i), given, header.orElse(true));
      if (top.rows().width() > 0) {
        List<InputFile> others = files.subList(i + 1, files.size());
        FurtherFiles further = new FurtherFiles(this, options, configuration);
        boolean named =
            header.isPresent()
                ? header.get()
                : HeaderGuess.isHeader(top.rows(), declared) && !further.showNoHeader(top, others);
        return further.layouts(layout(top, named), top.mark(), others);
      }
    }
    if (declared.isEmpty()) {
      throw new UserException(
          "table "
              + options.tableName()
              + ": "
              + files.get(0)
              + " is empty; to query it as a table of no rows, set the option columns");
    }
    Layouts empty = new Layouts();
    FirstRows none = FirstRows.none(Dialect.of(given.orElse(','), options));
    empty.add(files.get(0), Layout.ofNoRows(files.get(0), none, declared.size(), options));
    return empty.withoutRows();
  }

  Top top(InputFile file, Optional<Character> given, boolean mayHaveHeader) throws IOException {
    List<String> lines = firstLines(file, 0, configuration);
    Optional<Character> delimiter = given.or(() -> Preamble.namedDelimiter(lines));
    String mark = LeadingComments.mark(lines);
    Dialect dialect = Dialect.of(delimiter.orElse(','), options);
    boolean detectsComments = options.get("comment").isEmpty();
    DialectDetection reader =
        new DialectDetection(
            file, detectsComments ? mark : "", options.get("escape").isEmpty(), configuration);
    Preamble.RowsFrom rows =
        line -> {
          long start = Records.textStart(file, line, configuration);
          return delimiter.isPresent()
              ? reader.read(start, dialect)
              : reader.detect(start, dialect);
        };
    Optional<Integer> skip = options.count("skip");
    int comments =
        skip.isEmpty() && detectsComments
            ? LeadingComments.count(file, mark, mayHaveHeader, rows, configuration)
            : 0;
    int preamble = skip.orElse(comments);
    if (skip.isEmpty() && mayHaveHeader) {
      preamble +=
          Preamble.lines(
              comments == 0 ? lines : firstLines(file, comments, configuration),
              line -> rows.at(comments + line),
              declared);
    }
    FirstRows first = rows.at(preamble);
    BadRecord fault = first.fault();
    if (first.width() == 0 && fault != null) {
      throw fault.in(file, configuration);
    }
    return new Top(file, preamble, first, mark, comments > 0);
  }

  Layout layout(Top top, boolean header) throws IOException {
    FirstRows first = top.rows();
    int width = first.width();
    boolean onlyBelow = header && first.endWithDelimiter(1, width + 1);
    // TPC generators end every field with the delimiter, the last one too.
    boolean expected =
        header
            ? declared.size() != width
            : declared.size() == width - 1
                || (top.file().extension().equals("tbl") && declared.size() != width);
    int fields = onlyBelow ? width + 1 : width;
    return new Layout(
        top.file(),
        dialect(top, header, fields),
        top.preamble(),
        header
            ? first.afterHeader(top.file(), configuration)
            : Records.textStart(top.file(), top.preamble(), configuration),
        header ? List.copyOf(first.rows().get(0)) : List.of(),
        fields,
        onlyBelow || (expected && first.endWithDelimiter(0, width)),
        Layout.Rules.detect(options, first));
  }

  /** With the comments that may stand between the rows. */
  Dialect dialect(Top top, boolean header, int width) {
    List<List<String>> rows = top.rows().rows();
    Dialect dialect = top.rows().dialect();
    return options.get("comment").isPresent()
        ? dialect
        : dialect.with(
            LikelyComments.of(
                top.mark(),
                dialect,
                width,
                rows.subList(header ? 1 : 0, rows.size()),
                top.commented()));
  }

  /** Whether the header and the first rows have even their numbers in quotes. */
  static boolean quotesEverything(Layout layout, Configuration configuration) throws IOException {
    if (layout.header().isEmpty()) {
      return false;
    }
    long start = Records.textStart(layout.model(), layout.preamble(), configuration);
    try (Tokenizer tokens =
        new Tokenizer(
            layout.model().open(start, configuration), start, layout.dialect(), layout.skipped())) {
      int rows = tokens.read(Tokenizer.MAX_RECORDS, start + HEAD_BYTES);
      return rows > 1 && IntStream.range(0, tokens.firstField(rows)).allMatch(tokens::isQuoted);
    } catch (BadRecord reportedByTheScan) {
      return false;
    }
  }

  /** Enough of them to hold any title that is detected. */
  static List<String> firstLines(InputFile file, int skipped, Configuration configuration)
      throws IOException {
    try (InputStream in =
        file.open(Records.textStart(file, skipped, configuration), configuration)) {
      return new String(in.readNBytes(HEAD_BYTES), UTF_8).lines().toList();
    }
  }
}
