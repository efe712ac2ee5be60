package io.dovetail.relational.write;

import io.dovetail.core.Locations;
import io.dovetail.core.UserException;
import io.dovetail.core.data.Field;
import io.dovetail.core.job.JobRunner;
import io.dovetail.core.job.Pipeline;
import io.dovetail.formats.ResultFormat;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Where a result goes: one file if the name has an extension, else a folder of part files. */
public final class Destination {
  private final String location;
  private final ResultFormat format;
  private final boolean overwrite;
  private final Configuration configuration;
  private final FileSystem fileSystem;
  private final Path target;

  /** Refuses a location that cannot be written, so that no job runs in vain. */
  public Destination(
      String location, ResultFormat format, boolean overwrite, Configuration configuration) {
    this.location = location;
    this.format = format;
    this.overwrite = overwrite;
    this.configuration = configuration;
    try {
      Path given = Locations.path(location);
      this.fileSystem = given.getFileSystem(configuration);
      this.target = resolve(fileSystem.makeQualified(given));
      refuseUnlessReplaceable();
      probe();
    } catch (IOException | IllegalArgumentException e) {
      throw new UserException("cannot write to " + location + ": " + e.getMessage(), e);
    }
  }

  public static boolean namesOneFile(String location) {
    return location.substring(location.lastIndexOf('/') + 1).lastIndexOf('.') > 0;
  }

  /** Runs the pipeline's job, and returns how many rows it wrote. */
  public long write(List<Field> fields, Pipeline rows, JobRunner runner) throws IOException {
    try (Draft draft = new Draft(fileSystem, target, configuration)) {
      ResultWriter writer = new ResultWriter(fields, draft, runner, configuration);
      long written =
          namesOneFile(location)
              ? writer.writeFile(format, rows)
              : writer.writeFolder(format, rows);
      refuseUnlessReplaceable();
      draft.publish();
      return written;
    }
  }

  /** Writes one file that is no table. */
  public void write(byte[] content) throws IOException {
    try (Draft draft = new Draft(fileSystem, target, configuration)) {
      try (OutputStream out = fileSystem.create(draft.path())) {
        out.write(content);
      }
      refuseUnlessReplaceable();
      draft.publish();
    }
  }

  /** A local link stays a link: what it points to is replaced. */
  private static Path resolve(Path path) throws IOException {
    if (!"file".equals(path.toUri().getScheme())) {
      return path;
    }
    File file = new File(path.toUri().getPath());
    if (file.exists() && !file.isFile() && !file.isDirectory()) {
      throw new IOException("it is a device or a pipe; leave out -o to write to standard output");
    }
    return new Path(file.getCanonicalFile().toURI());
  }

  private void refuseUnlessReplaceable() throws IOException {
    if (!fileSystem.exists(target)) {
      return;
    }
    if (!overwrite) {
      throw new UserException(
          location + " exists; give --overwrite, or in COPY (OVERWRITE), to replace it");
    }
    // Its replacement would be written outside the zone.
    if (!target.isRoot()
        && fileSystem.getFileStatus(target).isEncrypted()
        && !fileSystem.getFileStatus(target.getParent()).isEncrypted()) {
      throw new UserException(
          location
              + " is the root of an encryption zone, and is never replaced; name a new folder inside it");
    }
    for (Path vital : List.of(fileSystem.getWorkingDirectory(), fileSystem.getHomeDirectory())) {
      for (Path above = resolve(fileSystem.makeQualified(vital));
          above != null;
          above = above.getParent()) {
        if (withoutSlash(above).equals(withoutSlash(target))) {
          throw new UserException(
              location
                  + " holds your home or working folder, and is never replaced; name a new folder inside it");
        }
      }
    }
  }

  private static String withoutSlash(Path path) {
    return path.toUri().getPath().replaceFirst("/$", "");
  }

  /** Tries the nearest folder that exists, so that a query that fails leaves no new ones. */
  private void probe() throws IOException {
    Path missing = target;
    while (!fileSystem.exists(missing.getParent())) {
      missing = missing.getParent();
    }
    try (Draft draft = new Draft(fileSystem, missing, configuration)) {
      fileSystem.create(draft.path()).close();
    } catch (IOException e) {
      throw new IOException(
          missing.getParent().toUri().getPath() + " is not a folder that you may write to", e);
    }
  }
}
