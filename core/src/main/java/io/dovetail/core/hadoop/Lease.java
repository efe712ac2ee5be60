package io.dovetail.core.hadoop;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * A file that a driver keeps fresh. Tasks give up once it is stale, so no job outlives a killed
 * driver.
 */
public record Lease(Path file) {
  private static final String KEY = "mapreduce.dovetail.lease";

  /** Long enough for a second master to take over, and for clocks that differ. */
  private static final long STALE_MILLIS = TimeUnit.MINUTES.toMillis(5);

  /** Makes the jobs of a configuration depend on the lease. */
  public void announceIn(Configuration configuration) {
    configuration.set(KEY, file.toString());
  }

  public void renew(Configuration configuration) throws IOException {
    FileSystem fileSystem = file.getFileSystem(configuration);
    // Object stores cannot set a file's time. A folder that was deleted must not come back.
    if (fileSystem.exists(file.getParent())) {
      fileSystem.create(file, true).close();
    }
  }

  static void require(Configuration configuration) {
    String name = configuration.get(KEY);
    try {
      if (name != null
          && System.currentTimeMillis()
                  - new Path(name)
                      .getFileSystem(configuration)
                      .getFileStatus(new Path(name))
                      .getModificationTime()
              > STALE_MILLIS) {
        throw new IOException("it has not been renewed");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          "the job's driver is gone, as its lease " + name + " shows", e);
    }
  }
}
