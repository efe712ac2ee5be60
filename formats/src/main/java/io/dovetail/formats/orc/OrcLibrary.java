package io.dovetail.formats.orc;

import io.dovetail.formats.files.InputFile;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FilterFileSystem;
import org.apache.hadoop.fs.Path;

/** Sets up ORC's library. */
final class OrcLibrary {
  static {
    // Its other LZ4 is native code, of which a cluster has its own version.
    System.setProperty("orc.compress.lz4.impl", "aircompressor");
  }

  private OrcLibrary() {}

  /** The library opens files by their paths, and a member of an archive has none. */
  static FileSystem holding(InputFile file, Configuration configuration) throws IOException {
    return new FilterFileSystem(file.path().getFileSystem(configuration)) {
      @Override
      public FSDataInputStream open(Path path, int bufferSize) throws IOException {
        return file.openStored(0, configuration);
      }
    };
  }

  /** The library's defaults, whatever a cluster has set for Hive. */
  static Configuration settings() {
    return new Configuration(false);
  }
}
