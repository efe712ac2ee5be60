package io.dovetail.core.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.data.Type;
import io.dovetail.core.data.ValueText;
import io.dovetail.core.data.Wkb;
import io.dovetail.core.hadoop.QuickLocalFileSystem;
import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Coordinate;

class BlockStorageTest {
  private static final List<Type> TYPES =
      List.of(
          Type.BOOLEAN,
          Type.BIGINT,
          Type.DOUBLE,
          Type.DECIMAL,
          Type.VARCHAR,
          Type.DATE,
          Type.TIME,
          Type.TIMESTAMP,
          Type.GEOMETRY);

  private final Configuration configuration = QuickLocalFileSystem.install(new Configuration());

  @TempDir File folder;

  private static List<List<Object>> sampleRows() {
    return List.of(
        List.of(
            true,
            Long.MIN_VALUE,
            -0.5,
            new BigDecimal("-12.340"),
            "Zoë",
            LocalDate.of(1969, 12, 31),
            LocalTime.of(23, 59, 1),
            LocalDateTime.of(1900, 1, 1, 0, 0, 0, 1000),
            Wkb.FACTORY.createPoint(new Coordinate(1, 2))),
        Collections.nCopies(TYPES.size(), null),
        List.of(
            false,
            Long.MAX_VALUE,
            Double.NaN,
            BigDecimal.ZERO,
            "",
            LocalDate.of(2024, 2, 29),
            LocalTime.MIDNIGHT,
            LocalDateTime.of(2024, 2, 29, 12, 0),
            Wkb.FACTORY.createPolygon()));
  }

  private static List<List<Object>> rowsOf(BlockReader reader) throws IOException {
    List<List<Object>> rows = new ArrayList<>();
    try (reader) {
      reader.drainTo(
          block -> IntStream.range(0, block.rows()).forEach(row -> rows.add(block.row(row))));
    }
    return rows;
  }

  @Test
  void opensTheSampleOfVersionOne() throws Exception {
    File sample = new File(getClass().getResource("/blocks-v1.avro").toURI());
    Dataset stored =
        new Dataset(
            TYPES, List.of(new Dataset.Part(sample.toURI().toString(), sample.length(), 3, 0)));
    assertThat(rowsOf(stored.read(configuration))).isEqualTo(sampleRows());
  }

  @Test
  void opensTheSampleOfVersionTwo() throws Exception {
    File sample = new File(getClass().getResource("/blocks-v2.avro").toURI());
    Dataset stored =
        new Dataset(
            List.of(Type.GEOMETRY, Type.GEOGRAPHY),
            List.of(new Dataset.Part(sample.toURI().toString(), sample.length(), 1, 0)));
    assertThat(rowsOf(stored.read(configuration)).get(0))
        .map(ValueText::of)
        .containsExactly("POINT ZM (1 2 3 4)", "POINT M (5 6 7)");
  }

  @Test
  void storesEveryType() throws IOException {
    Dataset stored =
        Dataset.write(
            TYPES,
            List.of(Block.of(TYPES, sampleRows())),
            new Path(folder.getPath(), "all.avro"),
            configuration);
    assertThat(rowsOf(stored.read(configuration))).isEqualTo(sampleRows());
  }

  @Test
  void slicesOfAnySizeGiveEachRowOnceAndInOrder() throws IOException {
    Random random = new Random(1);
    List<Block> blocks = new ArrayList<>();
    for (long spread : new long[] {1, 1000, 1L << 31, 1L << 32, Long.MAX_VALUE, 7, 1, 1L << 40}) {
      long[] values = random.longs(9000, 0, spread).map(value -> value - 5).toArray();
      blocks.add(
          new Block(
              values.length, List.of(new LongColumn(Type.BIGINT, values, values.length, null))));
    }
    Dataset stored =
        Dataset.write(
            List.of(Type.BIGINT), blocks, new Path(folder.getPath(), "longs.avro"), configuration);
    for (long size : new long[] {5000, 70_001, Long.MAX_VALUE}) {
      assertThat(rowsOf(new SlicesReader(stored.slices(configuration, size), configuration)))
          .isEqualTo(rowsOf(BlockReader.of(blocks)));
    }
  }
}
