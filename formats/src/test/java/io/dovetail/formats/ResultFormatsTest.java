package io.dovetail.formats;

import static io.dovetail.formats.Scan.row;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.Boxing;
import io.dovetail.core.data.Field;
import io.dovetail.core.data.Type;
import io.dovetail.formats.registry.ResultFormats;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.junit.jupiter.api.Test;

class ResultFormatsTest extends FileTest {
  static final List<Field> FIELDS =
      List.of(
          new Field("ok", Type.BOOLEAN),
          new Field("count(*)", Type.BIGINT),
          new Field("count___", Type.DOUBLE),
          new Field("1st", Type.DECIMAL),
          new Field("naïve, text", Type.VARCHAR),
          new Field("d", Type.DATE),
          new Field("t", Type.TIME),
          new Field("ts", Type.TIMESTAMP),
          new Field("g", Type.GEOMETRY));
  static final List<List<Object>> SAMPLE =
      List.of(
          row(
              true,
              Long.MIN_VALUE,
              0.1,
              new BigDecimal("-1.50"),
              "Zoë",
              LocalDate.of(1969, 12, 31),
              LocalTime.of(1, 2, 3),
              LocalDateTime.parse("2024-01-31T13:45:00.000001"),
              wkt("POINT (1 2)")),
          Collections.nCopies(FIELDS.size(), null));

  @Test
  void randomRowsSurviveARoundTrip() throws IOException {
    Random random = new Random(5);
    List<List<Object>> rows = new ArrayList<>(SAMPLE);
    for (int i = 0; i < 9000; i++) {
      List<Object> row =
          row(
              random.nextBoolean(),
              random.nextLong() >> random.nextInt(64),
              Double.longBitsToDouble(random.nextLong()),
              new BigDecimal(new BigInteger(random.nextInt(90), random), random.nextInt(25)),
              List.of("", " a\tb ", "\"", "x,\r\ny", "😀").get(random.nextInt(5)),
              LocalDate.ofEpochDay(random.nextInt(-700_000, 700_000)),
              LocalTime.ofNanoOfDay(1000 * random.nextLong(86_400_000_000L)),
              Boxing.toTimestamp(random.nextLong() >> 10),
              wkt("LINESTRING (" + random.nextInt() / 8.0 + " 0, 1 1)"));
      row.set(random.nextInt(row.size()), null);
      rows.add(row);
    }
    for (String format :
        List.of("csv", "tsv", "avro", "parquet", "orc", "jsonl", "json", "geojson")) {
      Path file =
          Files.write(
              folder.resolve("out." + format),
              bytes(ResultFormats.forFileName("OUT." + format).orElseThrow(), FIELDS, rows));
      TableDefinition table =
          List.of("avro", "parquet", "orc", "geojson").contains(format)
              ? Scan.define(file)
              : Scan.define(file, "columns", "1st DECIMAL");
      Scan scan = Scan.of(table, 300_000, null);
      if (format.equals("geojson")) {
        // Its properties have neither decimals nor times.
        assertThat(scan.rows())
            .extracting(row -> row(row.get(1), row.get(4), row.get(7), row.get(8)))
            .isEqualTo(
                rows.stream()
                    .map(row -> row(row.get(1), row.get(4), row.get(7), row.get(8)))
                    .toList());
        continue;
      }
      assertThat(scan.table().fields()).isEqualTo(FIELDS);
      assertThat(scan.rows())
          .isEqualTo(
              format.equals("parquet")
                  ? rows.stream()
                      .map(
                          row ->
                              row(
                                  row.stream()
                                      .map(
                                          value ->
                                              value instanceof BigDecimal decimal
                                                  ? decimal.setScale(24)
                                                  : value)
                                      .toArray()))
                      .toList()
                  : rows);
      assertThat(scan.table().estimatedRows()).isBetween(8000L, 10_000L);
    }
  }

  @Test
  void csvTellsNullFromTheEmptyString() throws IOException {
    List<Field> fields = List.of(new Field("s", Type.VARCHAR));
    List<List<Object>> rows = List.of(row(""), row((Object) null), row("a\"b"));
    assertThat(text("csv", fields, rows)).isEqualTo("s\n\"\"\n\n\"a\"\"b\"\n");
    assertThat(csv(text("csv", fields, rows)).rows()).isEqualTo(rows);
    assertThat(text("csv", fields, List.of())).isEqualTo("s\n");
  }

  @Test
  void avroIsReadByAvroItself() throws IOException {
    byte[] file = bytes(ResultFormats.named("avro"), FIELDS, SAMPLE);
    try (DataFileStream<GenericRecord> in =
        new DataFileStream<>(new ByteArrayInputStream(file), new GenericDatumReader<>())) {
      assertThat(in.getSchema().getFields())
          .extracting(Schema.Field::name)
          .startsWith("ok", "count___", "count____2", "_1st", "na_ve__text");
      GenericRecord first = in.next();
      assertThat(first.get("_1st")).hasToString("-1.50");
      assertThat(first.get("d")).isEqualTo(-1);
      assertThat(in.next().get("g")).isNull();
    }
  }

  @Test
  void opensTheSampleOfVersion1() throws IOException {
    Path file = folder.resolve("sample");
    try (InputStream in = getClass().getResourceAsStream("result-v1.avro")) {
      Files.copy(in, file);
    }
    assertThat(Scan.of(file).table().fields()).isEqualTo(FIELDS);
    assertThat(Scan.of(file).rows()).isEqualTo(SAMPLE);
  }

  @Test
  void tableAlignsCutsAndDisarms() throws IOException {
    List<Field> fields = List.of(new Field("s", Type.VARCHAR), new Field("n", Type.BIGINT));
    assertThat(text("table", fields, List.of(row("\u001b[2J\n", 12345L), row("日本", null))))
        .isEqualTo(
            """
        s           |     n
        ------------+------
        \\u001b[2J\\n | 12345
        日本        |  NULL
        (2 rows)
        """);
    assertThat(text("table", fields, List.of(row("x".repeat(61), 1L))))
        .contains("\n" + "x".repeat(57) + "... | 1\n");
  }

  @Test
  void tableStreams() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    BlockSink sink = ResultFormats.named("table").open(List.of(new Field("n", Type.BIGINT)), out);
    sink.accept(Block.of(List.of(Type.BIGINT), Collections.nCopies(2000, row(1L))));
    assertThat(out.toString(UTF_8)).hasLineCount(2002);
  }

  @Test
  void refusesUnknownNames() {
    assertRefused(() -> ResultFormats.named("xls"), "xls", "csv, tsv, parquet");
    assertThat(ResultFormats.forFileName("out.txt")).isEmpty();
  }

  private static String text(String format, List<Field> fields, List<List<Object>> rows)
      throws IOException {
    return new String(bytes(ResultFormats.named(format), fields, rows), UTF_8);
  }

  static byte[] bytes(ResultFormat format, List<Field> fields, List<List<Object>> rows)
      throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    BlockSink sink =
        format
            .fittedTo(BlockReader.of(List.of(Block.of(Field.types(fields), rows))))
            .open(fields, out);
    BlockReader.of(List.of(Block.of(Field.types(fields), rows))).drainTo(sink);
    sink.finish();
    return out.toByteArray();
  }
}
