package io.dovetail.formats.files;

import io.dovetail.core.UserException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.AccessControlException;

/**
 * Refuses the folders of Delta, Iceberg, Hudi and Hive ACID tables. Their files still hold rows
 * that have been deleted or replaced, and only the table's log says which.
 */
final class ManagedTables {
  private static final String DELTA = "_delta_log";
  private static final String HUDI = ".hoodie";
  private static final String ICEBERG = "metadata";
  private static final Set<String> DATA_EXTENSIONS = Set.of("parquet", "orc", "avro", "");

  private final String table;
  private final FileSystem fileSystem;

  ManagedTables(String table, FileSystem fileSystem) {
    this.table = table;
    this.fileSystem = fileSystem;
  }

  /** Looks at what one folder holds. */
  void refuseAmong(FileStatus[] children) throws IOException {
    for (FileStatus child : children) {
      if (child.isDirectory()) {
        refuseIfLog(child.getPath());
      }
    }
  }

  /**
   * Looks above the matches of a location, which may be parts of a table. Text files are not, even
   * where they lie in its folder.
   */
  void refuseAround(List<FileStatus> matches, List<InputFile> files) throws IOException {
    files.forEach(file -> refuseIfTransaction(file.path()));
    if (files.stream().noneMatch(file -> DATA_EXTENSIONS.contains(file.extension()))) {
      return;
    }
    Set<Path> seen = new HashSet<>();
    for (FileStatus match : matches) {
      for (Path folder = match.getPath().getParent();
          folder != null && seen.add(folder);
          folder = folder.getParent()) {
        for (String name : List.of(DELTA, HUDI, ICEBERG)) {
          probe(new Path(folder, name));
        }
      }
    }
  }

  private void probe(Path log) throws IOException {
    try {
      if (fileSystem.getFileStatus(log).isDirectory()) {
        refuseIfLog(log);
      }
    } catch (FileNotFoundException | AccessControlException | AccessDeniedException none) {
      // The user need not have the right to look above the table.
    }
  }

  private void refuseIfLog(Path folder) throws IOException {
    String name = folder.getName();
    if (name.equals(DELTA)) {
      throw refusal(folder, "a Delta");
    }
    if (name.equals(HUDI)) {
      throw refusal(folder, "a Hudi");
    }
    if (name.equals(ICEBERG)) {
      for (FileStatus entry : fileSystem.listStatus(folder)) {
        if (entry
            .getPath()
            .getName()
            .matches("v?\\d.*\\.metadata\\.json(\\.gz)?|version-hint\\.text")) {
          throw refusal(folder, "an Iceberg");
        }
      }
    }
  }

  /** Hive keeps each transaction's buckets in a folder that is named after its numbers. */
  private void refuseIfTransaction(Path file) {
    String folder = file.getParent().getName();
    if ((folder.startsWith("base_") || folder.contains("delta_"))
        && folder.matches("(base_\\d{7,}|(delete_)?delta_\\d+_\\d+)(_v?\\d+)*")
        && file.getName().matches("bucket_\\d+.*|\\d{6}_\\d+.*")) {
      throw refusal(file.getParent(), "a Hive ACID");
    }
  }

  private UserException refusal(Path log, String kind) {
    return new UserException(
        ("table %s: %s is %s table, whose files also hold rows that were deleted or replaced;"
                + " export its current rows as plain Parquet, and read that")
            .formatted(table, log.getParent().toString().replaceFirst("^file:", ""), kind));
  }
}
