package io.dovetail.formats.files;

import io.dovetail.core.UserException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a file in a zip archive, checked against its checksum. They can be unpacked only
 * from the start, so a reader that goes back is served from a temporary file from then on.
 */
final class MemberStream extends FSInputStream {
  private final InputFile file;
  private final Configuration configuration;
  private final ZipFile zip;
  private final ZipArchiveEntry entry;
  private final CheckedInputStream in;
  private long unpacked;
  private long position;
  private @Nullable LocalCopy copy;
  private @Nullable RandomAccessFile copied;

  private MemberStream(InputFile file, ZipMember member, ZipFile zip, Configuration configuration)
      throws IOException {
    this.file = file;
    this.configuration = configuration;
    this.zip = zip;
    this.entry = zip.getEntry(member.name());
    if (entry == null || !zip.canReadEntryData(entry)) {
      throw new UserException(
          file + " has a password, or is packed in an unusual way; unpack the archive first");
    }
    this.in = new CheckedInputStream(zip.getInputStream(entry), new CRC32());
  }

  static FSDataInputStream open(InputFile file, ZipMember member, Configuration configuration)
      throws IOException {
    ZipFile zip = ZipMember.open(member.archive(), configuration);
    try {
      return new FSDataInputStream(new MemberStream(file, member, zip, configuration));
    } catch (IOException | UserException e) {
      zip.close();
      throw e;
    }
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 1 ? one[0] & 0xff : -1;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    if (length == 0 || position >= file.length()) {
      return length == 0 ? 0 : -1;
    }
    if (copied == null && position < unpacked) {
      copy = LocalCopy.of(file, configuration);
      copied = new RandomAccessFile(copy.file(), "r");
    }
    int count;
    if (copied != null) {
      copied.seek(position);
      count = copied.read(buffer, offset, length);
    } else {
      skipToPosition();
      count = unpack(buffer, offset, length);
    }
    position += count;
    return count;
  }

  @Override
  public void seek(long offset) {
    position = offset;
  }

  @Override
  public long getPos() {
    return position;
  }

  @Override
  public boolean seekToNewSource(long offset) {
    return false;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(in, zip, copied, copy);
  }

  private void skipToPosition() {
    byte[] skipped = new byte[(int) Math.min(position - unpacked, 1 << 16)];
    while (unpacked < position) {
      unpack(skipped, 0, (int) Math.min(skipped.length, position - unpacked));
    }
  }

  private int unpack(byte[] buffer, int offset, int length) {
    try {
      int count = in.read(buffer, offset, (int) Math.min(length, file.length() - unpacked));
      unpacked += count;
      if (count < 0
          || (unpacked == file.length() && in.getChecksum().getValue() != entry.getCrc())) {
        throw new ZipException("its length or checksum is wrong");
      }
      return count;
    } catch (IOException e) {
      throw new UserException(
          file + " is truncated or corrupt (" + e.getMessage() + "); copy or pack it again", e);
    }
  }
}
