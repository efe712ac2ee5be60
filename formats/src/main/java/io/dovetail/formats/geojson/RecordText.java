package io.dovetail.formats.geojson;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.dovetail.core.store.FileRange;
import io.dovetail.formats.files.BulkStream;
import io.dovetail.formats.files.InputFile;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;

/**
 * The records of a sequence that follow the delimiters in a range, as plain JSON: the separators of
 * RFC 8142 become blanks. The range at the start of a file also has what precedes the first.
 */
final class RecordText extends BulkStream {
  static final char SEPARATOR = 0x1e;

  private static final int HEAD_BYTES = 1 << 20;

  private final InputStream in;
  private final int delimiter;
  private final long end;
  private long position;
  private boolean begun;
  private boolean ended;

  private RecordText(InputStream in, int delimiter, long start, long end) {
    this.in = in;
    this.delimiter = delimiter;
    this.position = start;
    this.end = end;
    this.begun = start == 0;
  }

  static InputStream of(InputStream whole) {
    return new RecordText(whole, SEPARATOR, 0, Long.MAX_VALUE);
  }

  static InputStream of(
      InputFile file, FileRange range, char delimiter, Configuration configuration)
      throws IOException {
    return new RecordText(
        file.open(range.start(), configuration),
        delimiter,
        range.start(),
        range.end() < file.length() ? range.end() : Long.MAX_VALUE);
  }

  /** What seems to stand between a file's records; empty if it is one document. */
  static Optional<Character> delimiter(InputFile file, Configuration configuration)
      throws IOException {
    String head;
    try (InputStream in = file.open(0, configuration)) {
      head = new String(in.readNBytes(HEAD_BYTES), ISO_8859_1);
    }
    if (isSeparated(head)) {
      return Optional.of(SEPARATOR);
    }
    List<String> lines = head.lines().filter(line -> !line.isBlank()).limit(2).toList();
    return lines.size() == 2 && lines.get(0).strip().endsWith("}") && lines.get(1).startsWith("{")
        ? Optional.of('\n')
        : Optional.empty();
  }

  /** By a file's first bytes, one character each. */
  static boolean isSeparated(String head) {
    return head.startsWith("" + SEPARATOR) || head.startsWith("\u00ef\u00bb\u00bf" + SEPARATOR);
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    int count = ended ? -1 : in.read(buffer, offset, length);
    for (int i = 0; i < count; i++) {
      byte next = buffer[offset + i];
      if (next == delimiter) {
        begun = true;
        if (position + i >= end) {
          ended = true;
          return i == 0 ? -1 : i;
        }
      }
      if (next == SEPARATOR || !begun) {
        buffer[offset + i] = ' ';
      }
    }
    position += Math.max(count, 0);
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
