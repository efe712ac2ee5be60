package io.dovetail.formats.files;

import java.io.IOException;
import java.io.InputStream;

/** A stream that makes its bytes by the array, and so reads a single one through an array too. */
public abstract class BulkStream extends InputStream {
  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 1 ? one[0] & 0xff : -1;
  }

  @Override
  public abstract int read(byte[] buffer, int offset, int length) throws IOException;
}
