package io.dovetail.formats.avro;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.BytesColumn;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.DoubleColumn;
import io.dovetail.core.data.Field;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.data.ValueText;
import io.dovetail.formats.typed.StoredTimes;
import io.dovetail.schemas.StoredFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.Encoder;

/** Encodes rows straight from their columns. */
final class AvroWriter implements BlockSink {
  private final DataFileWriter<Row> container = new DataFileWriter<>(new RowWriter());

  private record Row(List<Column> columns, int index) {}

  AvroWriter(List<Field> fields, OutputStream out) throws IOException {
    container.setMeta(
        StoredFormat.RESULT.metadataKey(), String.valueOf(StoredFormat.RESULT.version()));
    container.create(RowSchema.of(fields), out);
  }

  @Override
  public void accept(Block block) throws IOException {
    try {
      for (int row = 0; row < block.rows(); row++) {
        container.append(new Row(block.columns(), row));
      }
    } catch (DataFileWriter.AppendWriteException e) {
      throw e.getCause() instanceof UserException refusal ? refusal : e;
    }
  }

  @Override
  public void finish() throws IOException {
    container.flush();
  }

  private static final class RowWriter implements DatumWriter<Row> {
    @Override
    public void setSchema(Schema schema) {
      // The columns' types say the same.
    }

    @Override
    public void write(Row row, Encoder out) throws IOException {
      for (Column column : row.columns()) {
        boolean isNull = column.isNull(row.index());
        out.writeIndex(isNull ? 0 : 1);
        if (!isNull) {
          write(column, row.index(), out);
        }
      }
    }

    private static void write(Column column, int row, Encoder out) throws IOException {
      switch (column.type()) {
        case BOOLEAN -> out.writeBoolean(((LongColumn) column).values()[row] != 0);
        case DATE -> out.writeInt(StoredTimes.days(((LongColumn) column).values()[row]));
        case BIGINT, TIME, TIMESTAMP, TIMESTAMP_NS ->
            out.writeLong(((LongColumn) column).values()[row]);
        case DOUBLE -> out.writeDouble(((DoubleColumn) column).values()[row]);
        case DECIMAL, INTERVAL, INTERVAL_NS ->
            out.writeString(ValueText.of(requireNonNull(column.get(row))));
        case VARCHAR, GEOMETRY, GEOGRAPHY, TOKENS -> {
          // A string is encoded as its UTF-8 bytes are.
          BytesColumn bytes = (BytesColumn) column;
          out.writeBytes(bytes.data(), bytes.start(row), bytes.length(row));
        }
      }
    }
  }
}
