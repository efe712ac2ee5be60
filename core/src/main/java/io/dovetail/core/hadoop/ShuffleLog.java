package io.dovetail.core.hadoop;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileUtil;
import org.jspecify.annotations.Nullable;

/**
 * The blocks that a local job shuffles. Each map task appends its own to one file, and Hadoop sorts
 * and merges only their addresses: all tasks see the same disk, so no block need be copied more.
 */
final class ShuffleLog implements Closeable {
  private static final String KEY = "mapreduce.dovetail.shuffle.log";
  private static final int BUFFER_BYTES = 1 << 18;
  private static final int OFFSET_BITS = 40;

  private final File folder;
  private @Nullable OutputStream out;
  private long written;
  private @Nullable RandomAccessFile in;
  private int inTask = -1;

  private ShuffleLog(File folder) {
    this.folder = folder;
  }

  static void announce(File folder, Configuration configuration) {
    configuration.set(KEY, folder.toURI().toString());
  }

  /** Null for a job whose blocks go through Hadoop's shuffle themselves. */
  static @Nullable ShuffleLog of(Configuration configuration) {
    String folder = configuration.getRaw(KEY);
    return folder == null ? null : new ShuffleLog(new File(URI.create(folder)));
  }

  /** Returns the address. */
  long append(int task, ByteBuffer block) throws IOException {
    if (out == null) {
      Files.createDirectories(folder.toPath());
      out = new BufferedOutputStream(new FileOutputStream(fileOf(task)), BUFFER_BYTES);
    }
    out.write(block.array(), block.arrayOffset(), block.limit());
    written += block.limit();
    return ((long) task << OFFSET_BITS) + written - block.limit();
  }

  void read(long address, byte[] target, int length) throws IOException {
    int task = (int) (address >>> OFFSET_BITS);
    if (in == null || task != inTask) {
      close();
      in = new RandomAccessFile(fileOf(task), "r");
      inTask = task;
    }
    in.seek(address & ((1L << OFFSET_BITS) - 1));
    in.readFully(target, 0, length);
  }

  /** Once the job has ended. */
  void delete() {
    FileUtil.fullyDelete(folder);
  }

  private File fileOf(int task) {
    return new File(folder, Integer.toString(task));
  }

  @Override
  public void close() throws IOException {
    if (in != null) {
      in.close();
    }
    if (out != null) {
      out.close();
    }
  }
}
