package io.dovetail.formats.orc;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Field;
import io.dovetail.core.store.FileRange;
import io.dovetail.core.store.RangeSlice;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.PendingBlock;
import io.dovetail.formats.typed.BadValue;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.orc.RecordReader;
import org.apache.orc.storage.ql.exec.vector.ColumnVector;
import org.apache.orc.storage.ql.exec.vector.VectorizedRowBatch;
import org.jspecify.annotations.Nullable;

/** The stripes that start in a range. */
record OrcSlice(InputFile file, FileRange range, List<Integer> columns) implements RangeSlice {
  /** Few enough that a block of long values stays near its size. */
  private static final int BATCH_ROWS = 512;

  @Override
  public BlockReader open(Configuration configuration) throws IOException {
    OrcReader opened = OrcReader.open(file, configuration);
    try {
      return new Stripes(this, opened);
    } catch (IOException | RuntimeException | LinkageError | OutOfMemoryError e) {
      opened.close();
      throw OrcReader.unreadable(file, e);
    }
  }

  private static final class Stripes implements BlockReader {
    private final OrcSlice slice;
    private final OrcReader file;
    private final RecordReader rows;
    private final VectorizedRowBatch batch;
    private final List<Field> fields;
    private final List<VectorDecoder> decoders;
    private final PendingBlock block;

    Stripes(OrcSlice slice, OrcReader file) throws IOException {
      this.slice = slice;
      this.file = file;
      this.batch = file.newBatch(BATCH_ROWS);
      this.fields = slice.columns().stream().map(file.columns().fields()::get).toList();
      this.decoders = slice.columns().stream().map(file::stored).map(VectorDecoder::of).toList();
      this.block = new PendingBlock(Field.types(fields));
      this.rows = file.rows(slice.range(), slice.columns());
    }

    @Override
    public @Nullable Block next() {
      try {
        while (block.room() >= BATCH_ROWS && rows.nextBatch(batch)) {
          for (int column = 0; column < decoders.size(); column++) {
            fill(column);
          }
          block.addedRows(batch.size);
        }
        return block.take();
      } catch (IOException | RuntimeException | LinkageError | OutOfMemoryError e) {
        throw OrcReader.unreadable(slice.file(), e);
      }
    }

    @Override
    public void close() throws IOException {
      try (file) {
        rows.close();
      }
    }

    private void fill(int column) throws IOException {
      ColumnVector vector = batch.cols[slice.columns().get(column)];
      VectorDecoder decoder = decoders.get(column);
      ColumnBuilder values = block.column(column);
      for (int row = 0; row < batch.size; row++) {
        try {
          decoder.add(vector, row, values);
        } catch (BadValue bad) {
          long number = rows.getRowNumber() - batch.size + row + 1;
          throw bad.at(slice.file(), number, fields.get(column).name());
        }
      }
    }
  }
}
