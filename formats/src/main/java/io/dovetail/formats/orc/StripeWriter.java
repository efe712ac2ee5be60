package io.dovetail.formats.orc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.BytesColumn;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.DoubleColumn;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.data.Nanos;
import io.dovetail.core.data.ValueText;
import io.dovetail.formats.typed.StoredTimes;
import io.dovetail.schemas.StoredFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.orc.CompressionKind;
import org.apache.orc.OrcFile;
import org.apache.orc.TypeDescription;
import org.apache.orc.Writer;
import org.apache.orc.impl.MemoryManagerImpl;
import org.apache.orc.impl.PhysicalFsWriter;
import org.apache.orc.impl.WriterImpl;
import org.apache.orc.impl.writer.WriterEncryptionVariant;
import org.apache.orc.storage.common.type.HiveDecimal;
import org.apache.orc.storage.ql.exec.vector.BytesColumnVector;
import org.apache.orc.storage.ql.exec.vector.ColumnVector;
import org.apache.orc.storage.ql.exec.vector.DateColumnVector;
import org.apache.orc.storage.ql.exec.vector.DecimalColumnVector;
import org.apache.orc.storage.ql.exec.vector.DoubleColumnVector;
import org.apache.orc.storage.ql.exec.vector.LongColumnVector;
import org.apache.orc.storage.ql.exec.vector.TimestampColumnVector;
import org.apache.orc.storage.ql.exec.vector.VectorizedRowBatch;

/** Encodes rows straight from their columns, with zlib, which every reader has. */
final class StripeWriter implements BlockSink {
  private static final long STRIPE_BYTES = 16 << 20;
  private static final int MICROS_PER_SECOND = 1_000_000;

  private final OutputStream out;
  private final Writer writer;
  private final VectorizedRowBatch batch;

  StripeWriter(TypeDescription schema, OutputStream out) throws IOException {
    OrcFile.WriterOptions options =
        OrcFile.writerOptions(OrcLibrary.settings())
            .setSchema(schema)
            .compress(CompressionKind.ZLIB)
            .stripeSize(STRIPE_BYTES)
            .blockPadding(false)
            .useUTCTimestamp(true)
            .setProlepticGregorian(true)
            .memory(new MemoryManagerImpl(Runtime.getRuntime().maxMemory() / 2));
    FSDataOutputStream stream = new FSDataOutputStream(CloseShieldOutputStream.wrap(out), null);
    options.physicalWriter(new PhysicalFsWriter(stream, options, new WriterEncryptionVariant[0]));
    // Given its stream, the library needs no file system, and the path only for its messages.
    this.writer = new WriterImpl(null, new Path("result"), options);
    this.batch = schema.createRowBatch();
    this.out = out;
    writer.addUserMetadata(
        StoredFormat.RESULT.metadataKey(),
        UTF_8.encode(String.valueOf(StoredFormat.RESULT.version())));
  }

  @Override
  public void accept(Block block) throws IOException {
    for (int from = 0; from < block.rows(); from += batch.getMaxSize()) {
      batch.reset();
      batch.size = Math.min(batch.getMaxSize(), block.rows() - from);
      for (int i = 0; i < batch.numCols; i++) {
        fill(batch.cols[i], block.column(i), from);
      }
      writer.addRowBatch(batch);
    }
  }

  @Override
  public void finish() throws IOException {
    writer.close();
    out.flush();
  }

  private void fill(ColumnVector vector, Column column, int from) {
    if (vector instanceof DateColumnVector dates) {
      dates.setUsingProlepticCalendar(true);
    } else if (vector instanceof TimestampColumnVector timestamps) {
      timestamps.setUsingProlepticCalendar(true).setIsUTC(true);
    }
    for (int place = 0; place < batch.size; place++) {
      if (column.isNull(from + place)) {
        vector.noNulls = false;
        vector.isNull[place] = true;
      } else {
        set(vector, place, column, from + place);
      }
    }
  }

  private static void set(ColumnVector vector, int place, Column column, int row) {
    switch (column.type()) {
      case BOOLEAN, BIGINT, TIME ->
          ((LongColumnVector) vector).vector[place] = ((LongColumn) column).values()[row];
      case DATE ->
          ((LongColumnVector) vector).vector[place] =
              StoredTimes.days(((LongColumn) column).values()[row]);
      case TIMESTAMP ->
          setTimestamp(
              (TimestampColumnVector) vector, place, ((LongColumn) column).values()[row], 0);
      case TIMESTAMP_NS -> {
        long stored = ((LongColumn) column).values()[row];
        setTimestamp(
            (TimestampColumnVector) vector, place, Nanos.micros(stored), Nanos.rest(stored));
      }
      case INTERVAL, INTERVAL_NS -> {
        byte[] text = ValueText.of(requireNonNull(column.get(row))).getBytes(UTF_8);
        ((BytesColumnVector) vector).setRef(place, text, 0, text.length);
      }
      case DOUBLE ->
          ((DoubleColumnVector) vector).vector[place] = ((DoubleColumn) column).values()[row];
      case DECIMAL -> {
        BigDecimal value = (BigDecimal) requireNonNull(column.get(row));
        if (vector instanceof DecimalColumnVector decimals) {
          decimals.vector[place].set(HiveDecimal.create(value));
        } else {
          byte[] text = value.toPlainString().getBytes(UTF_8);
          ((BytesColumnVector) vector).setRef(place, text, 0, text.length);
        }
      }
      case VARCHAR, GEOMETRY, GEOGRAPHY, TOKENS -> {
        BytesColumn bytes = (BytesColumn) column;
        ((BytesColumnVector) vector)
            .setRef(place, bytes.data(), bytes.start(row), bytes.length(row));
      }
    }
  }

  /**
   * ORC rounds seconds towards zero, so in the last second before 1970 only the fraction can carry
   * the sign.
   */
  private static void setTimestamp(
      TimestampColumnVector vector, int place, long micros, int nanos) {
    boolean justBefore = micros < 0 && micros + Integer.signum(nanos) > -MICROS_PER_SECOND;
    vector.time[place] = justBefore ? 0 : Math.floorDiv(micros, 1000);
    vector.nanos[place] =
        (justBefore ? (int) micros : Math.floorMod(micros, MICROS_PER_SECOND)) * 1000 + nanos;
  }
}
