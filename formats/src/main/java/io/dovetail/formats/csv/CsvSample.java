package io.dovetail.formats.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dovetail.core.RereadException;
import io.dovetail.formats.files.Excerpt;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.text.Cell;
import io.dovetail.formats.text.TextColumn;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** What the driver reads of a table: its first rows, and more for columns that are blank there. */
final class CsvSample {
  private static final int VALUES = 30_000;
  private static final int BYTES = 1 << 20;
  private static final int FILES = 16;
  private static final int PROBES = 8;
  private static final int PROBE_BYTES = 64 << 10;

  private static final int TAIL_BYTES = 4096;
  private static final Pattern TOTALS =
      Pattern.compile("(?i)\\W*(grand )?(totals?|sum|summe|gesamt)[:\"]*[,;|\t]");

  private final List<InputFile> files;
  private final Layouts layouts;
  private final Configuration configuration;
  private final TypeSurvey survey;
  private long rows;
  private long bytes;
  private long aboveRows;
  private int wholeFiles;
  private @Nullable InputFile withEmptyRows;
  private Cell.@Nullable Locator firstComment;

  CsvSample(Layouts layouts, TypeSurvey survey, Configuration configuration) throws IOException {
    this.files = layouts.files();
    this.layouts = layouts;
    this.configuration = configuration;
    this.survey = survey;
    List<Integer> wanted = IntStream.range(0, survey.guesses().size()).boxed().toList();
    for (InputFile file : files.subList(0, Math.min(FILES, files.size()))) {
      readStart(file, wanted);
    }
    for (int probe = 1;
        probe <= PROBES && !isWhole() && files.stream().noneMatch(InputFile::isStreamed);
        probe++) {
      List<Integer> blank = new ArrayList<>(wanted);
      blank.removeIf(column -> survey.guesses().get(column).hasValues());
      if (!blank.isEmpty()) {
        probe(InputFile.totalLength(files) * probe / PROBES, blank);
      }
    }
  }

  /** Reads until a value has settled each doubtful column, if need be to the end of the table. */
  void readOnWhileInDoubt(Supplier<List<TextColumn>> verdicts) throws IOException {
    List<Integer> doubtful = doubtful(verdicts.get());
    for (int i = 0; i < files.size() && !isWhole() && !doubtful.isEmpty(); i++) {
      Layouts.Part part = layouts.of(files.get(i));
      try (Records records = new Records(files.get(i), 0, part.layout(), configuration)) {
        int count;
        while (!doubtful.isEmpty()
            && (count = records.read(Tokenizer.MAX_RECORDS, Long.MAX_VALUE)) > 0) {
          survey.add(records, count, part.fields(), doubtful);
          doubtful = doubtful(verdicts.get());
        }
      } catch (BadRecord fault) {
        throw fault.in(files.get(i), configuration);
      }
    }
  }

  Optional<String> emptyRows() {
    return Optional.ofNullable(withEmptyRows)
        .map(
            file ->
                file
                    + " has rows of delimiters alone, which are skipped; the option empty-rows=keep reads them as NULLs");
  }

  /** A warning, if lines between the rows were taken for comments. */
  Optional<String> comments() throws IOException {
    return firstComment == null
        ? Optional.empty()
        : Optional.of(
            firstComment.find()
                + " is taken for a comment and skipped, as are others like it; the option comment says otherwise");
  }

  /** A warning, if the first file ends with what looks like a spreadsheet's sum. */
  Optional<String> totalsRow() throws IOException {
    InputFile file = layouts.first().model();
    if (file.isStreamed() && !isWhole()) {
      return Optional.empty();
    }
    try (InputStream in =
        file.open(file.isStreamed() ? 0 : Math.max(0, file.length() - TAIL_BYTES), configuration)) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .skip(1)
          .filter(line -> line.chars().anyMatch(Character::isLetterOrDigit))
          .reduce((earlier, later) -> later)
          .filter(line -> TOTALS.matcher(line).lookingAt())
          .map(
              line ->
                  file
                      + " ends with "
                      + Excerpt.of(line)
                      + ", which looks like a row of totals but is read as data; leave it out with WHERE");
    }
  }

  private static List<Integer> doubtful(List<TextColumn> columns) {
    return IntStream.range(0, columns.size())
        .filter(i -> columns.get(i).doubt() != null)
        .boxed()
        .toList();
  }

  private boolean isWhole() {
    return wholeFiles == files.size();
  }

  long estimatedRows() {
    return isWhole()
        ? rows
        : Math.round(
            (double) rows
                * Math.max(bytes, InputFile.textLength(files) - aboveRows)
                / Math.max(1, bytes));
  }

  /** Reads at least one row, which also checks the file's columns. */
  private void readStart(InputFile file, List<Integer> wanted) throws IOException {
    Layouts.Part part = layouts.of(file);
    try (Records records = new Records(file, 0, part.layout(), configuration)) {
      int count = records.read(1, Long.MAX_VALUE);
      while (count > 0) {
        survey.add(records, count, part.fields(), wanted);
        rows += count;
        boolean enough = rows > Tokenizer.MAX_RECORDS && rows * records.width() >= VALUES;
        count =
            enough ? 0 : records.read(Tokenizer.MAX_RECORDS, part.layout().start() + BYTES - bytes);
      }
      withEmptyRows = records.tokens().skippedDelimiters() ? file : withEmptyRows;
      if (firstComment == null && records.tokens().firstComment() >= 0) {
        firstComment = records.locator(records.tokens().firstComment());
      }
      bytes += records.tokens().position() - part.layout().start();
      aboveRows += part.layout().start();
      wholeFiles += records.tokens().isAtEnd() ? 1 : 0;
    } catch (BadRecord fault) {
      throw fault.in(file, configuration);
    }
  }

  /** Looks at the rows just before an offset into all the files, laid end to end. */
  private void probe(long offset, List<Integer> blank) throws IOException {
    int index = 0;
    long end = offset;
    while (end > files.get(index).length()) {
      end -= files.get(index++).length();
    }
    InputFile file = files.get(index);
    Layouts.Part part = layouts.of(file);
    Layout layout = part.layout();
    long start =
        end <= PROBE_BYTES ? 0 : BoundaryGuess.at(file, end - PROBE_BYTES, layout, configuration);
    try (Records records = new Records(file, start, layout, configuration)) {
      int count;
      while ((count = records.read(Tokenizer.MAX_RECORDS, end)) > 0) {
        survey.add(records, count, part.fields(), blank);
      }
    } catch (BadRecord | RereadException ignored) {
      // The start was a guess. If the fault is real, the scan reports it.
    }
  }
}
