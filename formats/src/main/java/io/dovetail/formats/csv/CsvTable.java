package io.dovetail.formats.csv;

import io.dovetail.core.data.Field;
import io.dovetail.core.flow.Slice;
import io.dovetail.core.flow.Source;
import io.dovetail.core.store.FileRange;
import io.dovetail.formats.Doubt;
import io.dovetail.formats.Table;
import io.dovetail.formats.files.DeclaredColumns;
import io.dovetail.formats.files.FileSource;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.Rejects;
import io.dovetail.formats.files.TableOptions;
import io.dovetail.formats.files.TextEncoding;
import io.dovetail.formats.text.Conventions;
import io.dovetail.formats.text.Lessons;
import io.dovetail.formats.text.TextColumn;
import io.dovetail.formats.text.TypeGuess;
import io.dovetail.formats.text.Verdicts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;

/** Delimited files, with their layout and types detected from a sample. */
final class CsvTable implements Table {
  static final List<String> OPTIONS =
      List.of(
          "format",
          "header",
          "delimiter",
          "quote",
          "escape",
          "comment",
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

  private final String format;
  private final Layouts layouts;
  private final Conventions conventions;
  private final List<TextColumn> columns;
  private final CsvSample sample;
  private final Map<Integer, Map<String, String>> retypings;
  private final List<String> warnings = new ArrayList<>();
  private final boolean exactBoundaries;

  private CsvTable(
      String format,
      Layouts layouts,
      Conventions conventions,
      TableOptions options,
      Configuration configuration)
      throws IOException {
    List<DeclaredColumns.Entry> entries = layouts.entries(new DeclaredColumns(options));
    TypeSurvey survey = new TypeSurvey(entries, conventions);
    this.format = format;
    this.layouts = layouts;
    this.conventions = conventions;
    this.exactBoundaries = !options.learnt(BOUNDARIES).isEmpty();
    this.sample = new CsvSample(layouts, survey, configuration);
    for (int i = 0; i < entries.size(); i++) {
      options.learnt(TYPE + i).keySet().forEach(survey.guesses().get(i)::learn);
    }
    Supplier<List<TextColumn>> verdicts =
        () -> {
          Verdicts all = new Verdicts(options, conventions, survey.guesses());
          return IntStream.range(0, entries.size())
              .mapToObj(i -> all.column(entries.get(i).name(), survey.guesses().get(i)))
              .toList();
        };
    sample.readOnWhileInDoubt(verdicts);
    this.columns = verdicts.get();
    this.retypings = Lessons.retypings(options, columns, survey.guesses());
    warnings.addAll(TextEncoding.guesses(layouts.files(), options));
    sample.totalsRow().ifPresent(warnings::add);
    layouts.lackingColumn().ifPresent(warnings::add);
    warnings.addAll(Lessons.strays(options, columns, survey.guesses()));
  }

  /** CSV, or with {@code tabs} TSV. */
  static CsvTable of(
      List<InputFile> files, boolean tabs, TableOptions options, Configuration configuration)
      throws IOException {
    Layouts layouts = new LayoutDetection(options, configuration).detect(files, tabs);
    Layout layout = layouts.first();
    Conventions given = Conventions.of(options, layout.dialect().delimiter());
    // A file that quotes every field has no other way to write NULL.
    Conventions conventions =
        LayoutDetection.quotesEverything(layout, configuration) ? given.withNullText("") : given;
    CsvTable table = new CsvTable(layout.describe(), layouts, conventions, options, configuration);
    table.warnings.addAll(layout.guesses(options));
    if (options.get("empty-rows").isEmpty()) {
      table.sample.emptyRows().ifPresent(table.warnings::add);
    }
    if (options.get("comment").isEmpty()) {
      table.sample.comments().ifPresent(table.warnings::add);
    }
    return table;
  }

  static CsvTable of(
      StandardFormat standard,
      List<InputFile> files,
      TableOptions options,
      Configuration configuration)
      throws IOException {
    // In these a comma only ever separates the items of a list.
    Conventions given = Conventions.of(options, ',');
    return new CsvTable(
        standard.label(),
        new StandardLayouts(standard, options, configuration).of(files),
        standard.nullText().map(given::withNullText).orElse(given),
        options,
        configuration);
  }

  static String typeCorrection(int column, TypeGuess guess) {
    return TableOptions.correction(TYPE + column, guess.fact());
  }

  static String exactBoundariesCorrection() {
    return TableOptions.correction(BOUNDARIES, "exact");
  }

  @Override
  public String format() {
    return format;
  }

  @Override
  public List<Field> fields() {
    return columns.stream().map(TextColumn::field).toList();
  }

  @Override
  public Set<Integer> untyped() {
    return TextColumn.untyped(columns);
  }

  @Override
  public Set<Integer> hidden() {
    return IntStream.range(layouts.visible(), columns.size()).boxed().collect(Collectors.toSet());
  }

  @Override
  public Map<Integer, Map<String, String>> retypings() {
    return retypings;
  }

  @Override
  public Map<Integer, Doubt> doubts() {
    return TextColumn.doubts(columns);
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
    wanted.forEach(column -> columns.get(column).requireReadable());
    return FileSource.of(
        fields(),
        wanted,
        layouts.files(),
        (file, targetBytes, configuration) -> {
          CsvShape shape = shape(file);
          List<FileRange> ranges = file.split(targetBytes, configuration);
          List<Slice> slices = new ArrayList<>();
          for (FileRange range :
              exactBoundaries && ranges.size() > 1
                  ? aligned(file, shape.layout(), ranges, configuration)
                  : ranges) {
            slices.add(new CsvSlice(shape, file, range, exactBoundaries, List.copyOf(wanted)));
          }
          return slices;
        });
  }

  @Override
  public Optional<Source> rejects() {
    if (!layouts.first().rules().skipsBadRows()) {
      return Optional.empty();
    }
    return Optional.of(
        Rejects.ofEach(
            layouts.files(),
            each -> {
              CsvShape shape = shape(each);
              return (whole, file, rejects, configuration) ->
                  new RejectsReader(shape, file, rejects, configuration);
            }));
  }

  private CsvShape shape(InputFile file) {
    Layouts.Part part = layouts.of(file);
    return new CsvShape(part.layout(), part.fields(), conventions, columns);
  }

  /** Moves each border between ranges to the next record, in one pass over the file. */
  private static List<FileRange> aligned(
      InputFile file, Layout layout, List<FileRange> ranges, Configuration configuration)
      throws IOException {
    List<FileRange> aligned = new ArrayList<>();
    try (Records records = new Records(file, 0, layout, configuration)) {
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
