package io.dovetail.core.store;

import java.io.IOException;
import org.apache.avro.file.SeekableInput;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;

/** A file on a Hadoop file system, as Avro's container reader wants it. */
public final class SeekableFile implements SeekableInput {
  private final FSDataInputStream in;
  private final long length;

  public SeekableFile(Path path, long length, Configuration configuration) throws IOException {
    this(path.getFileSystem(configuration).open(path), length);
  }

  public SeekableFile(FSDataInputStream in, long length) {
    this.in = in;
    this.length = length;
  }

  @Override
  public void seek(long position) throws IOException {
    in.seek(position);
  }

  @Override
  public long tell() throws IOException {
    return in.getPos();
  }

  @Override
  public long length() {
    return length;
  }

  @Override
  public int read(byte[] buffer, int offset, int count) throws IOException {
    return in.read(buffer, offset, count);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
