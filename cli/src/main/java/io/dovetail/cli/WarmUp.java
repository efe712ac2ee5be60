package io.dovetail.cli;

import io.dovetail.core.hadoop.CompilerHints;
import io.dovetail.schemas.StoredBlock;
import io.dovetail.sql.Script;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import org.apache.hadoop.conf.Configuration;

/**
 * Loads the SQL parser, Avro and what a job's submission needs on a second core, while the main
 * thread starts Hadoop.
 */
final class WarmUp {
  private WarmUp() {}

  static void start() {
    Thread thread =
        new Thread(
            () -> {
              Script.parse(
                  "SELECT a.x, count(*) FROM a JOIN b ON f(a.x, 1) < 0.5 GROUP BY a.x ORDER BY 2");
              new StoredBlock().getSchema();
              java.lang.management.ManagementFactory.getPlatformMBeanServer();
              CompilerHints.forProcess();
              writeXml();
            },
            "warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  private static void writeXml() {
    try {
      Configuration small = new Configuration(false);
      small.set("a", "b");
      small.writeXml(OutputStream.nullOutputStream());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
