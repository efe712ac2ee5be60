package io.dovetail.formats.files;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileUtil;
import org.jspecify.annotations.Nullable;

/** A file on this machine's disk, for a library that reads no streams. */
public final class LocalCopy implements Closeable {
  private final File file;
  private final @Nullable File folder;

  private LocalCopy(File file, @Nullable File folder) {
    this.file = file;
    this.folder = folder;
  }

  /** The file itself if it is local, and else a copy that lasts until this is closed. */
  public static LocalCopy of(InputFile file, Configuration configuration) throws IOException {
    if (file.isLocal()) {
      // For the usual message if it cannot be read.
      file.openStored(0, configuration).close();
      return new LocalCopy(new File(file.path().toUri().getPath()), null);
    }
    return of(Map.of("", file), configuration);
  }

  /** Copies of files, each named as {@link #file} is with its key appended. */
  public static LocalCopy of(Map<String, InputFile> files, Configuration configuration)
      throws IOException {
    LocalCopy copy = unwritten();
    try {
      for (Map.Entry<String, InputFile> part : files.entrySet()) {
        try (InputStream in = part.getValue().openStored(0, configuration)) {
          Files.copy(in, new File(copy.file + part.getKey()).toPath());
        }
      }
      return copy;
    } catch (IOException | RuntimeException e) {
      copy.close();
      throw e;
    }
  }

  /** A temporary file for the caller to write. */
  public static LocalCopy unwritten() throws IOException {
    File folder = Files.createTempDirectory("dovetail-input").toFile();
    return new LocalCopy(new File(folder, "copy"), folder);
  }

  public File file() {
    return file;
  }

  @Override
  public void close() {
    if (folder != null) {
      FileUtil.fullyDelete(folder);
    }
  }
}
