package io.dovetail.joins.sql;

import io.dovetail.core.data.Column;
import io.dovetail.core.data.ValueOrder;
import io.dovetail.joins.engine.KeyReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a hash of each alternative that holds no NULL.
 *
 * @param widths how many columns each alternative has; they lie end to end
 */
public record AlternativeKeys(List<Integer> widths) implements KeyReader<long[]> {
  public AlternativeKeys {
    widths = List.copyOf(widths);
  }

  @Override
  public List<long @Nullable []> read(List<Column> parts, int rows) {
    List<List<@Nullable Long>> alternatives = new ArrayList<>();
    int from = 0;
    for (int width : widths) {
      alternatives.add(LongKeys.INSTANCE.read(parts.subList(from, from + width), rows));
      from += width;
    }
    List<long @Nullable []> keys = new ArrayList<>(rows);
    long[] hashes = new long[widths.size()];
    for (int row = 0; row < rows; row++) {
      int count = 0;
      for (int alternative = 0; alternative < hashes.length; alternative++) {
        Long key = alternatives.get(alternative).get(row);
        if (key != null) {
          hashes[count++] = ValueOrder.mix(key) + alternative;
        }
      }
      keys.add(count == 0 ? null : Arrays.copyOf(hashes, count));
    }
    return keys;
  }

  @Override
  public long memoryBytes(List<Column> parts, int rows) {
    return (24L + 56L * widths.size()) * rows;
  }
}
