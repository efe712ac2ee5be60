package io.dovetail.formats.parquet;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.data.BytesColumn;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Type;
import io.dovetail.formats.typed.BadValue;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.values.ValuesReader;
import org.jspecify.annotations.Nullable;

/** The dictionary of a column chunk. Each entry is converted once, and short ones stay coded. */
final class ChunkDictionary {
  private static final int MAX_CODED_BYTES = 128 << 10;

  private final ColumnDescriptor column;
  private final DictionaryPage page;

  /** Null if the entries have to be converted row by row, as a bad one is reported with its row. */
  private final @Nullable Column entries;

  private int longest;

  ChunkDictionary(DictionaryPage read, ColumnDescriptor column, Type type) throws IOException {
    this.column = column;
    this.page = read.copy();
    this.entries = decode(type);
    if (entries instanceof BytesColumn values) {
      for (int entry = 0; entry < values.size(); entry++) {
        longest = Math.max(longest, values.length(entry));
      }
    }
  }

  /** The most bytes that a value takes. */
  int longest() {
    return longest;
  }

  PageValues values(Encoding encoding, ByteBuffer data, int count) throws IOException {
    if (entries == null) {
      ValuesReader reader =
          encoding.getDictionaryBasedValuesReader(
              column, ValuesType.VALUES, page.getEncoding().initDictionary(column, page));
      reader.initFromPage(count, ByteBufferInputStream.wrap(data));
      return PageValues.of(reader, column.getPrimitiveType());
    }
    PackedRuns runs = new PackedRuns(data, data.hasRemaining() ? data.get() : 0);
    return (wanted, unused) -> lookUp(requireNonNull(entries), runs.read(wanted));
  }

  private static Column lookUp(Column entries, int[] codes) throws IOException {
    int outside = 0;
    for (int code : codes) {
      outside |= code | (entries.size() - 1 - code);
    }
    if (outside < 0) {
      throw new IOException("a value is not in its dictionary");
    }
    return entries instanceof BytesColumn values
            && !values.type().isSpatial()
            && values.bytes() <= MAX_CODED_BYTES
        ? new BytesColumn(new BytesColumn.Coding(values, codes), codes.length, null)
        : entries.gather(codes, 0, codes.length);
  }

  private @Nullable Column decode(Type type) throws IOException {
    ByteBuffer data = FlatChunk.bytesOf(page.getBytes());
    int count = page.getDictionarySize();
    if (count < 0 || count > data.remaining()) {
      throw new EOFException("a dictionary is longer than its page");
    }
    try {
      return FlatChunk.plain(column, data, count).read(count, new ColumnBuilder(type, count));
    } catch (BadValue reportedWithItsRow) {
      return null;
    }
  }
}
