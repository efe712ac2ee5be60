package io.dovetail.engine;

import io.dovetail.core.RereadException;
import io.dovetail.core.crs.ReferenceSystem;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.Field;
import io.dovetail.core.hadoop.HadoopJobRunner;
import io.dovetail.core.job.JobRunner;
import io.dovetail.engine.index.KeyBinding;
import io.dovetail.engine.index.TableIndexes;
import io.dovetail.engine.run.Site;
import io.dovetail.formats.Table;
import io.dovetail.formats.TableDefinition;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.InputFiles;
import io.dovetail.formats.files.TableOptions;
import io.dovetail.formats.files.TextEncoding;
import io.dovetail.formats.registry.Tables;
import io.dovetail.index.Index;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.physical.SampleRequest;
import io.dovetail.sql.bind.Catalog;
import io.dovetail.sql.syntax.QueryTree;
import io.dovetail.sql.syntax.TableNames;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** The declared tables. Each is opened when it is first asked for. */
public final class TableCatalog implements Catalog, Site.Tables {
  private final Configuration configuration;
  private final Path scratch;
  private final TableNamespace names;
  private final boolean interactive;

  /** Those that the present statement has opened. */
  private final Map<String, Table> opened = new HashMap<>();

  private final Map<String, List<Index>> indexes = new HashMap<>();
  private final Map<String, String> derived = new HashMap<>();
  private final Set<String> refreshed = new HashSet<>();
  private final TableOpener opener;
  private boolean keepsPadding;
  private boolean hasWritten;

  /**
   * If it is {@code interactive}, each statement first looks whether the files that it reads have
   * changed.
   */
  TableCatalog(Configuration configuration, Path scratch, boolean interactive) {
    this.names = new TableNamespace(configuration);
    this.interactive = interactive;
    this.scratch = scratch;
    this.opener = new TableOpener(configuration);
    this.configuration = configuration;
  }

  public void declare(TableDefinition definition) throws IOException {
    names.declare(definition);
  }

  TableNamespace names() {
    return names;
  }

  /** By their keys. */
  Map<String, Table> opened() {
    return Collections.unmodifiableMap(opened);
  }

  void startStatement() {
    opened.clear();
    indexes.clear();
    derived.clear();
    refreshed.clear();
    opener.forget();
  }

  /** A statement has written files, which may be a table's. */
  void noteWritten() {
    hasWritten = true;
  }

  /** Starts to open the tables among some names. On a cluster they may have to be copied first. */
  void openAhead(Collection<String> read) {
    List<TableDefinition> closed =
        read.stream()
            .map(TableCatalog::key)
            .distinct()
            .flatMap(key -> declared(key).stream())
            .filter(table -> !table.wasOpened())
            .map(DeclaredTable::declared)
            .toList();
    if (closed.size() > 1 && !interactive && HadoopJobRunner.isLocal(configuration)) {
      opener.startOn(closed);
    }
  }

  @Override
  public Table open(String name) {
    return opened.computeIfAbsent(
        key(name),
        key -> {
          try {
            Optional<StoredTable> stored = names.find(key, StoredTable.class);
            return stored.isPresent()
                ? stored.get()
                : prepared(key).open(opener).withPadding(keepsPadding);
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
            declared(key).isPresent()
                ? indexesOf(key).usable(open(key), files(key).corrected().options(), keyBinding())
                : List.of());
  }

  @Override
  public List<Block> sample(SampleRequest request, Site.Sampler sampler) throws IOException {
    return declared(request.table()).isPresent() && !keepsPadding
        ? files(key(request.table())).sample(request, sampler)
        : sampler.read();
  }

  @Override
  public boolean isInteractive() {
    return interactive;
  }

  @Override
  public Optional<QueryTree.Declaration> view(String name) {
    return names.find(name, QueryTree.Declaration.class);
  }

  /** A table that no query can name, with a text that changes if its rows may have. */
  void addDerived(String name, Table table, String identity) {
    opened.put(key(name), table);
    derived.put(key(name), identity);
  }

  /** Where tasks can reach them, without opening the table. */
  List<InputFile> filesOf(String name) throws IOException {
    TableOptions options = new TableOptions(prepared(name).corrected());
    List<InputFile> files = InputFiles.of(prepared(name).corrected(), configuration);
    return TextEncoding.given(options).isPresent()
        ? TextEncoding.decoded(files, options, configuration)
        : files;
  }

  /** The catalog's have changed. */
  void forgetIndexes() {
    indexes.clear();
    names.all(DeclaredTable.class).values().forEach(DeclaredTable::forgetIndexes);
  }

  KeyBinding keyBinding() {
    return new KeyBinding(this, BuiltIns::function, this::system);
  }

  /** Empty for any other name, also that of a table of CREATE TABLE AS. */
  Optional<DeclaredTable> declared(String name) {
    return names.find(name, DeclaredTable.class);
  }

  /** Makes the {@link Table#padded} columns text, or numbers again. */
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
    return declared(name).isPresent() ? indexesOf(key(name)).warnings() : List.of();
  }

  /** Writes the rejects file of each opened table that skips bad rows. */
  void keepRejects(JobRunner jobs, Consumer<String> messages) throws IOException {
    for (String key : Lists.filter(opened.keySet(), name -> declared(name).isPresent())) {
      files(key).keepRejects(jobs, messages);
    }
  }

  /** A digest of each table that has been opened, as it was then. */
  Map<String, String> versions() {
    return names.all(DeclaredTable.class).keySet().stream()
        .filter(key -> files(key).wasOpened())
        .collect(Collectors.toMap(key -> "the table " + key, key -> files(key).version()));
  }

  /** The present digest of one of {@link #versions()}. */
  String versionNow(String input) {
    return names.all(DeclaredTable.class).keySet().stream()
        .filter(key -> input.equals("the table " + key))
        .findFirst()
        .map(this::version)
        .orElse("");
  }

  @Override
  public String identity(String name) {
    String made = derived.get(key(name));
    if (made != null) {
      return made;
    }
    return open(name) instanceof StoredTable stored
        ? stored.rows().files().toString()
        : files(key(name)).version() + new TreeMap<>(files(key(name)).corrected().options());
  }

  @Override
  public Optional<List<Field>> fields(String table) {
    return declared(table).isPresent() || names.find(table, StoredTable.class).isPresent()
        ? Optional.of(open(table).fields())
        : Optional.empty();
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
    return names.names();
  }

  private String version(String key) {
    try {
      return files(key).versionNow();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Ready to be opened. */
  DeclaredTable prepared(String name) throws IOException {
    DeclaredTable table = files(key(name));
    if ((interactive || hasWritten) && refreshed.add(key(name))) {
      table.refresh();
    }
    if (!table.wasOpened()) {
      table.prepare(new Path(scratch, "input-" + UUID.randomUUID()));
    }
    return table;
  }

  private DeclaredTable files(String key) {
    return declared(key).orElseThrow();
  }

  private TableIndexes indexesOf(String key) {
    try {
      return files(key).indexes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String key(String name) {
    return TableNames.key(name);
  }
}
