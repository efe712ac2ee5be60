package io.dovetail.api;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One row of a result. A value is null, or a {@code Boolean}, {@code Long}, {@code Double}, {@code
 * BigDecimal}, {@code String}, {@code LocalDate}, {@code LocalTime}, {@code LocalDateTime}, {@code
 * Duration} or JTS {@code Geometry}.
 */
public final class Row {
  private final List<String> columns;
  private final List<@Nullable Object> values;

  Row(List<String> columns, List<@Nullable Object> values) {
    this.columns = columns;
    this.values = Collections.unmodifiableList(values);
  }

  public List<String> columns() {
    return columns;
  }

  public List<@Nullable Object> values() {
    return values;
  }

  /** The value of the first column of this name, in any case. */
  public @Nullable Object get(String column) {
    return values.get(
        IntStream.range(0, columns.size())
            .filter(i -> columns.get(i).equalsIgnoreCase(column))
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "there is no column " + column + " among " + columns)));
  }

  @Override
  public String toString() {
    return values.toString();
  }
}
