package io.dovetail.formats.csv;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Type;
import io.dovetail.formats.files.DeclaredColumns;
import io.dovetail.formats.files.Excerpt;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.TableOptions;
import io.dovetail.formats.text.Conventions;
import io.dovetail.formats.text.Readers;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;

/** Finds the layouts of files that follow a standard. */
record StandardLayouts(StandardFormat standard, TableOptions options, Configuration configuration) {

  Layouts of(List<InputFile> files) throws IOException {
    Layouts layouts = new Layouts();
    Map<String, String> aliases = new LinkedHashMap<>();
    boolean any = false;
    for (InputFile file : files) {
      FirstRows first = firstRows(file);
      if (first.width() > 0) {
        StandardFormat.Columns columns = columns(file, first);
        Layout layout = layout(file, first, columns.entries());
        layouts.add(file, layout, columns.entries().subList(0, layout.columns()));
        aliases.putAll(columns.aliases());
        any = true;
      }
    }
    if (!any) {
      FirstRows none = FirstRows.none(dialect('\t'));
      StandardFormat.Columns columns = columns(files.get(0), none);
      layouts.add(
          files.get(0),
          Layout.ofNoRows(files.get(0), none, columns.entries().size(), options),
          columns.entries());
      return layouts.withoutRows();
    }
    // The option may give an alias's name to another column.
    if (new DeclaredColumns(options).isEmpty()) {
      aliases.forEach(layouts::alias);
    }
    return layouts;
  }

  private StandardFormat.Columns columns(InputFile file, FirstRows first) throws IOException {
    return standard.columns(
        new StandardFormat.Head(
            file, LayoutDetection.firstLines(file, 0, configuration), first.rows()),
        options);
  }

  private Dialect dialect(char delimiter) {
    return new Dialect(delimiter, Dialect.NO_QUOTE, false, false, standard.commentsAboveHeader());
  }

  private FirstRows firstRows(InputFile file) throws IOException {
    long start = Records.textStart(file, 0, configuration);
    DialectDetection reader = new DialectDetection(file, "", false, configuration);
    FirstRows tabs = reader.read(start, dialect('\t'));
    FirstRows first = tabs.width() == 1 ? reader.read(start, dialect(' ')) : tabs;
    // The standards have no quotes, but R and spreadsheets add them.
    if (first.width() > 1 && first.rows().get(0).get(0).matches("\".*\"")) {
      first =
          reader.read(
              start,
              new Dialect(
                  first.dialect().delimiter(), '"', false, false, standard.commentsAboveHeader()));
    }
    BadRecord fault = first.fault();
    if (first.width() == 0 && fault != null) {
      throw fault.in(file, configuration);
    }
    if (first.width() > 0 && first.width() < standard.required().size()) {
      throw new UserException(
          file
              + " is not "
              + standard.label().toUpperCase(Locale.ROOT)
              + ": line "
              + file.lineAt(first.firstEnd() - 1, configuration)
              + ", "
              + Excerpt.of(String.join("\t", tabs.rows().get(0)))
              + ", lacks some of the tab-separated fields "
              + String.join(", ", standard.required())
              + "; if it is another table, set the option format=csv");
    }
    return first;
  }

  private Layout layout(InputFile file, FirstRows first, List<DeclaredColumns.Entry> columns)
      throws IOException {
    List<String> top = first.rows().get(0);
    List<String> positions =
        IntStream.range(0, standard.required().size())
            .filter(column -> columns.get(column).type() == Type.BIGINT)
            .limit(2)
            .mapToObj(top::get)
            .toList();
    Readers readers = new Readers(Conventions.NONE);
    // A header has words where the positions belong, and a title has nothing there.
    boolean header =
        first.filled() == 1
            || (positions.stream().allMatch(cell -> cell.matches("\\p{L}\\D*\\d?"))
                && FirstRows.typeOf(positions, readers) == Type.VARCHAR);
    int width = first.width();
    boolean onlyBelow = header && first.endWithDelimiter(1, width + 1);
    return new Layout(
        file,
        first.dialect().with(standard.comments()),
        0,
        header ? first.afterHeader(file, configuration) : Records.textStart(file, 0, configuration),
        header ? top : List.of(),
        onlyBelow ? width + 1 : width,
        onlyBelow || (width > standard.required().size() && first.endWithDelimiter(0, width)),
        Layout.Rules.detect(options, first));
  }
}
