package io.dovetail.formats.csv;

import io.dovetail.core.RereadException;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.store.FileRange;
import io.dovetail.formats.files.DeclaredColumns;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.PendingBlock;
import io.dovetail.formats.text.Cell;
import io.dovetail.formats.text.Lessons;
import io.dovetail.formats.text.TypeGuess;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * Reads one slice.
 *
 * <p>No record is lost or doubled, by induction over a file's slices: the first starts at a true
 * boundary, and one that did knows the true boundary at its end, which it compares with the {@link
 * BoundaryGuess} that the next one started from. If they differ, the table is read again with
 * boundaries that the driver finds in one pass. A slice that meets a fault cannot wait for that
 * proof, so it checks its own start before it blames the data.
 */
final class CsvReader implements BlockReader {
  private final CsvSlice slice;
  private final Configuration configuration;
  private final InputFile file;
  private final long start;
  private final long end;
  private final boolean guessedStart;
  private final Records records;
  private final PendingBlock block;
  private final List<ColumnConverter> converters = new ArrayList<>();
  private boolean finished;

  CsvReader(CsvSlice slice, int blockRows, Configuration configuration) throws IOException {
    FileRange range = slice.range();
    this.slice = slice;
    this.configuration = configuration;
    this.file = slice.file();
    this.guessedStart = !slice.exact() && range.start() > 0;
    this.start =
        guessedStart
            ? BoundaryGuess.at(file, range.start(), slice.layout(), configuration)
            : range.start();
    this.end = file.isStreamed() ? Long.MAX_VALUE : range.end();
    this.block =
        new PendingBlock(
            slice.wanted().stream()
                .map(column -> slice.shape().columns().get(column).type())
                .toList(),
            blockRows);
    for (int column : slice.wanted()) {
      converters.add(new ColumnConverter(slice.shape(), column, block.column(converters.size())));
    }
    this.records = new Records(file, start, slice.layout(), configuration);
    records.check(slice.shape(), (offset, fault, text) -> {});
  }

  @Override
  public @Nullable Block next() throws IOException {
    try {
      while (!finished && block.room() > 0) {
        readBatch();
      }
      return block.take();
    } catch (BadRecord fault) {
      requireTrueStart();
      throw records.explain(fault);
    } catch (RereadException misread) {
      requireTrueStart();
      throw misread;
    }
  }

  @Override
  public void close() throws IOException {
    records.close();
  }

  private void readBatch() throws IOException, BadRecord {
    int count = records.read(block.room(), end);
    if (count == 0) {
      finished = true;
      requireTrueEnd();
      return;
    }
    for (int i = 0; i < converters.size(); i++) {
      int misfit = converters.get(i).convert(records.tokens(), count);
      if (misfit >= 0) {
        Cell cell =
            new Cell(
                new FieldText().moveTo(records.tokens(), misfit).toString(),
                records.locator(records.tokens().offsetOf(misfit)));
        throw widerTypes(count, slice.shape().columns().get(slice.wanted().get(i)).surprise(cell));
      }
    }
    block.addedRows(count);
  }

  /** Surveys the rest of the slice, so that one restart serves for all that it holds. */
  private RereadException widerTypes(int batch, String reason) throws IOException, BadRecord {
    CsvShape shape = slice.shape();
    List<Integer> open =
        slice.wanted().stream().filter(column -> shape.columns().get(column).widens()).toList();
    TypeSurvey survey =
        new TypeSurvey(
            Collections.nCopies(shape.columns().size(), new DeclaredColumns.Entry("", null)),
            shape.conventions());
    open.forEach(column -> survey.guesses().get(column).expect(shape.columns().get(column).type()));
    for (int count = batch; count > 0; count = records.read(Tokenizer.MAX_RECORDS, end)) {
      survey.add(records, count, shape.fields(), open);
    }
    Map<String, String> corrections = new HashMap<>();
    for (int column : open) {
      TypeGuess guess = survey.guesses().get(column);
      if (guess.contradicts(shape.columns().get(column))) {
        corrections.put(CsvTable.typeCorrection(column, guess), "");
        corrections.putAll(Lessons.ofStray(shape.table(), shape.columns().get(column), guess));
      }
    }
    return new RereadException(shape.table(), corrections, reason);
  }

  private void requireTrueEnd() throws IOException {
    if (!slice.exact()
        && end < file.length()
        && records.tokens().position()
            != BoundaryGuess.at(file, end, slice.layout(), configuration)) {
      throw misplacedBoundary();
    }
  }

  private void requireTrueStart() throws IOException {
    if (!guessedStart) {
      return;
    }
    try (Records before = new Records(file, 0, slice.layout(), configuration)) {
      if (before.skipTo(slice.range().start()) != start) {
        throw misplacedBoundary();
      }
    } catch (BadRecord earlier) {
      throw earlier.in(file, configuration);
    }
  }

  private RereadException misplacedBoundary() {
    return new RereadException(
        slice.shape().table(),
        Map.of(CsvTable.exactBoundariesCorrection(), ""),
        "quoted line breaks in " + file + " hide where its rows start");
  }
}
