package io.dovetail.formats.nested;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.Field;
import io.dovetail.core.data.Type;
import io.dovetail.core.flow.Slice;
import io.dovetail.core.flow.Source;
import io.dovetail.formats.Doubt;
import io.dovetail.formats.Table;
import io.dovetail.formats.files.ColumnNames;
import io.dovetail.formats.files.DeclaredColumns;
import io.dovetail.formats.files.Excerpt;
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
import java.io.InputStream;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;

/** JSON or XML files, with the members of a sample of their records as columns. */
public final class NestedTable implements Table {
  public static final List<String> OPTIONS =
      List.of(
          "format",
          "path",
          "encoding",
          "columns",
          "date-format",
          "decimal",
          "null",
          "on-error",
          "rejects");

  private static final int FIRST_LINES_BYTES = 1 << 20;

  private final List<InputFile> files;
  private final Documents documents;
  private final Conventions conventions;
  private final NestedSample sample;
  private final List<Place> places;
  private final List<TextColumn> columns;
  private final List<String> warnings;
  private final Map<Integer, Map<String, String>> retypings;

  public enum Syntax {
    JSON,
    JSONL,
    XML
  }

  public NestedTable(
      List<InputFile> files, Syntax claimed, TableOptions options, Configuration configuration)
      throws IOException {
    String name = options.tableName();
    Syntax syntax =
        claimed == Syntax.XML ? claimed : jsonSyntax(files.get(0), claimed, configuration);
    List<DeclaredColumns.Entry> declared = new DeclaredColumns(options).entries();
    this.files = files;
    this.documents =
        new Documents(
            name,
            syntax,
            syntax == Syntax.XML ? RecordPath.ofXml(options) : RecordPath.ofJson(options),
            options.skipsBadRows(),
            options.get("encoding").isEmpty());
    this.conventions = Conventions.of(options, '\0');
    Map<String, Type> types = new HashMap<>();
    declared.forEach(
        entry ->
            Optional.ofNullable(entry.type())
                .ifPresent(type -> types.put(ColumnNames.fold(entry.name()), type)));
    MemberSurvey survey = new MemberSurvey(name, conventions, types);
    this.sample = new NestedSample(files, documents, survey, configuration);
    sample.read(options.sampleBytes(), options.looksFurther());
    survey.addLearnt(options);
    if (!sample.isWhole()
        && verdicts(survey, options).stream().anyMatch(column -> column.doubt() != null)) {
      sample.read(Long.MAX_VALUE, true);
    }
    Set<String> seen =
        survey.guesses().keySet().stream()
            .map(place -> ColumnNames.fold(place.name()))
            .collect(Collectors.toSet());
    declared.stream()
        .filter(entry -> !seen.contains(ColumnNames.fold(entry.name())))
        .forEach(entry -> survey.guess(new Place(0, List.of(entry.name().split("\\.", -1)))));
    this.places = places(survey);
    this.columns = verdicts(survey, options);
    List<TypeGuess> guesses = places.stream().map(survey::guess).toList();
    this.retypings = Lessons.retypings(options, columns, guesses);
    this.warnings =
        Stream.concat(
                TextEncoding.guesses(files, options).stream(),
                Lessons.strays(options, columns, guesses).stream())
            .toList();
    if (places.stream().allMatch(Place::isHidden)) {
      throw new UserException(
          "table "
              + name
              + ": "
              + files.get(0)
              + (InputFile.totalLength(files) == 0
                  ? " is empty"
                  : " has no records at the path "
                      + Excerpt.of(options.get("path").orElse(syntax == Syntax.XML ? "/*/*" : "$"))
                      + "; check the option path, whose names are case-sensitive")
              + "; to query it as a table of no rows, set the option columns");
    }
  }

  @Override
  public String format() {
    return documents.syntax().name().toLowerCase(Locale.ROOT);
  }

  @Override
  public List<Field> fields() {
    return columns.stream().map(TextColumn::field).toList();
  }

  @Override
  public Set<Integer> hidden() {
    return IntStream.range(0, places.size())
        .filter(i -> places.get(i).isHidden())
        .boxed()
        .collect(Collectors.toSet());
  }

