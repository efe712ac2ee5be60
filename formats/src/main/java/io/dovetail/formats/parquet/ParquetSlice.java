package io.dovetail.formats.parquet;

import io.dovetail.core.data.BlockReader;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.store.FileRange;
import io.dovetail.core.store.RangeSlice;
import io.dovetail.formats.files.InputFile;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;

/**
 * The row groups whose middles lie in a range.
 *
 * @param conditions over the columns; a row group in which no row can pass one is not read
 */
record ParquetSlice(InputFile file, FileRange range, List<Integer> columns, List<Expr> conditions)
    implements RangeSlice {

  @Override
  public BlockReader open(Configuration configuration) throws IOException {
    // A damaged row group that claims to lie outside the file is to be reported, not passed over.
    long start = range.start() == 0 ? Long.MIN_VALUE : range.start();
    long end = range.end() == file.length() ? Long.MAX_VALUE : range.end();
    ParquetFile opened = ParquetFile.open(file, start, end, configuration);
    try {
      return new RowGroups(this, opened);
    } catch (RuntimeException e) {
      opened.close();
      throw ParquetFile.unreadable(file, e);
    }
  }
}
