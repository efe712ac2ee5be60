package io.dovetail.formats.nested;

import static java.util.Objects.requireNonNull;

import io.dovetail.formats.files.Rejects;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * Each record with those around it. An enclosing record's members may come after the records inside
 * it, so each level that is wanted has a parser of its own, which runs ahead.
 */
final class Rows implements Closeable {
  private final RecordStream records;
  private final Map<Integer, Level> enclosing = new HashMap<>();
  private Map<String, @Nullable Node> record = Map.of();

  private static final class Level {
    final RecordStream stream;
    Map<String, @Nullable Node> current = Map.of();
    long count;

    Level(RecordStream stream) {
      this.stream = stream;
    }
  }

  Rows(NestedSlice slice, InputStream text, @Nullable Rejects rejects, Configuration configuration)
      throws IOException {
    Documents documents = slice.documents();
    Map<Integer, Set<String>> wanted =
        slice.places().stream()
            .collect(
                Collectors.groupingBy(
                    Place::levels,
                    Collectors.mapping(place -> place.members().get(0), Collectors.toSet())));
    Set<String> own = wanted.getOrDefault(0, Set.of());
    boolean all = slice.knownMembers() != null || rejects != null;
    this.records =
        documents.records(
            text,
            new Selection(documents.path(), name -> all || own.contains(name), false),
            rejects);
    for (Map.Entry<Integer, Set<String>> level : wanted.entrySet()) {
      if (level.getKey() > 0) {
        enclosing.put(
            level.getKey(),
            new Level(
                documents.open(
                    slice.file(),
                    slice.range(),
                    documents.enclosing(level.getKey(), level.getValue()::contains),
                    null,
                    configuration)));
      }
    }
  }

  boolean next() throws IOException {
    Map<String, @Nullable Node> next = records.next();
    if (next == null) {
      return false;
    }
    record = next;
    for (Map.Entry<Integer, Level> entry : enclosing.entrySet()) {
      for (Level level = entry.getValue();
          level.count < records.enclosingCount(entry.getKey());
          level.count++) {
        level.current = requireNonNull(level.stream.next());
      }
    }
    return true;
  }

  Map<String, @Nullable Node> record() {
    return record;
  }

  Node.@Nullable Scalar value(Place place) {
    Node node =
        place.in(
            place.levels() == 0 ? record : requireNonNull(enclosing.get(place.levels())).current);
    return node == null ? null : Node.shown(node);
  }

  long line() {
    return records.line();
  }

  @Override
  public void close() throws IOException {
    try (records) {
      for (Level level : enclosing.values()) {
        level.stream.close();
      }
    }
  }
}
