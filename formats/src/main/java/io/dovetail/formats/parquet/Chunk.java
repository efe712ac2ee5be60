package io.dovetail.formats.parquet;

import io.dovetail.core.data.Column;
import java.io.IOException;

/** One column of a row group, read in order. */
interface Chunk {
  Column read(int rows) throws IOException;

  /** Also after a {@link BadValue}: then it is the number of rows before that one. */
  int rowsRead();

  /** The most bytes that a row takes though the chunk's size does not show them. */
  int longestEntry();
}
