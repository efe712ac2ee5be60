package io.dovetail.index;

import io.dovetail.core.RereadException;
import io.dovetail.core.data.Type;
import java.util.List;
import java.util.stream.Stream;

/**
 * An index that is true to its table.
 *
 * @param key over the table's columns, by their positions
 * @param types those of all the table's columns
 * @param ifDamaged what a reader throws when it finds bytes changed or missing
 */
public record Index(
    String name, IndexKey key, List<Type> types, List<IndexFile> files, RereadException ifDamaged) {
  public double rows() {
    return sections().mapToDouble(Extent::rows).sum();
  }

  public double pages() {
    return sections().mapToDouble(Extent::length).sum() / Extent.BYTES;
  }

  public double bytes() {
    return files.stream().mapToDouble(IndexFile::length).sum();
  }

  Stream<Extent> sections() {
    return files.stream().flatMap(file -> file.sections().stream());
  }
}
