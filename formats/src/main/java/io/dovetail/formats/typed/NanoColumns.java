package io.dovetail.formats.typed;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.Field;
import io.dovetail.core.data.Infinity;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.data.Nanos;
import io.dovetail.core.data.Type;
import java.io.IOException;
import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The TIMESTAMP_NS columns that a file counts in nanoseconds, which reach only from 1677 to 2262.
 * Those without such digits, or with a value beyond those years, are written in microseconds.
 */
public record NanoColumns(Set<Integer> indexes) implements Serializable {
  public static final NanoColumns NONE = new NanoColumns(Set.of());

  /** Finds them in the rows that it is shown. */
  public static final class Survey {
    private final Set<Integer> fine = new HashSet<>();
    private final Set<Integer> distant = new HashSet<>();

    public void add(Block block) {
      for (int i = 0; i < block.columns().size(); i++) {
        if (block.column(i) instanceof LongColumn times && times.type() == Type.TIMESTAMP_NS) {
          if (values(times).anyMatch(value -> Nanos.rest(value) != 0)) {
            fine.add(i);
          }
          if (values(times)
              .map(Nanos::micros)
              .anyMatch(
                  micros ->
                      Math.abs(micros) > Long.MAX_VALUE / 1000 && !Infinity.isInfinite(micros))) {
            distant.add(i);
          }
        }
      }
    }

    public NanoColumns result() {
      return new NanoColumns(
          fine.stream().filter(i -> !distant.contains(i)).collect(Collectors.toUnmodifiableSet()));
    }

    private static LongStream values(LongColumn times) {
      return IntStream.range(0, times.size())
          .filter(row -> !times.isNull(row))
          .mapToLong(row -> times.values()[row]);
    }
  }

  /** The fields as the file declares them. */
  public List<Field> declared(List<Field> fields) {
    return IntStream.range(0, fields.size())
        .mapToObj(
            i ->
                fields.get(i).type() == Type.TIMESTAMP_NS && !indexes.contains(i)
                    ? new Field(fields.get(i).name(), Type.TIMESTAMP)
                    : fields.get(i))
        .toList();
  }

  /** Hands the writer each TIMESTAMP_NS as a plain count of the declared unit. */
  public BlockSink counting(BlockSink writer) {
    return new BlockSink() {
      @Override
      public void accept(Block block) throws IOException {
        writer.accept(
            new Block(
                block.rows(),
                IntStream.range(0, block.columns().size())
                    .mapToObj(i -> counts(block.column(i), indexes.contains(i)))
                    .toList()));
      }

      @Override
      public void finish() throws IOException {
        writer.finish();
      }
    };
  }

  private static Column counts(Column column, boolean inNanos) {
    if (column.type() != Type.TIMESTAMP_NS) {
      return column;
    }
    long[] counts = new long[column.size()];
    for (int row = 0; row < counts.length; row++) {
      long stored = ((LongColumn) column).values()[row];
      long micros = Nanos.micros(stored);
      counts[row] =
          inNanos && !Infinity.isInfinite(micros) ? micros * 1000 + Nanos.rest(stored) : micros;
    }
    return new LongColumn(Type.BIGINT, counts, counts.length, column.nulls());
  }
}
