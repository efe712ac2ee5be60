package io.dovetail.relational.write;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.Field;
import io.dovetail.core.flow.TaskContext;
import io.dovetail.core.job.Errands;
import io.dovetail.core.store.Dataset;
import io.dovetail.formats.ResultFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Writes one file: of parts that the format has written, or if there are none, of stored rows. A
 * task gives its name.
 */
record WriteFile(List<Field> fields, ResultFormat format, Dataset rows, List<String> parts)
    implements Errands.Errand<String> {
  @Override
  public String run(TaskContext context) throws IOException {
    Path file = context.newOutputFile(WriteParts.NAME, format.extension());
    writeTo(file, context.configuration(), context::progress);
    return file.getName();
  }

  void writeTo(Path file, Configuration configuration, Runnable progress) throws IOException {
    try (OutputStream out = reporting(file.getFileSystem(configuration).create(file), progress)) {
      if (parts.isEmpty()) {
        format.write(fields, rows, out, configuration);
      } else {
        format.join(fields, parts.stream().map(Path::new).toList(), out, configuration);
      }
    }
  }

  static BlockReader reporting(BlockReader rows, Runnable progress) {
    return new BlockReader() {
      @Override
      public @Nullable Block next() throws IOException {
        progress.run();
        return rows.next();
      }

      @Override
      public void close() throws IOException {
        rows.close();
      }
    };
  }

  private static OutputStream reporting(OutputStream file, Runnable progress) {
    return new java.io.FilterOutputStream(file) {
      @Override
      public void write(byte[] bytes, int from, int length) throws IOException {
        progress.run();
        out.write(bytes, from, length);
      }
    };
  }
}
