package io.dovetail.formats;

import static io.dovetail.formats.Scan.row;
import static org.assertj.core.api.Assertions.assertThat;

import io.airlift.compress.lz4.Lz4Compressor;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.Field;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Comparison;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.expr.Selection;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.function.UnaryOperator;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What other writers than DuckDB and Dovetail store. */
class ParquetLayoutsTest extends FileTest {
  @Test
  void readsHalfPrecisionAndSkipsNoRowGroupThatMatches() throws IOException {
    int[] bits = {0x3c00, 0xc000, 0x0001, 0x7bff, 0xfc00, 0x7e00, 0x8000, 0x3800};
    Path file =
        parquet(
            "required fixed_len_byte_array(2) x (FLOAT16); required int32 u (INTEGER(32, false));",
            bits.length,
            (row, i) ->
                row.append(
                        "x",
                        Binary.fromConstantByteArray(
                            new byte[] {(byte) bits[i], (byte) (bits[i] >> 8)}))
                    .append("u", i << 29),
            ParquetLayoutsTest::inGroupsOfTwo);
    Scan scan = Scan.of(file);
    assertThat(scan.rows())
        .extracting(row -> row.get(0))
        .containsExactly(
            1.0, -2.0, 0x1p-24, 65504.0, Double.NEGATIVE_INFINITY, Double.NaN, -0.0, 0.5);
    List<Type> types = Field.types(scan.table().fields());
    for (List<Object> row : scan.rows()) {
      for (Comparison comparison : Comparison.values()) {
        for (int column = 0; column < types.size(); column++) {
          Type type = types.get(column);
          List<Expr> test =
              List.of(
                  comparison.of(new ColumnRef(column, type), new Literal(type, row.get(column))));
          Block read = Block.of(types, Scan.rows(scan.table().scan(List.of(0, 1), test)));
          assertThat(Selection.passing(test, read))
              .hasSameSizeAs(Selection.passing(test, Block.of(types, scan.rows())));
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void readsLz4WithAndWithoutHadoopsFrames(boolean framed) throws IOException {
    Path file =
        parquet(
            "required int64 k;",
            500,
            (row, i) -> row.append("k", (long) i),
            writer ->
                writer
                    .withCompressionCodec(CompressionCodecName.LZ4)
                    .withCodecFactory(new Lz4(framed)));
    assertThat(Scan.of(file).rows()).hasSize(500).endsWith(row(499L));
  }

  @Test
  void readsOldListsMapsWithoutValuesAndTheNullType() throws IOException {
    Path file =
        parquet(
            """
            required group lists (LIST) { repeated group array (LIST) { repeated int32 array; } }
            required group keys (MAP) { repeated group key_value { required int32 key (DATE); } }
            repeated int32 bare; optional int32 nothing (UNKNOWN);""",
            1,
            (row, i) -> {
              row.addGroup("lists").addGroup(0).append("array", 1).append("array", 2);
              row.addGroup("keys").addGroup(0).append("key", 1);
            },
            writer -> writer);
    Scan scan = Scan.of(file);
    assertThat(scan.rows()).containsExactly(row("[[1,2]]", "{\"1970-01-02\":null}", "[]", null));
    assertThat(scan.table().untyped()).containsExactly(3);
  }

  private static ExampleParquetWriter.Builder inGroupsOfTwo(ExampleParquetWriter.Builder writer) {
    return writer.withRowGroupRowCountLimit(2);
  }

  private Path parquet(
      String fields,
      int rows,
      ObjIntConsumer<Group> filler,
      UnaryOperator<ExampleParquetWriter.Builder> options)
      throws IOException {
    Path file = folder.resolve("t.parquet");
    MessageType schema = MessageTypeParser.parseMessageType("message m {" + fields + "}");
    try (ParquetWriter<Group> writer =
        options
            .apply(ExampleParquetWriter.builder(new LocalOutputFile(file)).withType(schema))
            .build()) {
      for (int i = 0; i < rows; i++) {
        Group row = new SimpleGroup(schema);
        filler.accept(row, i);
        writer.write(row);
      }
    }
    return file;
  }

  private record Lz4(boolean framed)
      implements CompressionCodecFactory, CompressionCodecFactory.BytesInputCompressor {
    @Override
    public BytesInput compress(BytesInput page) throws IOException {
      byte[] bytes = page.toInputStream().readAllBytes();
      return BytesInput.from(
          framed
              ? PackedTextTest.hadoopBlock(new Lz4Compressor(), bytes)
              : PackedTextTest.chunk(new Lz4Compressor(), bytes));
    }

    @Override
    public CompressionCodecName getCodecName() {
      return CompressionCodecName.LZ4;
    }

    @Override
    public BytesInputCompressor getCompressor(CompressionCodecName codec) {
      return this;
    }

    @Override
    public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
      throw new UnsupportedOperationException();
    }

    @Override
    public void release() {}
  }
}
