package io.dovetail.formats.nested;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.store.FileRange;
import io.dovetail.core.store.RangeSlice;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.text.Conventions;
import io.dovetail.formats.text.TextColumn;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * The records of a file, or of a range of its lines.
 *
 * @param places those of the columns to read
 * @param width how many of the columns are given; the others are only checked
 * @param knownMembers all of the table's, if a further one would change the query's answer
 */
record NestedSlice(
    Documents documents,
    Conventions conventions,
    InputFile file,
    FileRange range,
    List<Place> places,
    List<TextColumn> columns,
    int width,
    @Nullable Set<String> knownMembers)
    implements RangeSlice {

  @Override
  public BlockReader open(Configuration configuration) throws IOException {
    return peek(Block.TARGET_ROWS, configuration);
  }

  @Override
  public BlockReader peek(int rows, Configuration configuration) throws IOException {
    return PlainLinesReader.suits(this)
        ? new PlainLinesReader(this, rows, configuration)
        : new NestedReader(this, rows, null, configuration);
  }

  InputStream text(Configuration configuration) throws IOException {
    return Documents.text(file, range, configuration);
  }
}
