package io.dovetail.formats.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dovetail.core.Locations;
import io.dovetail.core.UserException;
import io.dovetail.core.crs.ReferenceSystem;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Field;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.flow.MappedSlice;
import io.dovetail.core.flow.Project;
import io.dovetail.core.flow.Slice;
import io.dovetail.core.flow.Source;
import io.dovetail.formats.Doubt;
import io.dovetail.formats.Table;
import io.dovetail.formats.TableDefinition;
import io.dovetail.formats.files.ColumnNames;
import io.dovetail.formats.files.FileSource;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.text.Conventions;
import io.dovetail.formats.text.Readers;
import io.dovetail.formats.text.TextColumn;
import io.dovetail.formats.text.TypeGuess;
import io.dovetail.formats.text.Verdicts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * A table with a further column for each key of its {@code key=value} folders. A file whose folders
 * fail a condition is not read.
 */
final class PartitionedTable implements Table {
  private final String name;
  private final Table stored;
  private final FolderKeys folders;
  private final boolean keepsPadding;
  private final List<TextColumn> keys = new ArrayList<>();
  private final Set<Integer> padded = new HashSet<>();

  private PartitionedTable(String name, Table stored, FolderKeys folders, boolean keepsPadding) {
    this.name = name;
    this.stored = stored;
    this.folders = folders;
    this.keepsPadding = keepsPadding;
    Set<String> taken =
        stored.fields().stream()
            .map(field -> ColumnNames.fold(field.name()))
            .collect(Collectors.toCollection(HashSet::new));
    for (String key : folders.names()) {
      if (taken.add(ColumnNames.fold(key))) {
        boolean isPadded = folders.isPaddedNumber(key);
        if (isPadded) {
          padded.add(stored.fields().size() + keys.size());
        }
        keys.add(column(key, isPadded && !keepsPadding ? Type.BIGINT : null));
      }
    }
  }

  static Table of(
      TableDefinition definition, Table stored, List<InputFile> files, Configuration configuration)
      throws IOException {
    Path given = Locations.path(definition.location());
    String root = given.getFileSystem(configuration).makeQualified(given).toString();
    FolderKeys folders = new FolderKeys(root, files);
    return folders.names().isEmpty()
        ? stored
        : new PartitionedTable(definition.name(), stored, folders, false);
  }

  @Override
  public Set<Integer> padded() {
    return padded;
  }

  @Override
  public Table withPadding(boolean kept) {
    return kept == keepsPadding ? this : new PartitionedTable(name, stored, folders, kept);
  }

  @Override
  public String format() {
    return stored.format()
        + ", in folders by "
        + keys.stream().map(TextColumn::name).collect(Collectors.joining(", "));
  }

  @Override
  public List<Field> fields() {
    return Stream.concat(stored.fields().stream(), keys.stream().map(TextColumn::field)).toList();
  }

  @Override
  public Set<Integer> hidden() {
    return stored.hidden();
  }

  @Override
  public Set<Integer> untyped() {
    Set<Integer> untyped = new HashSet<>(stored.untyped());
    TextColumn.untyped(keys).forEach(key -> untyped.add(stored.fields().size() + key));
    return untyped;
  }

  @Override
  public Map<Integer, Map<String, String>> retypings() {
    return stored.retypings();
  }

  @Override
  public Map<Integer, Doubt> doubts() {
    Map<Integer, Doubt> doubts = new TreeMap<>(stored.doubts());
    TextColumn.doubts(keys)
        .forEach((key, doubt) -> doubts.put(stored.fields().size() + key, doubt));
    return doubts;
  }

  @Override
  public List<String> warnings() {
    return stored.warnings();
  }

  @Override
  public boolean mayHaveMoreColumns() {
    return stored.mayHaveMoreColumns();
  }

  @Override
  public ReferenceSystem system(int column) throws IOException {
    return column < stored.fields().size() ? stored.system(column) : ReferenceSystem.UNKNOWN;
  }

  @Override
  public long estimatedRows() {
    return stored.estimatedRows();
  }

  @Override
  public Optional<Source> rejects() {
    return stored.rejects();
  }

  @Override
  public Source scan(List<Integer> columns) {
    return scan(columns, List.of());
  }

  @Override
  public Source scan(List<Integer> columns, List<Expr> conditions) {
    List<Field> fields = fields();
    int width = fields.size() - keys.size();
    List<Integer> inFiles = columns.stream().filter(column -> column < width).toList();
    FileSource source =
        (FileSource)
            stored.scan(
                inFiles,
                conditions.stream()
                    .filter(
                        condition ->
                            condition.columns().stream().allMatch(i -> columns.get(i) < width))
                    .map(condition -> condition.remap(i -> inFiles.indexOf(columns.get(i))))
                    .toList());
    Function<InputFile, List<Expr>> values =
        file ->
            columns.stream()
                .map(
                    column ->
                        column < width
                            ? new ColumnRef(inFiles.indexOf(column), fields.get(column).type())
                            : value(keys.get(column - width), file))
                .toList();
    List<Expr> onKeys =
        conditions.stream()
            .filter(
                condition -> condition.columns().stream().allMatch(i -> columns.get(i) >= width))
            .toList();
    return FileSource.of(
        fields,
        columns,
        source.files().stream()
            .filter(
                file ->
                    onKeys.stream().allMatch(condition -> mayHold(condition, values.apply(file))))
            .toList(),
        (file, targetBytes, configuration) ->
            source.slicer().slices(file, targetBytes, configuration).stream()
                .<Slice>map(slice -> new MappedSlice(slice, new Project(values.apply(file))))
                .toList());
  }

  private static boolean mayHold(Expr condition, List<Expr> values) {
    try {
      return Objects.equals(
          condition
              .substitute(column -> values.get(column.index()))
              .evaluate(new Block(1, List.of()))
              .get(0),
          true);
    } catch (UserException needsItsGuard) {
      return true;
    }
  }

  private Expr value(TextColumn key, InputFile file) {
    byte[] text = folders.value(key.name(), file).getBytes(UTF_8);
    ColumnBuilder one = new ColumnBuilder(key.type(), 1);
    return new Literal(
        key.type(),
        text.length > 0 && key.parser(Conventions.NONE).addOrNull(text, 0, text.length, one)
            ? one.build().get(0)
            : null);
  }

  private TextColumn column(String key, @Nullable Type declared) {
    TypeGuess guess = new TypeGuess(new Readers(Conventions.NONE), declared);
    for (String value : folders.distinctValues(key)) {
      byte[] text = value.getBytes(UTF_8);
      guess.add(text, 0, text.length);
    }
    return new Verdicts(name, Conventions.NONE, List.of()).column(key, guess);
  }
}
