package io.dovetail.formats.terminal;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.BytesColumn;
import io.dovetail.core.data.Field;
import io.dovetail.core.data.Type;
import io.dovetail.formats.ResultFormat;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** The first column's texts, each on a line, with no header. */
public record LinesFormat() implements ResultFormat {
  @Override
  public String extension() {
    return ".txt";
  }

  @Override
  public BlockSink open(List<Field> fields, OutputStream out) {
    if (fields.size() != 1 || fields.get(0).type() != Type.VARCHAR) {
      throw new UserException("the format lines takes one column of text");
    }
    OutputStream buffered = new BufferedOutputStream(out);
    return new BlockSink() {
      @Override
      public void accept(Block block) throws IOException {
        BytesColumn lines = (BytesColumn) block.column(0);
        for (int row = 0; row < block.rows(); row++) {
          buffered.write(lines.data(), lines.start(row), lines.isNull(row) ? 0 : lines.length(row));
          buffered.write('\n');
        }
      }

      @Override
      public void finish() throws IOException {
        buffered.flush();
      }
    };
  }
}