  @Override
  public Set<Integer> untyped() {
    return TextColumn.untyped(columns);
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
  public boolean mayHaveMoreColumns() {
    return !sample.isWhole();
  }

  @Override
  public long estimatedRows() {
    return sample.estimatedRows();
  }

  @Override
  public Source scan(List<Integer> wanted) {
    wanted.forEach(column -> columns.get(column).requireReadable());
    List<Integer> read = withChecked(wanted);
    List<Place> visible = places.stream().filter(place -> !place.isHidden()).toList();
    List<Place> readPlaces = read.stream().map(places::get).toList();
    Set<String> known =
        readPlaces.subList(0, wanted.size()).containsAll(visible)
            ? visible.stream().map(place -> place.members().get(0)).collect(Collectors.toSet())
            : null;
    List<TextColumn> readColumns = read.stream().map(columns::get).toList();
    return FileSource.of(
        fields(),
        wanted,
        files,
        (file, targetBytes, configuration) ->
            file
                .split(
                    documents.syntax() == Syntax.JSONL ? targetBytes : Long.MAX_VALUE,
                    configuration)
                .stream()
                .<Slice>map(
                    range ->
                        new NestedSlice(
                            documents,
                            conventions,
                            file,
                            range,
                            readPlaces,
                            readColumns,
                            wanted.size(),
                            known))
                .toList());
  }

  @Override
  public Optional<Source> rejects() {
    Documents format = documents;
    Conventions spelling = conventions;
    List<Place> checkedPlaces = withChecked(List.of()).stream().map(places::get).toList();
    List<TextColumn> checked = withChecked(List.of()).stream().map(columns::get).toList();
    return Optional.of(
            Rejects.of(
                files,
                (whole, file, rejects, configuration) ->
                    new NestedReader(
                        new NestedSlice(
                            format, spelling, file, whole, checkedPlaces, checked, 0, null),
                        Block.TARGET_ROWS,
                        rejects,
                        configuration)))
        .filter(unused -> format.skipsBadRows());
  }

  /**
   * Where bad rows are skipped, a bad value in any column makes one, whichever columns the query
   * reads.
   */
  private List<Integer> withChecked(List<Integer> wanted) {
    return Stream.concat(
            wanted.stream(),
            IntStream.range(0, columns.size())
                .filter(
                    i ->
                        documents.skipsBadRows()
                            && !columns.get(i).widens()
                            && columns.get(i).type() != Type.VARCHAR)
                .boxed())
        .distinct()
        .toList();
  }

  /** The visible ones first. */
  private static List<Place> places(MemberSurvey survey) {
    return survey.guesses().keySet().stream()
        .sorted(Comparator.comparing(Place::isHidden))
        .toList();
  }

  private List<TextColumn> verdicts(MemberSurvey survey, TableOptions options) {
    List<Place> all = places(survey);
    List<String> names = ColumnNames.unique(all.stream().map(Place::name).toList());
    Verdicts verdicts = new Verdicts(options, conventions, survey.guesses().values());
    return IntStream.range(0, all.size())
        .mapToObj(i -> verdicts.column(names.get(i), survey.guess(all.get(i))))
        .toList();
  }

  /**
   * Whatever its name says, a file is JSON Lines if most of its first lines are values by
   * themselves.
   */
  private static Syntax jsonSyntax(InputFile file, Syntax claimed, Configuration configuration)
      throws IOException {
    List<String> lines;
    try (InputStream in = file.open(0, configuration)) {
      lines =
          new String(in.readNBytes(FIRST_LINES_BYTES), UTF_8)
              .lines()
              .filter(line -> !line.isBlank())
              .limit(20)
              .toList();
    }
    if (lines.size() < 2) {
      return claimed;
    }
    int whole = 0;
    for (String line : lines) {
      whole +=
          !Character.isWhitespace(line.charAt(0))
                  && !line.stripTrailing().endsWith(",")
                  && GoodLines.problem(line.getBytes(UTF_8)).isEmpty()
              ? 1
              : 0;
    }
    boolean opensDocument =
        lines.get(0).matches("\uFEFF?\\s*(\\[.*|.*[\\[{])\\s*")
            && GoodLines.problem(lines.get(0).getBytes(UTF_8)).isPresent();
    return !opensDocument && (claimed == Syntax.JSONL || whole == lines.size())
        ? Syntax.JSONL
        : Syntax.JSON;
  }
}
