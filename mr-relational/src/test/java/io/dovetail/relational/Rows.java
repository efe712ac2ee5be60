package io.dovetail.relational;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.Boxing;
import io.dovetail.core.data.Type;
import io.dovetail.core.data.Wkb;
import io.dovetail.core.hadoop.QuickLocalFileSystem;
import io.dovetail.core.job.InlineJobRunner;
import io.dovetail.core.store.Dataset;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** Random boxed rows, SQL's order of them in plain Java, and the way to and from datasets. */
public final class Rows {
  public static final Configuration CONFIGURATION =
      QuickLocalFileSystem.install(new Configuration());

  /** Every type that a result can have. */
  public static final List<Type> TYPES =
      Arrays.stream(Type.values())
          .filter(type -> type != Type.TOKENS && type != Type.GEOGRAPHY)
          .toList();

  private static final double[] ODD_DOUBLES = {
    0.0, -0.0, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY
  };
  private static final String[] PREFIXES = {
    "", "\0", "seven b", "\uffff", "\ud83d\ude00", "long ".repeat(20)
  };

  private Rows() {}

  public static InlineJobRunner runner(java.nio.file.Path folder, long budget, long splitBytes) {
    return new InlineJobRunner(CONFIGURATION, fresh(folder), budget, splitBytes);
  }

  /** Rows of {@link #TYPES}, with about {@code spread} values in each column, and NULLs. */
  public static List<List<Object>> random(Random random, int count, int spread) {
    List<List<Object>> rows = new ArrayList<>();
    int nullOneIn = random.nextBoolean() ? 8 : Integer.MAX_VALUE;
    for (int i = 0; i < count; i++) {
      rows.add(
          TYPES.stream()
              .map(type -> random.nextInt(nullOneIn) == 0 ? null : value(type, random, spread))
              .toList());
    }
    return rows;
  }

  private static Object value(Type type, Random random, int spread) {
    int n = random.nextInt(spread) - spread / 2;
    return switch (type) {
      case BOOLEAN -> n % 2 == 0;
      case BIGINT -> n * 1_000_003L;
      case DOUBLE -> random.nextInt(40) == 0 ? ODD_DOUBLES[random.nextInt(5)] : n / 4.0;
      case DECIMAL ->
          BigDecimal.valueOf(n, 1)
              .add(n % 5 == 1 ? BigDecimal.TEN.pow(25) : BigDecimal.ZERO)
              .setScale(1 + random.nextInt(3));
      case VARCHAR -> PREFIXES[Math.floorMod(n, 6)] + (n / 6 == 0 ? "" : n / 6);
      case DATE -> LocalDate.ofEpochDay(n);
      case TIME -> LocalTime.ofSecondOfDay(Math.floorMod(n, 86_400));
      case TIMESTAMP -> Boxing.toTimestamp(n * 999L);
      case TIMESTAMP_NS -> LocalDate.EPOCH.atStartOfDay().plusNanos(n);
      case INTERVAL -> Duration.ofMillis(n);
      case INTERVAL_NS -> Duration.ofNanos(n);
      case GEOMETRY -> Wkb.FACTORY.createPoint(new org.locationtech.jts.geom.Coordinate(n, 1));
      case GEOGRAPHY, TOKENS -> throw new IllegalArgumentException();
    };
  }

  /** One object for all the values that SQL takes as equal. */
  public static Object canonical(Object value) {
    if (value instanceof Double number) {
      return number + 0.0;
    }
    return value instanceof BigDecimal number ? number.stripTrailingZeros() : value;
  }

  public static List<Object> canonicalRow(List<Object> row) {
    return row.stream().map(Rows::canonical).toList();
  }

  @SuppressWarnings("unchecked")
  public static int compare(Object a, Object b) {
    if (a instanceof String text) {
      return Arrays.compareUnsigned(text.getBytes(UTF_8), ((String) b).getBytes(UTF_8));
    }
    return a instanceof Double
        ? Double.compare((Double) canonical(a), (Double) canonical(b))
        : ((Comparable<Object>) a).compareTo(b);
  }

  /** Stores the rows in parts of {@code partRows}. */
  public static Dataset store(
      java.nio.file.Path folder, List<Type> types, List<List<Object>> rows, int partRows)
      throws IOException {
    List<Dataset.Part> parts = new ArrayList<>();
    for (int from = 0; from < rows.size(); from += partRows) {
      Block block = Block.of(types, rows.subList(from, Math.min(rows.size(), from + partRows)));
      parts.addAll(Dataset.write(types, List.of(block), fresh(folder), CONFIGURATION).parts());
    }
    return new Dataset(types, parts);
  }

  public static List<List<Object>> read(Dataset dataset) throws IOException {
    List<List<Object>> rows = new ArrayList<>();
    try (BlockReader reader = dataset.read(CONFIGURATION)) {
      reader.drainTo(
          block -> {
            assertThat(block.types()).isEqualTo(dataset.types());
            IntStream.range(0, block.rows()).forEach(row -> rows.add(block.row(row)));
          });
    }
    return rows;
  }

  private static Path fresh(java.nio.file.Path folder) {
    return new Path(folder.resolve(UUID.randomUUID().toString()).toUri());
  }
}
