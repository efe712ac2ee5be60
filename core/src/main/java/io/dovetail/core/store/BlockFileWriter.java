package io.dovetail.core.store;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockCodec;
import io.dovetail.schemas.StoredBlock;
import io.dovetail.schemas.StoredFormat;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;

/** Writes blocks to an Avro container of {@link StoredBlock} records. */
final class BlockFileWriter implements Closeable {
  private final BlockCodec codec = new BlockCodec();
  private final StoredBlock stored = new StoredBlock();
  private final DataFileWriter<GenericRecord> writer =
      new DataFileWriter<>(new GenericDatumWriter<>());

  BlockFileWriter(OutputStream out) throws IOException {
    writer.setMeta(StoredFormat.BLOCKS.metadataKey(), StoredFormat.BLOCKS.version());
    writer.create(StoredBlock.getClassSchema(), out);
  }

  void write(Block block) throws IOException {
    stored.setPayload(codec.encode(block));
    writer.append(stored);
  }

  void flush() throws IOException {
    writer.flush();
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }
}
