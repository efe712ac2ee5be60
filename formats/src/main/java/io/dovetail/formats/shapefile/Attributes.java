package io.dovetail.formats.shapefile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.dovetail.core.UserException;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Field;
import io.dovetail.core.data.Type;
import io.dovetail.formats.files.Excerpt;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.text.ValueParser;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;

/** The rows of a dBASE file. */
final class Attributes implements Closeable {
  private static final int ENTRY_BYTES = 32;
  private static final int NAME_BYTES = 11;
  private static final int LANGUAGE_AT = 29;
  private static final int SAMPLE_BYTES = 256 << 10;

  /** FoxPro's binary numbers and times, and memos, whose text is in another file. */
  private static final String UNREADABLE = "IBOYTMGP@+";

  private final InputFile file;
  private final DataInputStream in;
  private final AttributeText decoder;
  private final List<Member> members = new ArrayList<>();
  private final ValueParser parser = new ValueParser(true);
  private final long rows;
  private final byte[] row;
  private long read;

  private record Member(String name, char kind, Type type, int start, int end) {}

  /** Without a code page, that of its language driver counts. */
  Attributes(InputFile file, Optional<Charset> codePage, Configuration configuration)
      throws IOException {
    this.file = file;
    this.in = new DataInputStream(new BufferedInputStream(file.openStored(0, configuration)));
    ByteBuffer header =
        ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(ENTRY_BYTES), ENTRY_BYTES))
            .order(ByteOrder.LITTLE_ENDIAN);
    this.rows = Integer.toUnsignedLong(header.getInt(4));
    this.row = new byte[header.getChar(10)];
    this.decoder =
        new AttributeText(codePage.or(() -> CodePages.ofDriver(header.get(LANGUAGE_AT))));
    byte[] entries = in.readNBytes(Math.max(0, header.getChar(8) - ENTRY_BYTES));
    int start = 1;
    for (int at = 0; at + ENTRY_BYTES <= entries.length && entries[at] != '\r'; at += ENTRY_BYTES) {
      int end = start + (entries[at + 16] & 0xff);
      char kind = (char) entries[at + NAME_BYTES];
      int length = new String(entries, at, NAME_BYTES, ISO_8859_1).concat("\0").indexOf(0);
      members.add(
          new Member(
              name(entries, at, length),
              kind,
              typeOf(kind, end - start, entries[at + 17]),
              start,
              end));
      start = end;
    }
    if (start > row.length || header.getChar(8) + rows * row.length > file.length()) {
      in.close();
      throw new UserException(file + " is truncated or corrupt; copy or export it again");
    }
  }

  List<Field> fields() {
    return members.stream().map(member -> new Field(member.name(), member.type())).toList();
  }

  long rows() {
    return rows;
  }

  void skip(long count) throws IOException {
    in.skipNBytes(count * row.length);
    read += count;
  }

  /** Moves to the next row; false if that is marked as deleted. */
  boolean next() throws IOException {
    in.readFully(row);
    if (++read == rows) {
      // An archive compares its checksum at the end.
      in.transferTo(OutputStream.nullOutputStream());
    }
    return row[0] != '*';
  }

  /** Reads the first rows, to see whether their code page is a guess. */
  boolean guessesCodePage() throws IOException {
    while (read < rows && read * row.length < SAMPLE_BYTES && !decoder.hasGuessed()) {
      if (next()) {
        members.forEach(member -> decoder.decode(row, member.start(), member.end()));
      }
    }
    return decoder.hasGuessed();
  }

  void addValue(int index, ColumnBuilder values) {
    Member member = members.get(index);
    String decoded = decoder.decode(row, member.start(), member.end());
    if (UNREADABLE.indexOf(member.kind()) >= 0) {
      throw error(
          member,
          "is of the dBASE type " + member.kind() + ", which is not read; leave the column out");
    }
    if (decoded == null) {
      throw error(member, "is not " + decoder.codePage() + " text; set the option encoding");
    }
    String text = decoded.replace('\0', ' ').stripTrailing();
    byte[] trimmed = text.strip().getBytes(UTF_8);
    if (text.isEmpty()
        || (member.type() != Type.VARCHAR && text.matches(" *\\*+"))
        || (member.type() == Type.DATE && text.matches("0+"))) {
      values.addNull();
    } else if (member.type() == Type.VARCHAR) {
      values.add(text);
    } else if (!parser.addOrNull(trimmed, 0, trimmed.length, values)) {
      throw error(member, "is not a " + member.type() + "; correct the file or export it again");
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private static Type typeOf(char kind, int width, int decimals) {
    return switch (kind) {
      case 'N' -> decimals > 0 ? Type.DOUBLE : width <= 18 ? Type.BIGINT : Type.DECIMAL;
      case 'F' -> Type.DOUBLE;
      case 'D' -> Type.DATE;
      case 'L' -> Type.BOOLEAN;
      default -> Type.VARCHAR;
    };
  }

  /** A name in another code page is still shown, since no query could otherwise be run. */
  private String name(byte[] entries, int at, int length) {
    return Objects.requireNonNullElse(
        decoder.decode(entries, at, at + length), new String(entries, at, length, ISO_8859_1));
  }

  private UserException error(Member member, String problem) {
    String value =
        new String(
            row,
            member.start(),
            member.end() - member.start(),
            Charset.forName(decoder.codePage()));
    return new UserException(
        "%s, record %s, column %s: %s %s"
            .formatted(
                file, read, Excerpt.visible(member.name()), Excerpt.of(value.strip()), problem));
  }
}
