package io.dovetail.formats;

import static io.dovetail.formats.Scan.row;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.core.data.Field;
import io.dovetail.core.data.Type;
import io.dovetail.formats.registry.ResultFormats;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.TimeZone;
import java.util.function.ObjIntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import org.apache.orc.CompressionKind;
import org.apache.orc.OrcFile;
import org.apache.orc.TypeDescription;
import org.apache.orc.Writer;
import org.apache.orc.storage.common.type.HiveDecimal;
import org.apache.orc.storage.ql.exec.vector.BytesColumnVector;
import org.apache.orc.storage.ql.exec.vector.ColumnVector;
import org.apache.orc.storage.ql.exec.vector.DecimalColumnVector;
import org.apache.orc.storage.ql.exec.vector.ListColumnVector;
import org.apache.orc.storage.ql.exec.vector.LongColumnVector;
import org.apache.orc.storage.ql.exec.vector.MapColumnVector;
import org.apache.orc.storage.ql.exec.vector.TimestampColumnVector;
import org.apache.orc.storage.ql.exec.vector.UnionColumnVector;
import org.apache.orc.storage.ql.exec.vector.VectorizedRowBatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OrcTest extends FileTest {
  @ParameterizedTest
  @EnumSource(CompressionKind.class)
  void readsEveryStripeOnceWithEachCodec(CompressionKind codec) throws IOException {
    // As the product does, before the library's codecs are first used.
    ResultFormatsTest.bytes(
        ResultFormats.named("orc"), ResultFormatsTest.FIELDS, ResultFormatsTest.SAMPLE);
    Path file =
        orc(
            "struct<s:string,k:int>",
            50,
            options -> options.compress(codec),
            (batch, i) -> {
              text(batch.cols[0], 0, "v" + i);
              ((LongColumnVector) batch.cols[1]).vector[0] = i;
            });
    assertThat(Scan.of(file).lastRow()).isEqualTo(row("v49", 49L));
    assertThat(Scan.of(Scan.define(file), 301, List.of(1)).rows())
        .isEqualTo(LongStream.range(0, 50).mapToObj(i -> row(i)).toList());
    assertThat(Scan.of(Scan.define(file), 500, List.of()).rows()).hasSize(50);
  }

  @Test
  void readsWhatHiveWritesInAnotherZoneAndCalendar() throws IOException {
    TimeZone zone = TimeZone.getDefault();
    Path file;
    try {
      TimeZone.setDefault(TimeZone.getTimeZone("America/New_York"));
      file =
          orc(
              "struct<c:char(5),n:decimal(5,2),d:date,ts:timestamp,m:map<string,array<date>>,u:uniontype<int,string>>",
              1,
              options -> options.setProlepticGregorian(false),
              (batch, i) -> {
                text(batch.cols[0], 0, "ab");
                ((DecimalColumnVector) batch.cols[1]).set(0, HiveDecimal.create("12.5"));
                // The Julian 1500-01-01 is the Gregorian 1500-01-10.
                ((LongColumnVector) batch.cols[2]).vector[0] =
                    LocalDate.of(1500, 1, 10).toEpochDay();
                ((TimestampColumnVector) batch.cols[3])
                    .set(0, java.sql.Timestamp.valueOf("2024-07-01 12:00:00.123456789"));
                MapColumnVector map = (MapColumnVector) batch.cols[4];
                map.lengths[0] = 1;
                text(map.keys, 0, "due");
                ((ListColumnVector) map.values).lengths[0] = 1;
                UnionColumnVector union = (UnionColumnVector) batch.cols[5];
                ((LongColumnVector) union.fields[0]).vector[0] = 7;
              });
    } finally {
      TimeZone.setDefault(zone);
    }
    assertThat(Scan.of(file).rows())
        .containsExactly(
            row(
                "ab",
                new BigDecimal("12.50"),
                LocalDate.of(1500, 1, 1),
                LocalDateTime.parse("2024-07-01T12:00:00.123456789"),
                "{\"due\":[\"1970-01-01\"]}",
                "7"));
  }

  @Test
  void namesABadValueAndACutFile() throws IOException {
    Path file =
        orc(
            "struct<s:string>",
            30,
            options -> options,
            (batch, i) ->
                ((BytesColumnVector) batch.cols[0])
                    .setVal(0, new byte[] {'a', (byte) (i == 24 ? 0xff : 'b')}));
    assertRefused(() -> Scan.of(Scan.define(file), 200, null), "t.orc, row 25, column s", "UTF-8");
    byte[] whole =
        ResultFormatsTest.bytes(
            ResultFormats.named("orc"), ResultFormatsTest.FIELDS, ResultFormatsTest.SAMPLE);
    for (int length = whole.length - 1; length >= 0; length -= 1 + length % 7) {
      Files.write(file, Arrays.copyOf(whole, length));
      assertRefused(() -> Scan.of(file), "t.orc", "truncated");
    }
  }

  @Test
  void readsBackLongDecimalsBesideHivesEmptyBuckets() throws IOException {
    List<List<Object>> rows =
        List.of(row(new BigDecimal("9".repeat(38) + ".50"), new BigDecimal("9".repeat(38))));
    List<Field> fields = List.of(new Field("a", Type.DECIMAL), new Field("b", Type.DECIMAL));
    write("000000_0", "");
    Files.write(
        folder.resolve("000001_0"),
        ResultFormatsTest.bytes(ResultFormats.named("orc"), fields, rows));
    assertThat(Scan.of(folder).rows()).isEqualTo(rows);
  }

  private static void text(ColumnVector vector, int row, String text) {
    byte[] bytes = text.getBytes(UTF_8);
    ((BytesColumnVector) vector).setRef(row, bytes, 0, bytes.length);
  }

  /** In stripes of ten rows. */
  private Path orc(
      String schema,
      int rows,
      UnaryOperator<OrcFile.WriterOptions> options,
      ObjIntConsumer<VectorizedRowBatch> filler)
      throws IOException {
    Path file = folder.resolve("t.orc");
    TypeDescription type = TypeDescription.fromString(schema);
    try (Writer writer =
        OrcFile.createWriter(
            new org.apache.hadoop.fs.Path(file.toUri()),
            options.apply(OrcFile.writerOptions(Scan.CONFIGURATION).setSchema(type)))) {
      for (int i = 0; i < rows; i++) {
        VectorizedRowBatch batch = type.createRowBatch(1);
        batch.reset();
        batch.size = 1;
        filler.accept(batch, i);
        writer.addRowBatch(batch);
        if (i % 10 == 9) {
          writer.writeIntermediateFooter();
        }
      }
    }
    return file;
  }
}
