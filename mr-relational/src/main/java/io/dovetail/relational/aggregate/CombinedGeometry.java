package io.dovetail.relational.aggregate;

import io.dovetail.core.UserException;
import io.dovetail.core.data.BytesColumn;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Type;
import io.dovetail.core.data.Wkb;
import io.dovetail.core.geometry.Combination;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * One geometry made of a group's. A state is the geometries so far, each as its length and its WKB,
 * so states merge end to end. Where the combination condenses, a batch of them is replaced by its
 * result, and so is a state before it travels: memory then goes by the result, and not by the rows.
 */
final class CombinedGeometry implements Accumulator {
  /** JTS's objects take several times the room of their WKB, and a result is made in memory. */
  private static final long MAX_BYTES = Math.min(1 << 29, Runtime.getRuntime().maxMemory() / 32);

  /** A cascaded union gains from many neighbours at once; a box gains nothing. */
  private static final int UNION_BATCH = 1 << 20;

  private static final int EXTENT_BATCH = 1 << 11;
  private static final int ARRAY_OVERHEAD = 24;

  private final Combination combination;
  private final int batchBytes;
  private final long maxBytes;

  /** Null for a group without values. */
  private byte[][] states = {};

  private int[] lengths = {};

  /** A state is condensed again once it has doubled, so the work stays in step with the input. */
  private int[] condensedLengths = {};

  private long stateBytes;

  CombinedGeometry(Combination combination) {
    this(combination, combination == Combination.ST_UNION ? UNION_BATCH : EXTENT_BATCH, MAX_BYTES);
  }

  CombinedGeometry(Combination combination, int batchBytes, long maxBytes) {
    this.combination = combination;
    this.batchBytes = batchBytes;
    this.maxBytes = maxBytes;
  }

  @Override
  public List<Type> stateTypes() {
    return List.of(Type.TOKENS);
  }

  @Override
  public void grow(int capacity) {
    states = Arrays.copyOf(states, capacity);
    lengths = Arrays.copyOf(lengths, capacity);
    condensedLengths = Arrays.copyOf(condensedLengths, capacity);
  }

  @Override
  public long bytes(int groups) {
    return 16L * groups + stateBytes;
  }

  @Override
  public void add(int[] groups, List<Column> arguments, int rows) {
    BytesColumn values = (BytesColumn) arguments.get(0);
    for (int row = 0; row < rows; row++) {
      if (!values.isNull(row)) {
        int length = values.length(row);
        extend(groups[row], Integer.BYTES + length)
            .putInt(length)
            .put(values.data(), values.start(row), length);
        bound(groups[row]);
      }
    }
  }

  @Override
  public void merge(int[] groups, List<Column> others, int rows) {
    BytesColumn values = (BytesColumn) others.get(0);
    for (int row = 0; row < rows; row++) {
      if (!values.isNull(row)) {
        extend(groups[row], values.length(row))
            .put(values.data(), values.start(row), values.length(row));
        bound(groups[row]);
      }
    }
  }

  @Override
  public List<Column> states(int from, int to) {
    ColumnBuilder column = new ColumnBuilder(Type.TOKENS, to - from);
    for (int group = from; group < to; group++) {
      if (lengths[group] == 0) {
        column.addNull();
      } else if (combination.condenses() && hasSeveral(group)) {
        byte[] state = condensed(group);
        column.addBytes(state, 0, state.length);
      } else {
        column.addBytes(states[group], 0, lengths[group]);
      }
    }
    return List.of(column.build());
  }

  @Override
  public Column results(int from, int to) {
    ColumnBuilder results = new ColumnBuilder(Type.GEOMETRY, to - from);
    for (int group = from; group < to; group++) {
      results.add(result(group));
    }
    return results.build();
  }

  private boolean hasSeveral(int group) {
    return Integer.BYTES + ByteBuffer.wrap(states[group]).getInt() < lengths[group];
  }

  private @Nullable Geometry result(int group) {
    List<Geometry> geometries = new ArrayList<>();
    for (int at = 0; at < lengths[group]; ) {
      int start = at + Integer.BYTES;
      at = start + ByteBuffer.wrap(states[group]).getInt(at);
      geometries.add(Wkb.read(Arrays.copyOfRange(states[group], start, at)));
    }
    return combination.of(geometries);
  }

  private byte[] condensed(int group) {
    Geometry result = result(group);
    if (result == null) {
      return new byte[0];
    }
    byte[] wkb = Wkb.write(result);
    return ByteBuffer.allocate(Integer.BYTES + wkb.length).putInt(wkb.length).put(wkb).array();
  }

  private void bound(int group) {
    if (combination.condenses()
        && lengths[group] > Math.max(batchBytes, 2L * condensedLengths[group])) {
      replace(group, condensed(group));
      lengths[group] = states[group].length;
      condensedLengths[group] = lengths[group];
    }
    if ((combination.condenses() ? condensedLengths : lengths)[group] > maxBytes) {
      throw new UserException(
          "the result of %s for one group exceeds %s bytes; make the groups smaller"
              .formatted(combination.sqlName(), maxBytes));
    }
  }

  /** Room for so many more bytes at the end of a state. */
  private ByteBuffer extend(int group, int more) {
    if (states[group] == null) {
      states[group] = new byte[0];
      stateBytes += ARRAY_OVERHEAD;
    }
    int start = lengths[group];
    lengths[group] = Math.addExact(start, more);
    int capacity = states[group].length;
    if (lengths[group] > capacity) {
      replace(
          group, Arrays.copyOf(states[group], Math.max(lengths[group], capacity + capacity / 2)));
    }
    return ByteBuffer.wrap(states[group], start, more);
  }

  private void replace(int group, byte[] state) {
    stateBytes += state.length - states[group].length;
    states[group] = state;
  }
}
