package io.dovetail.relational.aggregate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import io.dovetail.core.UserException;
import io.dovetail.core.data.BytesColumn;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Type;
import io.dovetail.core.data.ValueText;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Values as one text: with separators, or as a JSON array. Each value is kept after its separator,
 * even the first, so states merge end to end; only the result drops the first separator.
 */
final class JoinedText implements Accumulator {
  /** A result is one value in memory, and is copied a few times on its way out. */
  private static final long MAX_BYTES = Math.min(1 << 29, Runtime.getRuntime().maxMemory() / 8);

  private static final int ARRAY_OVERHEAD = 24;
  private static final byte[] COMMA = {','};

  private final boolean json;
  private final long maxBytes;

  /** Null for a group without values. */
  private byte[][] texts = {};

  private int[] lengths = {};
  private long[] firstSeparators = {};
  private long textBytes;

  JoinedText(boolean json) {
    this(json, MAX_BYTES);
  }

  JoinedText(boolean json, long maxBytes) {
    this.json = json;
    this.maxBytes = maxBytes;
  }

  @Override
  public List<Type> stateTypes() {
    return List.of(Type.VARCHAR, Type.BIGINT);
  }

  @Override
  public void grow(int capacity) {
    texts = Arrays.copyOf(texts, capacity);
    lengths = Arrays.copyOf(lengths, capacity);
    firstSeparators = Arrays.copyOf(firstSeparators, capacity);
  }

  @Override
  public long bytes(int groups) {
    return 20L * groups + textBytes;
  }

  @Override
  public void add(int[] groups, List<Column> arguments, int rows) {
    Column values = arguments.get(0);
    for (int row = 0; row < rows; row++) {
      int group = groups[row];
      if (json) {
        begin(group, COMMA.length);
        append(group, COMMA);
        append(group, element(values.get(row)).getBytes(UTF_8));
      } else if (!values.isNull(row)) {
        BytesColumn separators = (BytesColumn) arguments.get(1);
        int separator = separators.isNull(row) ? 0 : separators.length(row);
        begin(group, separator);
        append(group, separators.data(), separators.start(row), separator);
        appendText(group, values, row);
      }
    }
  }

  @Override
  public void merge(int[] groups, List<Column> states, int rows) {
    Column others = states.get(0);
    long[] separators = StateColumns.longs(states.get(1));
    for (int row = 0; row < rows; row++) {
      if (!others.isNull(row)) {
        begin(groups[row], separators[row]);
        appendText(groups[row], others, row);
      }
    }
  }

  @Override
  public List<Column> states(int from, int to) {
    ColumnBuilder states = new ColumnBuilder(Type.VARCHAR, to - from);
    for (int group = from; group < to; group++) {
      if (texts[group] == null) {
        states.addNull();
      } else {
        states.addBytes(texts[group], 0, lengths[group]);
      }
    }
    return List.of(states.build(), StateColumns.of(firstSeparators, from, to));
  }

  @Override
  public Column results(int from, int to) {
    ColumnBuilder results = new ColumnBuilder(Type.VARCHAR, to - from);
    for (int group = from; group < to; group++) {
      if (texts[group] == null) {
        results.addNull();
      } else if (json) {
        byte[] array = Arrays.copyOf(texts[group], lengths[group] + 1);
        array[0] = '[';
        array[lengths[group]] = ']';
        results.addBytes(array, 0, array.length);
      } else {
        results.addBytes(texts[group], (int) firstSeparators[group], lengths[group]);
      }
    }
    return results.build();
  }

  private static String element(@Nullable Object value) {
    if (value == null) {
      return "null";
    }
    String text = ValueText.of(value);
    boolean bare =
        value instanceof Double number
            ? Double.isFinite(number)
            : value instanceof Number || value instanceof Boolean;
    return bare
        ? text
        : '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }

  private void begin(int group, long separator) {
    if (texts[group] == null) {
      texts[group] = new byte[0];
      firstSeparators[group] = separator;
      textBytes += ARRAY_OVERHEAD;
    }
  }

  private void appendText(int group, Column values, int row) {
    if (values.type() == Type.VARCHAR && values instanceof BytesColumn text) {
      append(group, text.data(), text.start(row), text.length(row));
    } else {
      append(group, ValueText.of(requireNonNull(values.get(row))).getBytes(UTF_8));
    }
  }

  private void append(int group, byte[] bytes) {
    append(group, bytes, 0, bytes.length);
  }

  private void append(int group, byte[] source, int from, int length) {
    long end = (long) lengths[group] + length;
    if (end > maxBytes) {
      throw new UserException(
          "the result of %s for one group exceeds %s bytes; make the groups smaller"
              .formatted(json ? "array_agg" : "string_agg", maxBytes));
    }
    int capacity = texts[group].length;
    if (end > capacity) {
      texts[group] = Arrays.copyOf(texts[group], (int) Math.max(end, capacity + capacity / 2));
      textBytes += texts[group].length - capacity;
    }
    System.arraycopy(source, from, texts[group], lengths[group], length);
    lengths[group] = (int) end;
  }
}
