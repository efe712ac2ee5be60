package io.dovetail.formats.nested;

import com.fasterxml.jackson.core.JsonParser;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.RadixOrder;
import io.dovetail.core.data.Type;
import io.dovetail.formats.files.PendingBlock;
import io.dovetail.formats.text.TextColumn;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON Lines straight from their bytes, for as long as each is a plain record whose values
 * fit their columns. From the first that is not, a {@link NestedReader} reads on, and so it alone
 * finds faults and widens types.
 */
final class PlainLinesReader implements BlockReader {
  private static final int BUFFER_BYTES = 1 << 18;

  private final NestedSlice slice;
  private final int blockRows;
  private final Configuration configuration;
  private final InputStream in;
  private final byte[] buffer = new byte[BUFFER_BYTES];
  private final LineScanner scanner;
  private final Member[] members;
  private final ScalarParser[] parsers;
  private final boolean[] awaitsValue;
  private final PendingBlock block;
  private int position;
  private int endOfLines;
  private int filled;
  private long lines;
  private @Nullable NestedReader rest;

  PlainLinesReader(NestedSlice slice, int blockRows, Configuration configuration)
      throws IOException {
    this.slice = slice;
    this.blockRows = blockRows;
    this.configuration = configuration;
    this.members = new Member[slice.width()];
    this.parsers = new ScalarParser[members.length];
    this.awaitsValue = new boolean[members.length];
    Member record = new Member("");
    for (int i = 0; i < members.length; i++) {
      members[i] = record;
      for (String name : slice.places().get(i).members()) {
        members[i] = members[i].inner(name);
      }
      members[i].isColumn = true;
      parsers[i] = new ScalarParser(slice.columns().get(i), slice.conventions());
      awaitsValue[i] = slice.columns().get(i).awaitsValue();
    }
    Optional.ofNullable(slice.knownMembers()).ifPresent(names -> names.forEach(record::inner));
    this.scanner = new LineScanner(buffer, record, slice.knownMembers() != null);
    this.block =
        new PendingBlock(slice.columns().stream().map(TextColumn::type).toList(), blockRows);
    this.in = slice.text(configuration);
  }

  static boolean suits(NestedSlice slice) {
    return slice.documents().syntax() == NestedTable.Syntax.JSONL
        && slice.documents().path().steps().isEmpty()
        && slice.columns().size() == slice.width()
        && slice.places().stream().noneMatch(place -> place.members().contains(Node.TEXT));
  }

  @Override
  public @Nullable Block next() throws IOException {
    while (rest == null && block.room() > 0) {
      if (!(position < endOfLines || fill()) || !addLine()) {
        rest = new NestedReader(slice, unread(), blockRows, null, configuration);
        Block last = block.take();
        if (last != null) {
          // Without what the refused line has added to some columns.
          return last.gather(RadixOrder.identity(last.rows()), 0, last.rows());
        }
      }
    }
    return rest == null ? block.take() : rest.next();
  }

  @Override
  public void close() throws IOException {
    try (in) {
      if (rest != null) {
        rest.close();
      }
    }
  }

  private boolean addLine() throws IOException {
    int end = buffer[position] == '\n' ? position + 1 : scanner.line(position, lines);
    if (end == LineScanner.REFUSED) {
      return false;
    }
    if (end > position + 1) {
      for (int i = 0; i < members.length; i++) {
        if (!add(i)) {
          return false;
        }
      }
      block.addedRows(1);
    }
    position = end;
    lines++;
    return true;
  }

  private boolean add(int column) throws IOException {
    Member member = members[column];
    ColumnBuilder values = block.column(column);
    if (member.line != lines || member.kind == null) {
      values.addNull();
      return true;
    }
    if (awaitsValue[column]) {
      return false;
    }
    boolean mayNeedStripping =
        values.type() != Type.VARCHAR
            && (buffer[member.from] <= ' ' || buffer[member.to - 1] <= ' ');
    return (member.hasEscapes || mayNeedStripping)
        ? parsers[column].add(decoded(member), values)
        : parsers[column].add(member.kind, buffer, member.from, member.to, values);
  }

  private Node.Scalar decoded(Member string) throws IOException {
    try (JsonParser parser =
        JsonSyntax.FACTORY.createParser(buffer, string.from - 1, string.to - string.from + 2)) {
      parser.nextToken();
      return new Node.Scalar(Node.Kind.QUOTED, parser.getText());
    }
  }

  /** False if no whole line is left, or the next is longer than the buffer. */
  private boolean fill() throws IOException {
    filled -= position;
    System.arraycopy(buffer, position, buffer, 0, filled);
    position = 0;
    filled += in.readNBytes(buffer, filled, buffer.length - filled);
    endOfLines = filled;
    while (endOfLines > 0 && buffer[endOfLines - 1] != '\n') {
      endOfLines--;
    }
    return endOfLines > 0;
  }

  /** After a blank line for each that has been read, so that the others keep their numbers. */
  private InputStream unread() {
    if (filled == 0) {
      return InputStream.nullInputStream();
    }
    InputStream blankLines =
        new InputStream() {
          private long left = lines;

          @Override
          public int read() {
            return read(new byte[1], 0, 1) < 0 ? -1 : '\n';
          }

          @Override
          public int read(byte[] target, int offset, int length) {
            int count = (int) Math.min(left, length);
            Arrays.fill(target, offset, offset + count, (byte) '\n');
            left -= count;
            return count == 0 && length > 0 ? -1 : count;
          }
        };
    return new SequenceInputStream(
        blankLines,
        new SequenceInputStream(new ByteArrayInputStream(buffer, position, filled - position), in));
  }
}
