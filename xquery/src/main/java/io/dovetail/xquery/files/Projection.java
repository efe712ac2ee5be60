package io.dovetail.xquery.files;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The parts of an item that a query reads. An element always keeps its attributes.
 *
 * @param names the local names of an element's children, or a map's keys; null for the whole item
 */
public record Projection(@Nullable List<String> names) implements Serializable {
  public static final Projection ALL = new Projection(null);
  public static final Projection NOTHING = new Projection(List.of());

  public boolean keeps(String name) {
    return names == null || names.contains(name);
  }

  public boolean isAll() {
    return names == null;
  }

  public Projection and(Projection other) {
    return names == null || other.names == null
        ? ALL
        : new Projection(
            Stream.concat(names.stream(), other.names.stream()).distinct().sorted().toList());
  }
}
