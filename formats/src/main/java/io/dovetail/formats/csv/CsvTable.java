package io.dovetail.formats.csv;

import io.dovetail.core.data.Field;
import io.dovetail.core.flow.Slice;
import io.dovetail.core.flow.Source;
import io.dovetail.core.store.FileRange;
import io.dovetail.formats.Doubt;
import io.dovetail.formats.Table;
import io.dovetail.formats.files.ColumnNames;
import io.dovetail.formats.files.DeclaredColumns;
import io.dovetail.formats.files.FileSource;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.Rejects;
import io.dovetail.formats.files.TableOptions;
import io.dovetail.formats.files.TextEncoding;
import io.dovetail.formats.text.Conventions;
import io.dovetail.formats.text.TextColumn;
import io.dovetail.formats.text.TypeGuess;
import io.dovetail.formats.text.Verdicts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;

/** Delimited files, with their layout and types detected from a sample. */
public final class CsvTable implements Table {
  public static final List<String> OPTIONS =
      List.of(
          "format",
          "header",
          "delimiter",
          "quote",
          "skip",
          "empty-rows",
          "encoding",
          "columns",
          "date-format",
          "decimal",
          "null",
          "on-error",
          "rejects");

  private static final String TYPE = "type";
  private static final String BOUNDARIES = "boundaries";

  private final List<InputFile> files;
  private final CsvShape shape;
  private final CsvSample sample;
  private final List<String> warnings;
  private final boolean exactBoundaries;

  /** What a file's extension or the format option says of it. */
  public enum Kind {
    CSV,
    TSV,
    BED
  }

  public CsvTable(
      List<InputFile> files, Kind kind, TableOptions options, Configuration configuration)
      throws IOException {
    DeclaredColumns declared = new DeclaredColumns(options);
    Layout layout =
        kind == Kind.BED
            ? BedColumns.layout(files, new Layout.Rules(options), configuration)
            : LayoutDetection.detect(files, kind == Kind.TSV, options, declared, configuration);
    // In BED a comma only ever separates the items of a list.
    Conventions given =
        Conventions.of(options, kind == Kind.BED ? ',' : layout.dialect().delimiter());
    Conventions conventions =
        LayoutDetection.quotesEverything(layout, configuration) ? given.withEmptyAsNull() : given;
    List<DeclaredColumns.Entry> entries = entries(kind, layout, declared);
    TypeSurvey survey = new TypeSurvey(layout.width(), entries, conventions);
    this.files = files;
    this.exactBoundaries = !options.learnt(BOUNDARIES).isEmpty();
    this.sample = new CsvSample(files, layout, survey, configuration);
    for (int i = 0; i < entries.size(); i++) {
      options.learnt(TYPE + i).keySet().forEach(survey.guesses().get(i)::learn);
    }
    Supplier<List<TextColumn>> columns =
        () -> {
          Verdicts verdicts = new Verdicts(options.tableName(), conventions, survey.guesses());
          return IntStream.range(0, entries.size())
              .mapToObj(i -> verdicts.column(entries.get(i).name(), survey.guesses().get(i)))
              .toList();
        };
    sample.readOnWhileInDoubt(columns);
    this.shape = new CsvShape(options.tableName(), layout, conventions, columns.get());
    this.warnings =
        Stream.of(
                TextEncoding.guesses(files, options).stream(),
                Stream.of(
                        layout.firstFile()
                            + ": the table is taken to start at line "
                            + (layout.preamble() + 1)
                            + "; the option skip says otherwise")
                    .filter(unused -> layout.preamble() > 0 && options.get("skip").isEmpty()),
                sample.totalsRow().stream(),
                sample.emptyRows().filter(unused -> options.get("empty-rows").isEmpty()).stream())
            .flatMap(Function.identity())
            .toList();
  }

  static String typeCorrection(int column, TypeGuess guess) {
    return TableOptions.correction(TYPE + column, guess.fact());
  }

  static String exactBoundariesCorrection() {
    return TableOptions.correction(BOUNDARIES, "exact");
  }

  @Override
  public String format() {
    Layout layout = shape.layout();
    if (layout.dialect().annotated()) {
      return "bed";
    }
    return "csv, delimiter "
        + layout.dialect().shownDelimiter()
        + (layout.header().isEmpty() ? ", no header" : ", header")
        + (layout.preamble() == 0 ? "" : ", from line " + (layout.preamble() + 1))
        + (layout.firstFile().isUtf8() ? "" : ", " + layout.firstFile().charset());
  }

  @Override
  public List<Field> fields() {
    return shape.columns().stream().map(TextColumn::field).toList();
  }

  @Override
  public Set<Integer> untyped() {
    return TextColumn.untyped(shape.columns());
  }

  @Override
  public Map<Integer, Doubt> doubts() {
    return TextColumn.doubts(shape.columns());
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public long estimatedRows() {
    return sample.estimatedRows();
  }

  @Override
  public Source scan(List<Integer> wanted) {
    wanted.forEach(column -> shape.columns().get(column).requireReadable());
    return FileSource.of(
        fields(),
        wanted,
        files,
        (file, targetBytes, configuration) -> {
          List<FileRange> ranges =
              file.split(
                  shape.layout().preamble() > 0
                      ? Math.max(targetBytes, LayoutDetection.HEAD_BYTES)
                      : targetBytes,
                  configuration);
          List<Slice> slices = new ArrayList<>();
          for (FileRange range :
              exactBoundaries && ranges.size() > 1
                  ? aligned(file, ranges, configuration)
                  : ranges) {
            slices.add(new CsvSlice(shape, file, range, exactBoundaries, List.copyOf(wanted)));
          }
          return slices;
        });
  }

  @Override
  public Optional<Source> rejects() {
    CsvShape known = shape;
    return Optional.of(
            Rejects.of(
                files,
                (whole, file, rejects, configuration) ->
                    new RejectsReader(known, file, rejects, configuration)))
        .filter(unused -> known.layout().rules().skipsBadRows());
  }

  private static List<DeclaredColumns.Entry> entries(
      Kind kind, Layout layout, DeclaredColumns declared) {
    List<String> names =
        kind == Kind.BED
            ? BedColumns.names(layout.columns())
            : layout.header().isEmpty()
                ? Collections.nCopies(layout.columns(), "")
                : layout.header().subList(0, layout.columns());
    List<DeclaredColumns.Entry> entries =
        new ArrayList<>(declared.applyTo(ColumnNames.unique(names), layout.firstFile()));
    for (int i = 0; kind == Kind.BED && i < entries.size(); i++) {
      if (entries.get(i).type() == null) {
        entries.set(i, new DeclaredColumns.Entry(entries.get(i).name(), BedColumns.type(i)));
      }
    }
    return entries;
  }

  /** Moves each border between ranges to the next record, in one pass over the file. */
  private List<FileRange> aligned(
      InputFile file, List<FileRange> ranges, Configuration configuration) throws IOException {
    List<FileRange> aligned = new ArrayList<>();
    try (Records records = new Records(file, 0, shape.layout(), configuration)) {
      long start = 0;
      for (FileRange range : ranges) {
        long end = range.end() == file.length() ? range.end() : records.skipTo(range.end());
        if (end > start) {
          aligned.add(new FileRange(range.file(), range.fileLength(), start, end, range.hosts()));
          start = end;
        }
      }
    } catch (BadRecord fault) {
      throw fault.in(file, configuration);
    }
    return aligned;
  }
}
