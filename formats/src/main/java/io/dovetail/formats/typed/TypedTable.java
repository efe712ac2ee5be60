package io.dovetail.formats.typed;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.UserException;
import io.dovetail.core.crs.ReferenceSystem;
import io.dovetail.core.data.Field;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Comparison;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.flow.MappedSlice;
import io.dovetail.core.flow.Project;
import io.dovetail.core.flow.Slice;
import io.dovetail.core.flow.Source;
import io.dovetail.core.function.Coercion;
import io.dovetail.core.store.FileRange;
import io.dovetail.formats.Table;
import io.dovetail.formats.files.ColumnNames;
import io.dovetail.formats.files.FileSource;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.SharedSystem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;

/**
 * Files that each state their columns. The table has the columns of them all, matched by name. A
 * column is NULL in a file that lacks it, and is widened in one that has it narrower.
 */
public final class TypedTable implements Table {
  private final String format;
  private final List<InputFile> files;
  private final TypedFile.Slicer slicer;
  private final Map<InputFile, FileColumns> layouts = new HashMap<>();
  private final List<UnitedColumn> united;
  private final List<Field> fields;
  private long estimatedRows;

  /** Reads the columns of every file, since any may have one that the others lack. */
  public TypedTable(
      String format,
      List<InputFile> files,
      TypedFile.Opener opener,
      TypedFile.Slicer slicer,
      Configuration configuration)
      throws IOException {
    this.format = format;
    this.files = files;
    this.slicer = slicer;
    Map<FileColumns, FileColumns> distinct = new HashMap<>();
    Map<String, UnitedColumn> byName = new LinkedHashMap<>();
    for (InputFile file : files) {
      try (TypedFile opened = opener.open(file, configuration)) {
        FileColumns own = opened.columns();
        FileColumns same = distinct.putIfAbsent(own, own);
        if (same == null) {
          unite(own, file, byName);
        }
        layouts.put(file, same == null ? own : same);
        estimatedRows += opened.estimatedRows();
      }
    }
    this.united = List.copyOf(byName.values());
    this.fields = united.stream().map(UnitedColumn::field).toList();
    if (fields.isEmpty()) {
      throw new UserException(files.get(0) + " has no columns; export it again");
    }
  }

  @Override
  public String format() {
    return format;
  }

  @Override
  public List<Field> fields() {
    return fields;
  }

  @Override
  public Set<Integer> untyped() {
    return IntStream.range(0, united.size())
        .filter(column -> united.get(column).isUntyped())
        .boxed()
        .collect(Collectors.toSet());
  }

  @Override
  public List<String> warnings() {
    return united.stream().flatMap(column -> column.warning().stream()).toList();
  }

  @Override
  public ReferenceSystem system(int column) {
    SharedSystem shared = new SharedSystem();
    for (InputFile file : files) {
      FileColumns layout = requireNonNull(layouts.get(file));
      int own = layout.indexOf(fields.get(column).name());
      if (own >= 0) {
        shared.add(layout.fields().get(own).system(), file);
      }
    }
    return shared.get();
  }

  @Override
  public long estimatedRows() {
    return estimatedRows;
  }

  @Override
  public Source scan(List<Integer> columns) {
    return scan(columns, List.of());
  }

  @Override
  public Source scan(List<Integer> columns, List<Expr> conditions) {
    columns.forEach(column -> united.get(column).requireReadable());
    IdentityHashMap<FileColumns, Mapping> mappings = new IdentityHashMap<>();
    for (FileColumns layout : layouts.values()) {
      mappings.computeIfAbsent(layout, unused -> mapping(layout, columns));
    }
    return FileSource.of(
        fields,
        columns,
        files,
        (file, targetBytes, configuration) -> {
          Mapping mapping = requireNonNull(mappings.get(layouts.get(file)));
          return file.split(targetBytes, configuration).stream()
              .map(range -> slice(file, range, mapping, conditions))
              .toList();
        });
  }

  /** The columns to read from a file, and how the wanted ones come from those. */
  private record Mapping(List<Integer> stored, List<Expr> values) {}

  private Mapping mapping(FileColumns layout, List<Integer> columns) {
    List<Integer> stored = new ArrayList<>();
    List<Expr> values = new ArrayList<>();
    for (int column : columns) {
      Field wanted = fields.get(column);
      int own = layout.indexOf(wanted.name());
      if (own < 0) {
        values.add(new Literal(wanted.type(), null));
      } else {
        Expr read = new ColumnRef(stored.size(), layout.fields().get(own).type());
        values.add(Coercion.cast(read, wanted.type()));
        stored.add(own);
      }
    }
    return new Mapping(List.copyOf(stored), List.copyOf(values));
  }

  private Slice slice(InputFile file, FileRange range, Mapping mapping, List<Expr> conditions) {
    List<Expr> comparisons =
        conditions.stream()
            .filter(test -> test instanceof Call call && call.function() instanceof Comparison)
            .map(test -> test.substitute(column -> mapping.values().get(column.index())))
            .toList();
    Slice slice = slicer.slice(file, range, mapping.stored(), comparisons);
    return mapping.values().stream().allMatch(ColumnRef.class::isInstance)
        ? slice
        : new MappedSlice(slice, new Project(mapping.values()));
  }

  private static void unite(FileColumns own, InputFile file, Map<String, UnitedColumn> byName) {
    for (int i = 0; i < own.fields().size(); i++) {
      Field field = own.fields().get(i);
      UnitedColumn column =
          byName.computeIfAbsent(
              ColumnNames.fold(field.name()), unused -> new UnitedColumn(field.name()));
      if (!own.untyped().contains(i)) {
        column.add(field.type(), file);
      }
    }
  }
}
