package io.dovetail.formats;

import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.core.RereadException;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.Type;
import io.dovetail.core.flow.Slice;
import io.dovetail.core.flow.Source;
import io.dovetail.core.hadoop.QuickLocalFileSystem;
import io.dovetail.formats.registry.Tables;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** A table read as the driver reads it: slice by slice, starting over on each correction. */
record Scan(Table table, List<List<Object>> rows, int restarts) {
  static final Configuration CONFIGURATION = QuickLocalFileSystem.install(new Configuration());
  static final long WHOLE = Long.MAX_VALUE;

  /** The options are keys and values in turn. */
  static TableDefinition define(Path location, String... options) {
    Map<String, String> map = new HashMap<>();
    for (int i = 0; i < options.length; i += 2) {
      map.put(options[i], options[i + 1]);
    }
    return new TableDefinition("t", location.toString(), map);
  }

  static Scan of(Path location, String... options) throws IOException {
    return of(define(location, options), WHOLE, null);
  }

  /** The last slice is read first, since no task may rely on those before it having run. */
  static Scan of(TableDefinition declared, long sliceBytes, @Nullable List<Integer> columns)
      throws IOException {
    TableDefinition definition = declared;
    for (int restarts = 0; ; restarts++) {
      Table table = Tables.open(definition, CONFIGURATION);
      Source source =
          table.scan(
              columns != null
                  ? columns
                  : IntStream.range(0, table.fields().size()).boxed().toList());
      try {
        List<Slice> slices = source.slices(CONFIGURATION, sliceBytes);
        List<List<Object>> rows = new ArrayList<>();
        for (int i = slices.size() - 1; i >= 0; i--) {
          rows.addAll(0, read(shipped(slices.get(i)), source.types()));
        }
        return new Scan(table, rows, restarts);
      } catch (RereadException misread) {
        TableDefinition corrected = definition.with(misread.corrections());
        assertThat(corrected).isNotEqualTo(definition);
        definition = corrected;
      }
    }
  }

  static List<List<Object>> rows(Source source) throws IOException {
    List<List<Object>> rows = new ArrayList<>();
    for (Slice slice : source.slices(CONFIGURATION, WHOLE)) {
      rows.addAll(read(shipped(slice), source.types()));
    }
    return rows;
  }

  static List<List<Object>> rejects(TableDefinition table) throws IOException {
    return rows(Tables.open(table, CONFIGURATION).rejects().orElseThrow());
  }

  static List<Object> row(Object... values) {
    return Arrays.asList(values);
  }

  /** As {@code a BIGINT, b VARCHAR}. */
  String columns() {
    return table.fields().stream()
        .map(field -> field.name() + " " + field.type())
        .collect(Collectors.joining(", "));
  }

  List<Object> lastRow() {
    return rows.get(rows.size() - 1);
  }

  private static List<List<Object>> read(Slice slice, List<Type> types) throws IOException {
    List<List<Object>> rows = new ArrayList<>();
    try (BlockReader reader = slice.open(CONFIGURATION)) {
      reader.drainTo(
          block -> {
            assertThat(block.types()).isEqualTo(types);
            assertThat(block.rows()).isBetween(1, Block.TARGET_ROWS);
            IntStream.range(0, block.rows()).forEach(row -> rows.add(block.row(row)));
          });
    }
    return rows;
  }

  private static Slice shipped(Slice slice) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(slice);
    }
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      return (Slice) in.readObject();
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }
}
