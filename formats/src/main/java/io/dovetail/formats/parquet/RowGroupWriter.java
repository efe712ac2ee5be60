package io.dovetail.formats.parquet;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.BytesColumn;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.DoubleColumn;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.data.ValueText;
import io.dovetail.formats.typed.StoredTimes;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.conf.HadoopParquetConfiguration;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;

/** Encodes rows straight from their columns, with Snappy. */
final class RowGroupWriter implements BlockSink {
  private static final long GROUP_BYTES = 16 << 20;
  private static final int GROUP_ROWS = 1 << 20;
  private static final ParquetProperties PROPERTIES =
      ParquetProperties.builder()
          .withSizeStatisticsEnabled(false)
          .withDictionaryPageSize(1 << 17)
          .withStatisticsTruncateLength(256)
          .build();

  private final MessageType schema;
  private final List<ColumnDescriptor> columns;
  private final Metadata metadata;
  private final GeometryTypes geometryTypes = new GeometryTypes();
  private final ParquetFileWriter file;
  private final CodecFactory codecs =
      new CodecFactory(new HadoopParquetConfiguration(false), PROPERTIES.getPageSizeThreshold());
  private ColumnChunkPageWriteStore pages;
  private ColumnWriteStore store;
  private long rows;

  /** The footer's entries, which are known once all rows have been seen. */
  interface Metadata {
    Map<String, String> of(GeometryTypes types) throws IOException;
  }

  RowGroupWriter(MessageType schema, Metadata metadata, OutputStream out) throws IOException {
    this.schema = schema;
    this.columns = schema.getColumns();
    this.metadata = metadata;
    this.file = start(schema, out);
    beginGroup();
  }

  static ParquetFileWriter start(MessageType schema, OutputStream out) throws IOException {
    ParquetFileWriter writer =
        new ParquetFileWriter(
            new StreamFile(out),
            schema,
            ParquetFileWriter.Mode.CREATE,
            GROUP_BYTES,
            0,
            null,
            PROPERTIES);
    writer.start();
    return writer;
  }

  @Override
  public void accept(Block block) throws IOException {
    ColumnWriter[] writers =
        columns.stream().map(store::getColumnWriter).toArray(ColumnWriter[]::new);
    Column[] values = block.columns().toArray(Column[]::new);
    for (int row = 0; row < block.rows(); row++) {
      for (int i = 0; i < writers.length; i++) {
        if (values[i].isNull(row)) {
          writers[i].writeNull(0, 0);
        } else {
          write(values[i], row, i, writers[i]);
        }
      }
      store.endRecord();
    }
    for (int i = 0; i < values.length; i++) {
      if (values[i].type().isSpatial()) {
        geometryTypes.add(schema.getFieldName(i), (BytesColumn) values[i]);
      }
    }
    rows += block.rows();
    if (rows >= GROUP_ROWS || store.getBufferedSize() >= GROUP_BYTES) {
      endGroup();
      beginGroup();
    }
  }

  @Override
  public void finish() throws IOException {
    if (rows > 0) {
      endGroup();
    }
    file.end(metadata.of(geometryTypes));
    codecs.release();
  }

  @Override
  public boolean keepsColumns() {
    return false;
  }

  private void write(Column column, int row, int index, ColumnWriter out) {
    switch (column.type()) {
      case BOOLEAN -> out.write(((LongColumn) column).values()[row] != 0, 0, 1);
      case DATE -> out.write(StoredTimes.days(((LongColumn) column).values()[row]), 0, 1);
      case INTERVAL, INTERVAL_NS ->
          out.write(Binary.fromString(ValueText.of(requireNonNull(column.get(row)))), 0, 1);
      case BIGINT, TIME, TIMESTAMP, TIMESTAMP_NS ->
          out.write(((LongColumn) column).values()[row], 0, 1);
      case DOUBLE -> out.write(((DoubleColumn) column).values()[row], 0, 1);
      case DECIMAL -> {
        int scale =
            ((LogicalTypeAnnotation.DecimalLogicalTypeAnnotation)
                    columns.get(index).getPrimitiveType().getLogicalTypeAnnotation())
                .getScale();
        out.write(
            Binary.fromConstantByteArray(
                ((BigDecimal) requireNonNull(column.get(row)))
                    .setScale(scale)
                    .unscaledValue()
                    .toByteArray()),
            0,
            1);
      }
      case VARCHAR, GEOMETRY, GEOGRAPHY, TOKENS -> {
        BytesColumn bytes = (BytesColumn) column;
        out.write(
            Binary.fromReusedByteArray(bytes.data(), bytes.start(row), bytes.length(row)), 0, 1);
      }
    }
  }

  private void beginGroup() {
    pages =
        new ColumnChunkPageWriteStore(
            (org.apache.parquet.compression.CompressionCodecFactory.BytesInputCompressor)
                codecs.getCompressor(CompressionCodecName.SNAPPY),
            schema,
            new HeapByteBufferAllocator(),
            PROPERTIES.getColumnIndexTruncateLength(),
            true);
    store = PROPERTIES.newColumnWriteStore(schema, pages, pages);
    rows = 0;
  }

  private void endGroup() throws IOException {
    file.startBlock(rows);
    store.flush();
    pages.flushToFileWriter(file);
    file.endBlock();
    store.close();
    pages.close();
  }
}
