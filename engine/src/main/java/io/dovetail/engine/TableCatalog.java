package io.dovetail.engine;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.RereadException;
import io.dovetail.core.UserException;
import io.dovetail.core.crs.ReferenceSystem;
import io.dovetail.core.data.Field;
import io.dovetail.core.flow.Source;
import io.dovetail.core.hadoop.HadoopJobRunner;
import io.dovetail.core.job.JobRunner;
import io.dovetail.engine.index.KeyBinding;
import io.dovetail.engine.index.TableIndexes;
import io.dovetail.engine.run.Site;
import io.dovetail.formats.Doubt;
import io.dovetail.formats.Table;
import io.dovetail.formats.TableDefinition;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.InputFiles;
import io.dovetail.formats.files.TableOptions;
import io.dovetail.formats.registry.Tables;
import io.dovetail.index.Index;
import io.dovetail.planner.logical.ColumnUses;
import io.dovetail.sql.bind.Catalog;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** The declared tables. Each is opened when it is first asked for. */
public final class TableCatalog implements Catalog, Site.Tables {
  private final Configuration configuration;
  private final Path scratch;
  private final Set<String> searchedForRejects = new HashSet<>();
  private final Map<String, String> names = new LinkedHashMap<>();
  private final Map<String, DeclaredTable> declared = new HashMap<>();
  private final Map<String, Table> opened = new HashMap<>();
  private final Map<String, List<Index>> indexes = new HashMap<>();
  private final Map<String, String> derived = new HashMap<>();
  private final TableOpener opener;
  private boolean keepsPadding;

  TableCatalog(Configuration configuration, Path scratch) {
    this.scratch = scratch;
    this.opener = new TableOpener(configuration);
    this.configuration = configuration;
  }

  public void declare(TableDefinition definition) throws IOException {
    declared.put(reserve(definition.name()), new DeclaredTable(definition, configuration));
  }

  /** Starts to open the tables among some names. On a cluster they may have to be copied first. */
  void openAhead(Collection<String> read) {
    List<TableDefinition> closed =
        read.stream()
            .map(TableCatalog::key)
            .distinct()
            .map(declared::get)
            .filter(table -> table != null && !table.wasOpened())
            .map(DeclaredTable::declared)
            .toList();
    if (closed.size() > 1 && HadoopJobRunner.isLocal(configuration)) {
      opener.startOn(closed);
    }
  }

  void add(String name, Table table) {
    opened.put(reserve(name), table);
  }

