package io.dovetail.formats.registry;

import io.dovetail.core.Locations;
import io.dovetail.formats.TableDefinition;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.InputFiles;
import java.io.File;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Path;

/** Makes local files reachable from a cluster. */
public final class Staging {
  private Staging() {}

  /**
   * A location without a scheme is on the default file system, unless only the local disk has it.
   */
  public static String resolve(String location, Configuration configuration) throws IOException {
    if (Locations.hasScheme(location)
        || "file".equals(FileSystem.getDefaultUri(configuration).getScheme())
        || InputFiles.exist(location, configuration)) {
      return location;
    }
    String local = "file:" + new File(location).getAbsolutePath();
    return InputFiles.exist(local, configuration) ? local : location;
  }

  /** Copies a table's files into the folder if they are local, and returns where they then are. */
  public static TableDefinition stage(
      TableDefinition table, Path folder, Configuration configuration) throws IOException {
    List<InputFile> files = TableFiles.of(table, configuration);
    FileSystem target = folder.getFileSystem(configuration);
    Path given = Locations.path(table.location());
    FileSystem source = given.getFileSystem(configuration);
    if (!"file".equals(source.getUri().getScheme()) || "file".equals(target.getUri().getScheme())) {
      return table.at(source.makeQualified(given).toString());
    }
    // Folders below the common one keep their names, which may be key=value.
    Path root = source.makeQualified(given);
    while (!files.stream().map(InputFile::location).allMatch(new Prefix(root)::holds)) {
      root = root.getParent();
    }
    Path copy = folder;
    for (InputFile file : files) {
      for (InputFile part : TableFiles.withCompanions(file, configuration)) {
        Path original = part.path();
        copy = new Path(folder + "/" + original.toString().substring(root.toString().length()));
        FileUtil.copy(source, original, target, copy, false, configuration);
      }
    }
    return table.at(
        (files.size() == 1 && copy.getParent().equals(folder) ? copy : folder).toString());
  }

  private record Prefix(Path folder) {
    boolean holds(String file) {
      return folder.isRoot() || file.startsWith(folder + "/");
    }
  }
}
