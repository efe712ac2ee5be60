package io.dovetail.engine.index;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.RereadException;
import io.dovetail.core.UserException;
import io.dovetail.core.data.Field;
import io.dovetail.core.hadoop.Access;
import io.dovetail.core.hadoop.HadoopJobRunner;
import io.dovetail.engine.checkpoint.Digest;
import io.dovetail.formats.Table;
import io.dovetail.formats.TableDefinition;
import io.dovetail.formats.registry.TableStamp;
import io.dovetail.index.Index;
import io.dovetail.index.IndexFile;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.order.Amounts;
import io.dovetail.sql.IndexExpression;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * The indexes that the catalog has for one table, each with the reason why it cannot be trusted, if
 * there is one.
 */
public final class TableIndexes {
  /** The key of a {@link RereadException}'s correction that names a damaged index. */
  private static final String DAMAGED = "damaged index";

  private final String table;
  private final List<Entry> entries = new ArrayList<>();

  private record Entry(String name, @Nullable Manifest manifest, @Nullable String fault) {}

  /** Reads their manifests, and compares them with the table's files as they are now. */
  public TableIndexes(TableDefinition definition, IndexCatalog catalog, Configuration configuration)
      throws IOException {
    this.table = definition.name();
    TableStamp stamp = new TableStamp(definition, configuration);
    String now = null;
    for (IndexFolder folder : catalog.of(stamp)) {
      now = now == null ? Digest.of(stamp.strictVersion()) : now;
      try {
        Manifest manifest = Manifest.read(folder, configuration);
        boolean isReachable =
            HadoopJobRunner.isLocal(configuration)
                || !"file".equals(folder.path().toUri().getScheme());
        Access.include(folder.path(), configuration);
        entries.add(
            new Entry(
                folder.index(),
                manifest,
                !manifest.stamp().equals(now)
                    ? "is stale, as the table's files have changed"
                    : isReachable
                        ? null
                        : "is on this machine's disk, which the cluster cannot read"));
      } catch (UserException | FileNotFoundException e) {
        entries.add(new Entry(folder.index(), null, "cannot be read (" + e.getMessage() + ")"));
      }
    }
  }

  /** What building the indexes has taught of how to read the table. */
  public Map<String, String> options() {
    return entries.stream()
        .filter(entry -> entry.fault == null)
        .findFirst()
        .map(entry -> requireNonNull(entry.manifest).options())
        .orElse(Map.of());
  }

  /** Those that hold just what the table gives when it is read with these options. */
  public List<Index> usable(Table opened, Map<String, String> options, KeyBinding keys) {
    List<Index> usable = new ArrayList<>();
    for (Entry entry : entries) {
      Manifest manifest = entry.manifest;
      if (manifest != null
          && entry.fault == null
          && manifest.options().equals(options)
          && manifest.columns().equals(Manifest.columnsOf(opened))) {
        usable.add(
            new Index(
                entry.name,
                keys.bind(manifest.expression(), table),
                Field.types(opened.fields()),
                manifest.files(),
                new RereadException(
                    table,
                    Map.of(DAMAGED, entry.name),
                    "the index " + entry.name + " has failed a check")));
      }
    }
    return usable;
  }

  /** Stops using the index that a reader has found damaged. False if the failure is another. */
  public boolean distrust(RereadException failure) {
    String name = failure.corrections().get(DAMAGED);
    entries.replaceAll(
        entry ->
            entry.name.equals(name) ? new Entry(entry.name, entry.manifest, "is damaged") : entry);
    return name != null;
  }

  public List<String> warnings() {
    return entries.stream()
        .filter(entry -> entry.fault != null)
        .map(
            entry ->
                "the index "
                    + entry.name
                    + " "
                    + entry.fault
                    + ", so "
                    + table
                    + " is read from its files; rebuild it with "
                    + rebuilding(entry))
        .toList();
  }

  /** A line for each. */
  public List<String> describe() {
    return Lists.map(
        entries,
        entry ->
            "index "
                + entry.name
                + (entry.manifest == null
                    ? ""
                    : " on ("
                        + entry.manifest.expression().text()
                        + "), "
                        + Amounts.bytes(
                            entry.manifest.files().stream().mapToDouble(IndexFile::length).sum()))
                + (entry.fault == null ? "" : ", " + entry.fault));
  }

  boolean isSound(String name) {
    return entries.stream().anyMatch(entry -> entry.name.equals(name) && entry.fault == null);
  }

  /** Whether the index is this table's, and on the expression as far as can be told. */
  boolean has(String name, IndexExpression expression) {
    return entries.stream()
        .anyMatch(
            entry ->
                entry.name.equals(name)
                    && (entry.manifest == null
                        || entry.manifest.expression().text().equalsIgnoreCase(expression.text())));
  }

  private String rebuilding(Entry entry) {
    String quoted =
        table.matches("[A-Za-z_]\\w*") ? table : '"' + table.replace("\"", "\"\"") + '"';
    return "CREATE INDEX "
        + entry.name
        + " ON "
        + quoted
        + " ("
        + (entry.manifest == null ? "..." : entry.manifest.expression().text())
        + ")";
  }
}
