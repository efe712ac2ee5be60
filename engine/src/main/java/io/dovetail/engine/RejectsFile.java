package io.dovetail.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dovetail.core.Locations;
import io.dovetail.core.UserException;
import io.dovetail.core.data.Field;
import io.dovetail.core.flow.Source;
import io.dovetail.core.job.JobRunner;
import io.dovetail.core.job.Pipeline;
import io.dovetail.core.store.Dataset;
import io.dovetail.formats.TableDefinition;
import io.dovetail.formats.csv.CsvFormat;
import io.dovetail.formats.files.Rejects;
import io.dovetail.relational.write.Destination;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Counts the rows that on-error=skip leaves out of a table, and keeps them in a file. */
record RejectsFile(TableDefinition table, Configuration configuration) {

  /** Returns what to tell the user, if any row is bad. */
  Optional<String> write(Source rejects, JobRunner jobs) throws IOException {
    Dataset rows = jobs.store("find bad rows of " + table.name(), Pipeline.of(rejects));
    if (rows.rows() == 0) {
      return Optional.empty();
    }
    String location =
        table
            .options()
            .getOrDefault(
                "rejects", table.name().replaceAll("[^\\p{L}\\p{N}_-]", "_") + ".rejects.csv");
    if (!isFreeOrOurs(Locations.path(location))) {
      throw new UserException(
          location
              + " exists and is not a file of rejected rows; name another with --with "
              + table.name()
              + ".rejects=FILE");
    }
    new Destination(location, CsvFormat.CSV, true, configuration)
        .write(Rejects.FIELDS, Pipeline.of(rows), jobs);
    return Optional.of(
        "table "
            + table.name()
            + ": skipped "
            + rows.rows()
            + (rows.rows() == 1 ? " bad row" : " bad rows")
            + ", kept in "
            + location);
  }

  private boolean isFreeOrOurs(Path file) throws IOException {
    FileSystem fileSystem = file.getFileSystem(configuration);
    if (!fileSystem.exists(file) || fileSystem.getFileStatus(file).isDirectory()) {
      return !fileSystem.exists(file);
    }
    byte[] header =
        Rejects.FIELDS.stream()
            .map(Field::name)
            .collect(Collectors.joining(",", "", "\n"))
            .getBytes(UTF_8);
    try (InputStream in = fileSystem.open(file)) {
      return Arrays.equals(in.readNBytes(header.length), header);
    }
  }
}