  @Override
  public Table open(String name) {
    return opened.computeIfAbsent(
        key(name),
        key -> {
          try {
            return opener.open(prepared(key)).withPadding(keepsPadding);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  /**
   * Takes in what a scan has learnt of a table or of an index, so that the table is opened anew.
   */
  void correct(RereadException misread) {
    String key = key(misread.table());
    if (!indexesOf(key).distrust(misread)) {
      files(key).correct(misread);
    }
    opened.remove(key);
    indexes.remove(key);
  }

  @Override
  public List<Index> indexes(String name) {
    return indexes.computeIfAbsent(
        key(name),
        key ->
            declared.containsKey(key)
                ? indexesOf(key).usable(open(key), files(key).corrected().options(), keyBinding())
                : List.of());
  }

  /** A table that no query can name, with a text that changes if its rows may have. */
  void addDerived(String name, Table table, String identity) {
    opened.put(key(name), table);
    derived.put(key(name), identity);
  }

  /** Where tasks can reach them, without opening the table. */
  List<InputFile> filesOf(String name) throws IOException {
    return InputFiles.of(prepared(key(name)), configuration);
  }

  /** The catalog's have changed. */
  void forgetIndexes() {
    indexes.clear();
    declared.values().forEach(DeclaredTable::forgetIndexes);
  }

  KeyBinding keyBinding() {
    return new KeyBinding(this, BuiltIns::function, this::system);
  }

  /** Empty for any other name, also that of a table of CREATE TABLE AS. */
  Optional<DeclaredTable> declared(String name) {
    return Optional.ofNullable(declared.get(key(name)));
  }

  /** Makes the opened tables look further for their columns. False if none can. */
  boolean lookFurther() {
    List<String> unsure =
        declared.keySet().stream()
            .filter(
                key ->
                    files(key).wasOpened()
                        && open(key).mayHaveMoreColumns()
                        && !new TableOptions(files(key).corrected()).looksFurther())
            .toList();
    unsure.forEach(
        key ->
            correct(new RereadException(key, TableOptions.lookFurther(), "a column is missing")));
    return !unsure.isEmpty();
  }

  /** Gives a column that a complaint names its other type. False if none has one. */
  boolean retype(String complaint) {
    for (Map.Entry<String, Table> table : opened.entrySet()) {
      for (Map.Entry<Integer, Map<String, String>> column :
          table.getValue().retypings().entrySet()) {
        String name = table.getValue().fields().get(column.getKey()).name();
        if (Pattern.compile("(?i)(?<!\\w)" + Pattern.quote(name) + "(?!\\w)")
            .matcher(complaint)
            .find()) {
          correct(new RereadException(table.getKey(), column.getValue(), complaint));
          return true;
        }
      }
    }
    return false;
  }

  /** Those of the opened tables. */
  Map<ColumnUses.Origin, Doubt> doubts() {
    Map<ColumnUses.Origin, Doubt> doubts = new LinkedHashMap<>();
    opened.forEach(
        (key, table) ->
            table
                .doubts()
                .forEach((column, doubt) -> doubts.put(new ColumnUses.Origin(key, column), doubt)));
    return doubts;
  }

  /** The {@link Table#padded} columns of the opened tables. */
  Set<ColumnUses.Origin> padded() {
    Set<ColumnUses.Origin> padded = new HashSet<>();
    opened.forEach(
        (key, table) ->
            table.padded().forEach(column -> padded.add(new ColumnUses.Origin(key, column))));
    return padded;
  }

  /** Makes those columns text, or numbers again. */
  void keepPadding(boolean kept) {
    keepsPadding = kept;
    indexes.clear();
    opened.replaceAll((key, table) -> table.withPadding(kept));
  }

  /** That of a geometry column. */
  ReferenceSystem system(String name, int column) {
    Table table = open(name);
    TableDefinition definition = declared(name).map(DeclaredTable::corrected).orElse(null);
    try {
      return definition == null ? table.system(column) : Tables.system(definition, table, column);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** What the user should know of the opened tables. */
  List<String> warnings() {
    return opened.values().stream().flatMap(table -> table.warnings().stream()).toList();
  }

  /** Why indexes of a table are not used. */
  List<String> indexWarnings(String name) {
    return declared.containsKey(key(name)) ? indexesOf(key(name)).warnings() : List.of();
  }

  /** Writes the rejects file of each opened table that skips bad rows, once. */
  void keepRejects(JobRunner jobs, Consumer<String> messages) throws IOException {
    for (Map.Entry<String, Table> table : opened.entrySet()) {
      Optional<Source> rejects = table.getValue().rejects();
      if (rejects.isPresent() && !searchedForRejects.contains(table.getKey())) {
        new RejectsFile(files(table.getKey()).corrected(), configuration)
            .write(rejects.get(), jobs)
            .ifPresent(messages);
        searchedForRejects.add(table.getKey());
      }
    }
  }

  /** A digest of each table that has been opened, as it was then. */
  Map<String, String> versions() {
    return declared.keySet().stream()
        .filter(key -> files(key).wasOpened())
        .collect(Collectors.toMap(key -> "the table " + key, key -> files(key).version()));
  }

  /** The present digest of one of {@link #versions()}. */
  String versionNow(String input) {
    return declared.keySet().stream()
        .filter(key -> input.equals("the table " + key))
        .findFirst()
        .map(this::version)
        .orElse("");
  }

  @Override
  public String identity(String name) {
    if (derived.containsKey(key(name))) {
      return derived.get(key(name));
    }
    return open(name) instanceof StoredTable stored
        ? stored.rows().files().toString()
        : files(key(name)).version() + new TreeMap<>(files(key(name)).corrected().options());
  }

  @Override
  public Optional<List<Field>> fields(String table) {
    return names.containsKey(table) ? Optional.of(open(table).fields()) : Optional.empty();
  }

  @Override
  public Set<Integer> hidden(String table) {
    return open(table).hidden();
  }

  @Override
  public Set<Integer> untyped(String table) {
    return open(table).untyped();
  }

  @Override
  public List<String> tableNames() {
    return List.copyOf(names.values());
  }

  private String version(String key) {
    try {
      return files(key).versionNow();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private TableDefinition prepared(String key) throws IOException {
    DeclaredTable table = files(key);
    if (!table.wasOpened()) {
      table.prepare(new Path(scratch, "input-" + UUID.randomUUID()));
    }
    return table.corrected();
  }

  private DeclaredTable files(String key) {
    return requireNonNull(declared.get(key));
  }

  private TableIndexes indexesOf(String key) {
    try {
      return files(key).indexes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String reserve(String name) {
    if (names.putIfAbsent(key(name), name) != null) {
      throw new UserException(
          "the table " + name + " is declared twice; give one of them another name");
    }
    return key(name);
  }

  private static String key(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
