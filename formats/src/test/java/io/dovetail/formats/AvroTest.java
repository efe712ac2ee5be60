package io.dovetail.formats;

import static io.dovetail.formats.Scan.row;
import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.core.data.Field;
import io.dovetail.core.data.Type;
import io.dovetail.formats.registry.ResultFormats;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.junit.jupiter.api.Test;

class AvroTest extends FileTest {
  private static final Schema SCHEMA =
      new Schema.Parser()
          .parse(
              """
      {"type":"record","name":"R","fields":[
        {"name":"n","type":["int","null"]},
        {"name":"f","type":"float"},
        {"name":"e","type":{"type":"enum","name":"E","symbols":["A","B"]}},
        {"name":"t","type":{"type":"int","logicalType":"time-millis"}},
        {"name":"ts","type":{"type":"long","logicalType":"timestamp-millis"}},
        {"name":"d","type":{"type":"bytes","logicalType":"decimal","precision":5,"scale":2}},
        {"name":"list","type":{"type":"array","items":"long"}},
        {"name":"mix","type":["null","long","string"]},
        {"name":"raw","type":"bytes"}]}""");

  @Test
  void readsWhatAvroWritesAtEverySliceSize() throws IOException {
    for (String codec : List.of("null", "deflate", "snappy", "bzip2", "xz")) {
      Path file = container(codec, "1");
      Scan whole = Scan.of(file);
      assertThat(whole.rows()).hasSize(30);
      assertThat(whole.lastRow())
          .isEqualTo(
              row(
                  29L,
                  0.5,
                  "B",
                  LocalTime.of(0, 0, 1),
                  LocalDateTime.parse("1969-12-31T23:59:59.999"),
                  new BigDecimal("-0.01"),
                  "[1, 2]",
                  "29",
                  "ff"));
      for (int size = 13; size < Files.size(file); size += codec.equals("null") ? 7 : 400) {
        assertThat(Scan.of(Scan.define(file), size, null).rows()).isEqualTo(whole.rows());
      }
      assertThat(Scan.of(Scan.define(file), 500, List.of(7, 0)).lastRow())
          .isEqualTo(row("29", 29L));
    }
  }

  @Test
  void refusesAFileCutInsideABlock() throws IOException {
    byte[] whole = Files.readAllBytes(container("null", "1"));
    for (int length :
        new int[] {0, 3, 100, whole.length - 30, whole.length - 16, whole.length - 1}) {
      Path cut = Files.write(folder.resolve("cut.avro"), Arrays.copyOf(whole, length));
      assertRefused(() -> Scan.of(cut), "cut.avro", "truncated");
    }
  }

  @Test
  void refusesAFileThatLostBytesInTheMiddle() throws IOException {
    byte[] whole = Files.readAllBytes(container("null", "1"));
    for (int at = whole.length - 150; at < whole.length - 40; at += 3) {
      byte[] damaged = Arrays.copyOf(whole, whole.length - 5);
      System.arraycopy(whole, at + 5, damaged, at, damaged.length - at);
      Path file = Files.write(folder.resolve("damaged.avro"), damaged);
      assertRefused(() -> Scan.of(file), "damaged.avro");
      assertRefused(() -> Scan.of(Scan.define(file), 90, null), "damaged.avro");
    }
  }

  @Test
  void refusesALaterVersionAndFilesThatDisagree() throws IOException {
    assertRefused(() -> Scan.of(container("null", "99")), "later Dovetail");
    container("null", "1");
    try (OutputStream out = Files.newOutputStream(folder.resolve("u.avro"))) {
      ResultFormats.named("avro").open(List.of(new Field("n", Type.DATE)), out).finish();
    }
    assertRefused(() -> Scan.of(folder), "u.avro (n DATE)", "t.avro");
  }

  @Test
  void showsLogicalTypesInsideNestedValues() throws IOException {
    Schema schema =
        new Schema.Parser()
            .parse(
                """
        {"type":"record","name":"Bill","fields":[
          {"name":"days","type":{"type":"array","items":["null",{"type":"int","logicalType":"date"}]}},
          {"name":"sums","type":{"type":"map","values":{"type":"bytes","logicalType":"decimal","precision":5,"scale":2}}},
          {"name":"id","type":{"type":"fixed","name":"U","size":16,"logicalType":"uuid"}},
          {"name":"next","type":["null","Bill"]}]}""");
    GenericRecord outer = new GenericData.Record(schema);
    GenericRecord inner = new GenericData.Record(schema);
    for (GenericRecord bill : List.of(outer, inner)) {
      bill.put("days", Arrays.asList(1, null));
      bill.put("sums", Map.of("net", ByteBuffer.wrap(new byte[] {50})));
      bill.put("id", new GenericData.Fixed(schema.getField("id").schema()));
    }
    outer.put("next", inner);
    String days = "[\"1970-01-02\", null]";
    String sums = "{\"net\": 0.50}";
    String id = new UUID(0, 0).toString();
    assertThat(Scan.of(store(schema, List.of(outer))).rows())
        .containsExactly(
            row(
                days,
                sums,
                id,
                "{\"days\": %s, \"sums\": %s, \"id\": \"%s\", \"next\": null}"
                    .formatted(days, sums, id)));
  }

  @Test
  void namesTheRowOfABadValueInAnySlice() throws IOException {
    Schema schema =
        Schema.createRecord(
            "R", null, null, false, List.of(new Schema.Field("t", SCHEMA.getField("t").schema())));
    List<GenericRecord> records = new ArrayList<>();
    for (int i = 1; i <= 500; i++) {
      records.add(new GenericData.Record(schema));
      records.get(i - 1).put(0, i == 400 ? -5 : i);
    }
    Path file = store(schema, records);
    assertRefused(
        () -> Scan.of(Scan.define(file), 300, null),
        "t.avro, row 400, column t",
        "-5 milliseconds");
  }

  private Path store(Schema schema, List<GenericRecord> records) throws IOException {
    Path file = folder.resolve("t.avro");
    try (DataFileWriter<GenericRecord> writer = new DataFileWriter<>(new GenericDatumWriter<>())) {
      writer.setSyncInterval(64).create(schema, file.toFile());
      for (GenericRecord record : records) {
        writer.append(record);
      }
    }
    return file;
  }

  private Path container(String codec, String version) throws IOException {
    Path file = folder.resolve("t.avro");
    try (DataFileWriter<GenericRecord> writer = new DataFileWriter<>(new GenericDatumWriter<>())) {
      writer
          .setCodec(CodecFactory.fromString(codec))
          .setSyncInterval(64)
          .setMeta("dovetail.result.version", version)
          .create(SCHEMA, file.toFile());
      for (int i = 0; i < 30; i++) {
        Object symbol = new GenericData.EnumSymbol(SCHEMA.getField("e").schema(), "B");
        ByteBuffer minusOne = ByteBuffer.wrap(new byte[] {-1});
        Object[] values = {
          i % 2 == 0 ? null : i,
          0.5f,
          symbol,
          1000,
          -1L,
          minusOne,
          List.of(1L, 2L),
          i % 2 == 0 ? "s" : (Object) (long) i,
          minusOne
        };
        GenericRecord record = new GenericData.Record(SCHEMA);
        IntStream.range(0, values.length).forEach(field -> record.put(field, values[field]));
        writer.append(record);
      }
    }
    return file;
  }
}
