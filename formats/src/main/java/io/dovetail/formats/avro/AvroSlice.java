package io.dovetail.formats.avro;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.Field;
import io.dovetail.core.store.FileRange;
import io.dovetail.core.store.RangeSlice;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.PendingBlock;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** The records of the blocks whose sync marker starts within a range. */
record AvroSlice(InputFile file, FileRange range, List<Integer> columns) implements RangeSlice {

  @Override
  public BlockReader open(Configuration configuration) throws IOException {
    Container container = Container.open(file, configuration);
    try {
      container.select(range.start(), columns);
    } catch (IOException | RuntimeException e) {
      container.close();
      throw e;
    }
    List<Field> fields = container.columns().fields();
    PendingBlock block =
        new PendingBlock(columns.stream().map(column -> fields.get(column).type()).toList());
    return new BlockReader() {
      @Override
      public @Nullable Block next() {
        container.fill(block, range.end());
        return block.take();
      }

      @Override
      public void close() throws IOException {
        container.close();
      }
    };
  }
}
