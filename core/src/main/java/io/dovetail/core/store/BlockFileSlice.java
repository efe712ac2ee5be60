package io.dovetail.core.store;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockCodec;
import io.dovetail.core.data.BlockReader;
import io.dovetail.schemas.StoredBlock;
import io.dovetail.schemas.StoredFormat;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** The blocks of a container whose Avro sync marker starts within a range. */
record BlockFileSlice(FileRange range) implements RangeSlice {

  @Override
  public BlockReader open(Configuration configuration) throws IOException {
    DataFileReader<StoredBlock> reader =
        new DataFileReader<>(
            new SeekableFile(range.path(), range.fileLength(), configuration),
            new GenericDatumReader<>(StoredBlock.getClassSchema()));
    if (!StoredFormat.BLOCKS.opens(reader.getMetaString(StoredFormat.BLOCKS.metadataKey()))) {
      reader.close();
      throw new UserException(
          range.file() + " was not written by this or an earlier Dovetail; use a newer release");
    }
    reader.sync(range.start());
    return new BlockReader() {
      private final BlockCodec codec = new BlockCodec();
      private final StoredBlock reused = new StoredBlock();

      @Override
      public @Nullable Block next() throws IOException {
        if (!reader.hasNext() || reader.pastSync(range.end())) {
          return null;
        }
        ByteBuffer payload = reader.next(reused).getPayload();
        return codec.decode(
            payload.array(), payload.arrayOffset() + payload.position(), payload.remaining());
      }

      @Override
      public void close() throws IOException {
        reader.close();
      }
    };
  }
}
