package io.dovetail.formats.files;

import io.dovetail.core.Locations;
import io.dovetail.core.UserException;
import io.dovetail.formats.TableDefinition;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.GlobFilter;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.hadoop.security.AccessControlException;

/** Finds the files that a table's location names. */
public final class InputFiles {
  private InputFiles() {}

  /** At least one file, in the order of their names. */
  public static List<InputFile> of(TableDefinition table, Configuration configuration)
      throws IOException {
    String subject = "table " + table.name() + ": ";
    List<InputFile> files = new ArrayList<>();
    try {
      Path path = Locations.path(table.location());
      FileSystem fileSystem = path.getFileSystem(configuration);
      Path qualified = fileSystem.makeQualified(path);
      List<FileStatus> matches = matches(fileSystem, qualified);
      if (matches.isEmpty()) {
        throw new UserException(
            subject + "no such file or folder: " + table.location() + "; check the path");
      }
      ManagedTables managed = new ManagedTables(table.name(), fileSystem);
      for (FileStatus match : matches) {
        collect(fileSystem, match, managed, files);
      }
      if (!matches.get(0).isFile() || !matches.get(0).getPath().equals(qualified)) {
        managed.refuseAround(matches, files);
      }
    } catch (IllegalArgumentException
        | UnsupportedFileSystemException
        | AccessControlException
        | AccessDeniedException e) {
      throw new UserException(
          subject
              + "cannot read "
              + table.location()
              + " ("
              + e.getMessage()
              + "); check the path and its permissions",
          e);
    }
    if (files.isEmpty()) {
      throw new UserException(
          subject
              + "the folder "
              + table.location()
              + " has no data files (names that start with _ or . are skipped); check the path");
    }
    files.sort(Comparator.comparing(InputFile::location));
    return List.copyOf(files);
  }

  public static boolean exist(String location, Configuration configuration) throws IOException {
    try {
      FileSystem fileSystem = Locations.path(location).getFileSystem(configuration);
      return !matches(fileSystem, fileSystem.makeQualified(Locations.path(location))).isEmpty();
    } catch (IllegalArgumentException notAPathThere) {
      return false;
    }
  }

  private static List<FileStatus> matches(FileSystem fileSystem, Path path) throws IOException {
    try {
      return List.of(fileSystem.getFileStatus(path));
    } catch (FileNotFoundException notLiteral) {
      return glob(fileSystem, path);
    }
  }

  private static List<FileStatus> glob(FileSystem fileSystem, Path pattern) throws IOException {
    if (pattern.toString().chars().noneMatch(c -> "*?[{".indexOf(c) >= 0)) {
      return List.of();
    }
    FileStatus[] found;
    try {
      found = fileSystem.globStatus(pattern, match -> isHidden(pattern) || !isHidden(match));
    } catch (IllegalArgumentException colonInName) {
      return globLastName(fileSystem, pattern);
    } catch (IOException e) {
      if (String.valueOf(e.getMessage()).startsWith("Illegal file pattern")) {
        throw new IllegalArgumentException(e.getMessage(), e);
      }
      throw e;
    }
    return found == null ? List.of() : List.of(found);
  }

  /** Hadoop's own globbing fails in a folder where any name has a colon. */
  private static List<FileStatus> globLastName(FileSystem fileSystem, Path pattern)
      throws IOException {
    GlobFilter filter =
        new GlobFilter(pattern.getName(), match -> isHidden(pattern) || !isHidden(match));
    List<FileStatus> found = new ArrayList<>();
    for (FileStatus parent : matches(fileSystem, pattern.getParent())) {
      if (parent.isDirectory()) {
        found.addAll(List.of(fileSystem.listStatus(parent.getPath(), filter)));
      }
    }
    return found;
  }

  private static void collect(
      FileSystem fileSystem, FileStatus status, ManagedTables managed, List<InputFile> files)
      throws IOException {
    if (!status.isDirectory()) {
      files.add(InputFile.of(status));
      return;
    }
    FileStatus[] children = fileSystem.listStatus(status.getPath());
    managed.refuseAmong(children);
    for (FileStatus child : children) {
      if (!isHidden(child.getPath())) {
        collect(fileSystem, child, managed, files);
      }
    }
  }

  private static boolean isHidden(Path path) {
    return path.getName().startsWith("_") || path.getName().startsWith(".");
  }
}
