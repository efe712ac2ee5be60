package io.dovetail.engine.index;

import io.dovetail.core.UserException;
import io.dovetail.formats.registry.TableStamp;
import io.dovetail.planner.logical.Lists;
import io.dovetail.sql.Statement;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * The catalog's folder of indexes. Each build has a folder of its own, and the latest one that has
 * a manifest is the index. So builds need no lock, and one that is killed shows nothing.
 */
public final class IndexCatalog {

  /** A build that has been without a manifest for this long was killed. */
  private static final Duration ABANDONED = Duration.ofDays(7);

  private final Path folder;
  private final FileSystem fileSystem;

  public IndexCatalog(Path catalog, Configuration configuration) throws IOException {
    this.folder = new Path(catalog, "indexes");
    this.fileSystem = folder.getFileSystem(configuration);
  }

  public void drop(Statement.DropIndex drop) throws IOException {
    if (find(drop.name()).isEmpty() && !drop.ifExists()) {
      throw new UserException(
          "there is no index "
              + drop.name()
              + " in "
              + folder
              + "; dovetail describe lists those of a table");
    }
    deleteWhere(build -> build.index().equals(drop.name()));
  }

  Optional<IndexFolder> find(String name) throws IOException {
    return latest(Lists.filter(builds(), build -> build.index().equals(name))).stream().findFirst();
  }

  /** The indexes that were built on the table's location or on its files. */
  List<IndexFolder> of(TableStamp table) throws IOException {
    List<IndexFolder> builds = builds();
    if (builds.isEmpty()) {
      return builds;
    }
    IndexFolder own = plan("any", table);
    Set<String> names =
        builds.stream()
            .filter(own::isOfTableOf)
            .map(IndexFolder::index)
            .collect(Collectors.toSet());
    return Lists.filter(
        latest(Lists.filter(builds, build -> names.contains(build.index()))), own::isOfTableOf);
  }

  IndexFolder plan(String name, TableStamp table) throws IOException {
    return IndexFolder.create(folder, name, table);
  }

  /**
   * Only its owner may enter it, as it will hold a copy of rows that others may not be allowed to
   * read.
   */
  void make(IndexFolder build) throws IOException {
    fileSystem.mkdirs(folder);
    if (!fileSystem.mkdirs(build.path(), new FsPermission("700"))) {
      throw new IOException("it is not a writable folder");
    }
  }

  void deleteUnlessPublished(IndexFolder build) throws IOException {
    if (!isPublished(build)) {
      fileSystem.delete(build.path(), true);
    }
  }

  /** Deletes the builds that a later one of the same name has replaced. */
  void tidy(String name) throws IOException {
    Optional<IndexFolder> latest = find(name);
    deleteWhere(
        build ->
            build.index().equals(name)
                && latest.filter(kept -> kept.build().compareTo(build.build()) > 0).isPresent());
  }

  private void deleteWhere(Predicate<IndexFolder> unwanted) throws IOException {
    for (IndexFolder build : builds()) {
      try {
        if (fileSystem.exists(build.manifest())
            ? unwanted.test(build)
            : System.currentTimeMillis() - build.startMillis() > ABANDONED.toMillis()) {
          fileSystem.delete(build.manifest(), false);
          fileSystem.delete(build.path(), true);
        }
      } catch (org.apache.hadoop.security.AccessControlException anotherUsers) {
        // It is not ours to delete.
      }
    }
  }

  /** Of each name. */
  private List<IndexFolder> latest(List<IndexFolder> builds) throws IOException {
    Map<String, IndexFolder> latest = new TreeMap<>();
    for (IndexFolder build : builds) {
      if (isPublished(build)) {
        latest.put(build.index(), build);
      }
    }
    return List.copyOf(latest.values());
  }

  private boolean isPublished(IndexFolder build) throws IOException {
    try {
      return fileSystem.exists(build.manifest());
    } catch (org.apache.hadoop.security.AccessControlException anotherUsers) {
      return false;
    }
  }

  /** The oldest first. */
  private List<IndexFolder> builds() throws IOException {
    try {
      return Stream.of(fileSystem.listStatus(folder))
          .flatMap(child -> IndexFolder.at(child.getPath()).stream())
          .sorted(Comparator.comparing(IndexFolder::build))
          .toList();
    } catch (FileNotFoundException
        | java.nio.file.AccessDeniedException
        | org.apache.hadoop.security.AccessControlException none) {
      return List.of();
    }
  }
}
