package io.dovetail.relational.write;

import java.io.Closeable;
import java.io.IOException;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.util.ShutdownHookManager;

/**
 * A hidden sibling of an output, which takes its place when complete and is deleted otherwise.
 * Being beside it, it is in the same encryption zone and mount, and inherits the same group and
 * default ACL.
 */
final class Draft implements Closeable {
  private final FileSystem fileSystem;
  private final Path target;
  private final Path path;
  private final Configuration configuration;
  private boolean isFolder;
  private final Runnable onShutdown = this::discardQuietly;
  private boolean discarded;

  Draft(FileSystem fileSystem, Path target, Configuration configuration) {
    this.configuration = configuration;
    this.fileSystem = fileSystem;
    this.target = target;
    this.path = new Path(target.getParent(), ".dovetail-" + UUID.randomUUID());
    ShutdownHookManager.get().addShutdownHook(onShutdown, FileSystem.SHUTDOWN_HOOK_PRIORITY + 1);
  }

  Path path() {
    return path;
  }

  String name() {
    return target.getName();
  }

  /**
   * A folder that will replace another starts with its group, permission and ACL, as far as the
   * user may set them.
   */
  void makeFolder() throws IOException {
    isFolder = true;
    fileSystem.mkdirs(path);
    FileStatus old = fileSystem.exists(target) ? fileSystem.getFileStatus(target) : null;
    if (old == null || !old.isDirectory() || "file".equals(path.toUri().getScheme())) {
      return;
    }
    if (old.hasAcl()) {
      fileSystem.modifyAclEntries(path, fileSystem.getAclStatus(target).getEntries());
    }
    fileSystem.setPermission(path, old.getPermission());
    try {
      fileSystem.setOwner(path, null, old.getGroup());
    } catch (org.apache.hadoop.security.AccessControlException notAMember) {
      // It keeps its parent's group.
    }
  }

  /** Where a job may commit files for {@link #take}. */
  Path workFolder() {
    return isFolder ? new Path(path, "job") : path.suffix("-job");
  }

  void take(Path file, Path place) throws IOException {
    if (file.getParent().equals(workFolder())) {
      rename(file, place);
    } else {
      FileUtil.copy(
          file.getFileSystem(configuration), file, fileSystem, place, false, configuration);
    }
  }

  /** Synchronized with the shutdown hook, so that Ctrl-C cannot fall between the two renames. */
  synchronized void publish() throws IOException {
    if (discarded) {
      throw new IOException("the process is being stopped");
    }
    fileSystem.delete(workFolder(), true);
    Path replaced = path.suffix("-replaced");
    boolean replacing = fileSystem.exists(target);
    if (replacing) {
      rename(target, replaced);
    }
    try {
      rename(path, target);
    } catch (IOException e) {
      if (replacing) {
        rename(replaced, target);
      }
      throw e;
    }
    if (isFolder) {
      // Only now, as an object store renames a folder file by file.
      fileSystem.create(new Path(target, "_SUCCESS")).close();
    }
    fileSystem.delete(replaced, true);
  }

  @Override
  public void close() throws IOException {
    discard();
    if (!ShutdownHookManager.get().isShutdownInProgress()) {
      ShutdownHookManager.get().removeShutdownHook(onShutdown);
    }
  }

  private void rename(Path from, Path to) throws IOException {
    if (!fileSystem.rename(from, to)) {
      throw new IOException("cannot rename " + from + " to " + to);
    }
  }

  private synchronized void discard() throws IOException {
    discarded = true;
    fileSystem.delete(workFolder(), true);
    fileSystem.delete(path, true);
  }

  private void discardQuietly() {
    try {
      discard();
    } catch (IOException e) {
      System.err.println("dovetail: could not delete " + path + ": " + e.getMessage());
    }
  }
}
