package io.dovetail.core.hadoop;

import java.io.IOException;
import java.nio.file.Files;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * The local file system without Hadoop's forks of {@code chmod}, which cost more than a small job
 * does, and without {@code .crc} files beside the user's.
 */
public final class QuickLocalFileSystem extends LocalFileSystem {
  public QuickLocalFileSystem() {
    super(new Raw());
    super.setWriteChecksum(false);
    super.setVerifyChecksum(false);
  }

  /** Makes {@code file:} paths of this configuration use this file system. */
  public static Configuration install(Configuration configuration) {
    configuration.setClass("fs.file.impl", QuickLocalFileSystem.class, FileSystem.class);
    return configuration;
  }

  @Override
  public FSDataInputStream open(Path file, int bufferSize) throws IOException {
    return getRawFileSystem().open(file, bufferSize);
  }

  private static final class Raw extends RawLocalFileSystem {
    @Override
    public void setPermission(Path path, FsPermission permission) throws IOException {
      try {
        Files.setAttribute(pathToFile(path).toPath(), "unix:mode", (int) permission.toShort());
      } catch (UnsupportedOperationException notPosix) {
        super.setPermission(path, permission);
      }
    }
  }
}
