package io.dovetail.formats.files;

import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;

/** All the members of a gzip file. The JDK's stream alone takes a cut-off header for the end. */
final class GzipMembers extends GZIPInputStream {
  private static final int BUFFER_BYTES = 1 << 16;
  private static final int TRAILER_BYTES = 8;

  private final Packed packed;

  GzipMembers(InputStream packed) throws IOException {
    this(new Packed(packed));
  }

  private GzipMembers(Packed packed) throws IOException {
    super(packed, BUFFER_BYTES);
    this.packed = packed;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    boolean ended = eos;
    int count = super.read(buffer, offset, length);
    if (count < 0 && !ended && firstByteAfterTrailer() == (GZIP_MAGIC & 0xff)) {
      throw new EOFException("a member's header is incomplete");
    }
    return count;
  }

  /** Or -1. The JDK has taken it from the inflater's last input, or else straight from the file. */
  private int firstByteAfterTrailer() {
    int beyond = TRAILER_BYTES - inf.getRemaining();
    if (beyond < 0) {
      return buf[len + beyond] & 0xff;
    }
    return beyond < packed.singles ? packed.afterBulk[beyond] & 0xff : -1;
  }

  /** Remembers the first bytes that were read singly since the inflater was last fed. */
  private static final class Packed extends FilterInputStream {
    private final byte[] afterBulk = new byte[TRAILER_BYTES + 1];
    private int singles;

    Packed(InputStream in) {
      super(in);
    }

    @Override
    public int read() throws IOException {
      int next = in.read();
      if (next >= 0 && singles < afterBulk.length) {
        afterBulk[singles++] = (byte) next;
      }
      return next;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      singles = 0;
      return in.read(buffer, offset, length);
    }

    /** The JDK looks for another member only if this says that there may be one. */
    @Override
    public int available() {
      return 1;
    }
  }
}
