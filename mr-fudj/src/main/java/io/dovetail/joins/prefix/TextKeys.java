package io.dovetail.joins.prefix;

import io.dovetail.core.data.BytesColumn;
import io.dovetail.core.data.Column;
import io.dovetail.joins.engine.KeyReader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads texts from a column. */
public enum TextKeys implements KeyReader<String> {
  FORWARDS,
  /** So that a suffix is a prefix. */
  BACKWARDS;

  @Override
  public List<@Nullable String> read(List<Column> parts, int rows) {
    BytesColumn texts = (BytesColumn) parts.get(0);
    List<@Nullable String> keys = new ArrayList<>(rows);
    for (int row = 0; row < rows; row++) {
      keys.add(texts.isNull(row) ? null : oriented(texts.string(row)));
    }
    return keys;
  }

  @Override
  public long memoryBytes(List<Column> parts, int rows) {
    return 72L * rows + 2 * parts.get(0).bytes();
  }

  private String oriented(String text) {
    return this == FORWARDS ? text : new StringBuilder(text).reverse().toString();
  }
}
