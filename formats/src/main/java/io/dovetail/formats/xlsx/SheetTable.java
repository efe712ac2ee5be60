package io.dovetail.formats.xlsx;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Field;
import io.dovetail.core.data.Type;
import io.dovetail.core.flow.Source;
import io.dovetail.formats.Table;
import io.dovetail.formats.files.ColumnNames;
import io.dovetail.formats.files.DeclaredColumns;
import io.dovetail.formats.files.Excerpt;
import io.dovetail.formats.files.FileSource;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.Layers;
import io.dovetail.formats.files.TableOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** One sheet of each of some workbooks, with the types that the first rows of the first show. */
final class SheetTable implements Table {
  private static final int SAMPLE_CELLS = 100_000;

  /** For estimates: about how many bytes a cell takes once packed. */
  private static final int CELL_BYTES = 6;

  private final List<InputFile> files;
  private final TableOptions options;
  private final CellSurvey survey = new CellSurvey(Map.of());
  private final List<SheetColumn> columns = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final NavigableMap<Integer, String> header;
  private final String sheetName;
  private long sampledRows;
  private boolean sampledAll;
  private @Nullable SheetRow lastRow;

  SheetTable(List<InputFile> files, TableOptions options, Configuration configuration)
      throws IOException {
    this.files = files;
    this.options = options;
    try (SheetRows sheet = new SheetRows(files.get(0), options, configuration)) {
      SheetBody body = new SheetBody(sheet, options, options.flag("header"));
      header = body.header();
      sheetName = sheet.sheetName();
      sample(sheet, body);
      survey.addLearnt(options);
      header
          .keySet()
          .forEach(named -> survey.columns().putIfAbsent(named, CellSurvey.Seen.NOTHING));
      if (survey.columns().isEmpty()) {
        throw new UserException(
            "%s: the sheet %s is empty; the option sheet picks one of %s"
                .formatted(
                    files.get(0), Excerpt.of(sheetName), Layers.list(sheet.visibleSheets())));
      }
      nameColumns();
      warn(sheet, body);
    }
  }

  @Override
  public String format() {
    return "xlsx, sheet " + Excerpt.of(sheetName) + (header.isEmpty() ? ", no header" : ", header");
  }

  @Override
  public List<Field> fields() {
    return columns.stream().map(SheetColumn::field).toList();
  }

  @Override
  public Set<Integer> untyped() {
    return IntStream.range(0, columns.size())
        .filter(i -> !columns.get(i).declared() && detected(columns.get(i).position()) == null)
        .boxed()
        .collect(Collectors.toSet());
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public long estimatedRows() {
    long bytes = InputFile.totalLength(files);
    return sampledAll
        ? Math.round((double) sampledRows * bytes / files.get(0).length())
        : Math.max(sampledRows, bytes / CELL_BYTES / columns.size());
  }

  @Override
  public Source scan(List<Integer> wanted) {
    return FileSource.of(
        fields(),
        wanted,
        files,
        (file, targetBytes, configuration) ->
            List.of(
                new SheetSlice(
                    file,
                    file.split(Long.MAX_VALUE, configuration).get(0),
                    options,
                    header,
                    survey.columns(),
                    wanted.stream().map(columns::get).toList())));
  }

  private void sample(SheetRows sheet, SheetBody body) {
    for (long cells = 0; cells < SAMPLE_CELLS; sampledRows++) {
      SheetRow row = body.next();
      if (row == null) {
        sampledAll = true;
        return;
      }
      row.cells().forEach((column, value) -> survey.add(column, value, row.number(), sheet));
      cells += row.filled();
      lastRow = row;
    }
  }

  private @Nullable Type detected(int position) {
    return requireNonNull(survey.columns().get(position)).type();
  }

  private void nameColumns() {
    List<Integer> positions = List.copyOf(survey.columns().keySet());
    List<String> names =
        ColumnNames.unique(positions.stream().map(at -> header.getOrDefault(at, "")).toList());
    List<DeclaredColumns.Entry> entries = new DeclaredColumns(options).applyTo(names, files.get(0));
    for (int i = 0; i < positions.size(); i++) {
      Type declared = entries.get(i).type();
      Type type =
          declared != null
              ? declared
              : Objects.requireNonNullElse(detected(positions.get(i)), Type.VARCHAR);
      columns.add(
          new SheetColumn(
              positions.get(i), new Field(entries.get(i).name(), type), declared != null));
    }
  }

  private void warn(SheetRows sheet, SheetBody body) {
    InputFile file = files.get(0);
    if (options.get("sheet").isEmpty() && sheet.visibleSheets().size() > 1) {
      warnings.add(
          "%s has the sheets %s, of which the first is read; the option sheet picks another"
              .formatted(file, Layers.list(sheet.visibleSheets())));
    }
    if (body.hasTitles()) {
      warnings.add(
          "%s: what stands above row %s is taken for titles; the option skip overrides that"
              .formatted(file, body.firstRow()));
    }
    if (sampledAll
        && lastRow != null
        && lastRow
            .cells()
            .firstEntry()
            .getValue()
            .text()
            .matches("(?is)\\s*(grand )?totals?\\b.*")) {
      warnings.add(
          "%s: row %s looks like a total, and is read as data; leave it out with WHERE"
              .formatted(file, lastRow.number()));
    }
    sheet
        .uncomputed()
        .ifPresent(
            place ->
                warnings.add(
                    place
                        + " is a formula without a saved value, and so NULL; open the workbook in a spreadsheet and save it"));
    for (SheetColumn column : columns) {
      String spoiler = survey.spoiler(column.position()).orElse(null);
      if (spoiler != null && !column.declared()) {
        warnings.add(
            "column %s is text because its cells are of several kinds: %s"
                .formatted(Excerpt.visible(column.field().name()), spoiler));
      }
    }
  }
}
