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
import java.nio.ByteOrder;
import java.util.stream.IntStream;
import org.apache.parquet.CorruptDeltaByteArrays;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.column.values.RequiresPreviousReader;
import org.apache.parquet.column.values.ValuesReader;
import org.jspecify.annotations.Nullable;

/**
 * Decodes the pages of a column that is not nested straight into vectors. The library unpacks them.
 */
final class FlatChunk implements Chunk {
  private final ColumnDescriptor column;
  private final PageReader pages;
  private final Type type;
  private final String writer;
  private final @Nullable ChunkDictionary dictionary;

  private int leftInPage;
  private @Nullable Presence presence;
  private @Nullable PageValues values;
  private @Nullable ValuesReader previous;
  private int rowsRead;

  /** For each of the next rows, 1 if it has a value; null if all have. */
  private interface Presence {
    int @Nullable [] read(int rows) throws IOException;
  }

  FlatChunk(ColumnDescriptor column, PageReader pages, Type type, String writer)
      throws IOException {
    this.column = column;
    this.pages = pages;
    this.type = type;
    this.writer = writer;
    DictionaryPage page = pages.readDictionaryPage();
    this.dictionary = page == null ? null : new ChunkDictionary(page, column, type);
  }

  @Override
  public int longestEntry() {
    return dictionary == null ? 0 : dictionary.longest();
  }

  @Override
  public int rowsRead() {
    return rowsRead;
  }

  @Override
  public Column read(int rows) throws IOException {
    Column first = readInPage(rows);
    if (first.size() == rows) {
      return first;
    }
    ColumnBuilder all = new ColumnBuilder(type, rows);
    all.addAll(first);
    while (all.size() < rows) {
      all.addAll(readInPage(rows - all.size()));
    }
    return all.build();
  }

  private Column readInPage(int most) throws IOException {
    while (leftInPage <= 0) {
      openPage();
    }
    int rows = Math.min(most, leftInPage);
    int[] present = presence == null ? null : presence.read(rows);
    int count = present == null ? rows : IntStream.of(present).sum();
    ColumnBuilder good = new ColumnBuilder(type, count);
    try {
      Column read = count == 0 ? good.build() : requireNonNull(values).read(count, good);
      leftInPage -= rows;
      rowsRead += rows;
      return present == null || count == rows ? read : withNulls(read, present);
    } catch (BadValue bad) {
      for (int row = 0, seen = 0;
          (seen += present == null ? 1 : present[row]) <= good.size();
          row++) {
        rowsRead++;
      }
      throw bad;
    }
  }

  private Column withNulls(Column dense, int[] present) {
    int rows = present.length;
    if (dense instanceof BytesColumn texts && texts.coding() != null) {
      int[] codes = new int[rows];
      boolean[] nulls = new boolean[rows];
      for (int row = 0, next = 0; row < rows; next += present[row++]) {
        nulls[row] = present[row] == 0;
        codes[row] = texts.coding().codes()[Math.min(next, dense.size() - 1)];
      }
      return new BytesColumn(
          new BytesColumn.Coding(texts.coding().dictionary(), codes), rows, nulls);
    }
    ColumnBuilder spread = new ColumnBuilder(type, rows);
    for (int row = 0, next = 0; row < rows; row++) {
      if (present[row] == 0) {
        spread.addNull();
      } else {
        spread.addRow(dense, next++);
      }
    }
    return spread.build();
  }

  private void openPage() throws IOException {
    DataPage page = pages.readPage();
    if (page == null) {
      throw new EOFException("a column has fewer values than its row group has rows");
    }
    leftInPage = page.getValueCount();
    boolean optional = column.getMaxDefinitionLevel() > 0;
    if (page instanceof DataPageV2 second) {
      presence = optional ? runs(bytesOf(second.getDefinitionLevels())) : null;
      values = values(second.getDataEncoding(), bytesOf(second.getData()));
    } else {
      DataPageV1 first = (DataPageV1) page;
      ByteBuffer data = bytesOf(first.getBytes());
      presence = optional ? leadingLevels(first.getDlEncoding(), data) : null;
      values = values(first.getValueEncoding(), data.slice());
    }
  }

  /** Leaves the data at the end of the levels. */
  private Presence leadingLevels(Encoding encoding, ByteBuffer data) throws IOException {
    if (encoding == Encoding.RLE) {
      int length = data.order(ByteOrder.LITTLE_ENDIAN).getInt();
      ByteBuffer levels = data.slice(data.position(), length);
      data.position(data.position() + length);
      return runs(levels);
    }
    ValuesReader levels = encoding.getValuesReader(column, ValuesType.DEFINITION_LEVEL);
    ByteBufferInputStream in = ByteBufferInputStream.wrap(data.slice());
    levels.initFromPage(leftInPage, in);
    data.position(data.position() + (int) in.position());
    return rows -> IntStream.range(0, rows).map(row -> levels.readInteger()).toArray();
  }

  private static Presence runs(ByteBuffer levels) throws IOException {
    PackedRuns runs = new PackedRuns(levels, 1);
    return rows -> runs.skipsAll(1, rows) ? null : runs.read(rows);
  }

  private PageValues values(Encoding encoding, ByteBuffer data) throws IOException {
    if (encoding.usesDictionary()) {
      if (dictionary == null) {
        throw new IOException("a column's dictionary is missing");
      }
      return dictionary.values(encoding, data, leftInPage);
    }
    if (encoding == Encoding.PLAIN) {
      return plain(column, data, leftInPage);
    }
    ValuesReader reader = encoding.getValuesReader(column, ValuesType.VALUES);
    reader.initFromPage(leftInPage, ByteBufferInputStream.wrap(data));
    // Some old writers let a page's first prefix refer to the page before.
    if (reader instanceof RequiresPreviousReader prefixed
        && previous != null
        && CorruptDeltaByteArrays.requiresSequentialReads(writer, encoding)) {
      prefixed.setPreviousReader(previous);
    }
    previous = reader instanceof RequiresPreviousReader ? reader : null;
    return PageValues.of(reader, column.getPrimitiveType());
  }

  static PageValues plain(ColumnDescriptor column, ByteBuffer data, int count) throws IOException {
    if (PlainValues.decodes(column.getPrimitiveType())) {
      return new PlainValues(data, column.getPrimitiveType());
    }
    ValuesReader reader = Encoding.PLAIN.getValuesReader(column, ValuesType.VALUES);
    reader.initFromPage(count, ByteBufferInputStream.wrap(data));
    return PageValues.of(reader, column.getPrimitiveType());
  }

  /** In an array, and without a copy if they are in one already. */
  static ByteBuffer bytesOf(BytesInput bytes) throws IOException {
    int size = Math.toIntExact(bytes.size());
    ByteBuffer whole =
        size == 0 ? ByteBuffer.allocate(0) : bytes.toInputStream().slice(size).slice();
    return whole.hasArray() ? whole : ByteBuffer.allocate(size).put(whole).flip();
  }
}
