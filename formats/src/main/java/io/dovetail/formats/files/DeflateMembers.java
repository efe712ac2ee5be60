package io.dovetail.formats.files;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** Deflate streams, one after another. The JDK's stream would stop after the first. */
final class DeflateMembers extends BulkStream {
  private final InputStream packed;
  private final Inflater inflater;
  private final byte[] input = new byte[1 << 16];
  private int filled;

  DeflateMembers(InputStream packed, byte[] head) {
    this.packed = packed;
    this.inflater = new Inflater(!hasZlibHeader(head));
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    try {
      int count = inflater.inflate(buffer, offset, length);
      while (count == 0 && length > 0) {
        if (!feed()) {
          return -1;
        }
        count = inflater.inflate(buffer, offset, length);
      }
      return count;
    } catch (DataFormatException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  @Override
  public void close() throws IOException {
    inflater.end();
    packed.close();
  }

  /** False at the end of the last member. */
  private boolean feed() throws IOException {
    if (inflater.needsDictionary()) {
      throw new IOException("it needs a preset dictionary");
    }
    int remaining = inflater.getRemaining();
    if (remaining == 0) {
      filled = packed.readNBytes(input, 0, input.length);
      remaining = filled;
    }
    if (remaining == 0 && !inflater.finished()) {
      throw new EOFException("it ends too soon");
    }
    if (remaining > 0 && inflater.finished()) {
      inflater.reset();
    }
    inflater.setInput(input, filled - remaining, remaining);
    return remaining > 0;
  }

  private static boolean hasZlibHeader(byte[] head) {
    return head.length >= 2
        && (head[0] & 0x8f) == 8
        && ((head[0] & 0xff) << 8 | (head[1] & 0xff)) % 31 == 0;
  }
}
