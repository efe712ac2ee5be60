package io.dovetail.core.hadoop;

import io.dovetail.core.Locations;
import io.dovetail.core.Setting;
import io.dovetail.core.UserException;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.security.UserGroupInformation;
import org.apache.hadoop.util.ShutdownHookManager;

/**
 * A run's private folder of intermediate files. It goes when closed, or when the process is
 * stopped.
 */
public final class Scratch implements Closeable {
  /** After the running job is stopped, and before Hadoop closes its file systems. */
  static final int SHUTDOWN_PRIORITY = FileSystem.SHUTDOWN_HOOK_PRIORITY + 10;

  private static final String PREFIX = "dovetail-";
  private static final Pattern NAME = Pattern.compile(PREFIX + "(\\d+)-[-0-9a-f]{36}");

  private final FileSystem fileSystem;
  private final Path folder;
  private final Runnable onShutdown = this::deleteQuietly;
  private volatile BooleanSupplier kept = () -> false;

  private Scratch(FileSystem fileSystem, Path folder) {
    this.fileSystem = fileSystem;
    this.folder = folder;
  }

  /** A new folder that every task of this configuration's jobs can reach. */
  public static Scratch create(Configuration configuration) throws IOException {
    return under(openParent(configuration), configuration);
  }

  /** The given folder, which may have an earlier run's files. */
  public static Scratch at(Path folder, Configuration configuration) throws IOException {
    FileSystem fileSystem = folder.getFileSystem(configuration);
    Scratch scratch = new Scratch(fileSystem, fileSystem.makeQualified(folder));
    try {
      if (!fileSystem.exists(scratch.folder.getParent())) {
        fileSystem.mkdirs(scratch.folder.getParent());
      }
      if (!fileSystem.mkdirs(scratch.folder, new FsPermission("700"))) {
        throw new IOException("it is not a writable folder");
      }
    } catch (IOException e) {
      throw unusable(scratch.folder.getParent(), e);
    }
    ShutdownHookManager.get().addShutdownHook(scratch.onShutdown, SHUTDOWN_PRIORITY);
    return scratch;
  }

  /** This user's folders whose process has ended, the newest first. */
  public static List<Path> abandoned(Configuration configuration) throws IOException {
    Path parent = parent(configuration);
    FileSystem fileSystem = parent.getFileSystem(configuration);
    if (!fileSystem.exists(parent)) {
      return List.of();
    }
    String user = UserGroupInformation.getCurrentUser().getShortUserName();
    return Stream.of(fileSystem.listStatus(parent, path -> !isInUse(path)))
        .filter(folder -> folder.isDirectory() && user.equals(folder.getOwner()))
        .sorted(Comparator.comparingLong(FileStatus::getModificationTime).reversed())
        .map(FileStatus::getPath)
        .toList();
  }

  static Scratch onLocalDisk(Configuration configuration) throws IOException {
    return under(localDisk(), configuration);
  }

  public Path folder() {
    return folder;
  }

  /** The folder stays if the condition holds when it would be deleted. */
  public void keepIf(BooleanSupplier condition) {
    kept = condition;
  }

  @Override
  public void close() throws IOException {
    delete();
    if (!ShutdownHookManager.get().isShutdownInProgress()) {
      ShutdownHookManager.get().removeShutdownHook(onShutdown);
    }
  }

  /** A process can resume its own earlier runs. Anything else in the folder counts as in use. */
  private static boolean isInUse(Path path) {
    Matcher name = NAME.matcher(path.getName());
    return !name.matches()
        || ProcessHandle.of(Long.parseLong(name.group(1)))
            .filter(
                process ->
                    !process.equals(ProcessHandle.current())
                        && process.info().command().orElse("").endsWith("java"))
            .isPresent();
  }

  /** As {@link #parent}. A chosen one that is missing is made for all users, as /tmp is. */
  public static Path openParent(Configuration configuration) throws IOException {
    Path parent = parent(configuration);
    try {
      if (Setting.SCRATCH_DIR.text(configuration).isPresent()) {
        makeMissing(
            parent.getFileSystem(configuration),
            parent.getFileSystem(configuration).makeQualified(parent),
            "1777");
      }
    } catch (IOException e) {
      throw unusable(parent, e);
    }
    return parent;
  }

  /** Hadoop would give missing parents the same permission, and narrow it by the umask. */
  private static void makeMissing(FileSystem fileSystem, Path folder, String permission)
      throws IOException {
    if (!folder.isRoot() && !fileSystem.exists(folder)) {
      makeMissing(fileSystem, folder.getParent(), "755");
      if (!fileSystem.mkdirs(folder)) {
        throw new IOException("it is not a writable folder");
      }
      fileSystem.setPermission(folder, new FsPermission(permission));
    }
  }

  private static UserException unusable(Path parent, IOException cause) {
    return new UserException(
        "cannot make a scratch folder in "
            + parent
            + " ("
            + String.valueOf(cause.getMessage()).lines().findFirst().orElse("")
            + "); choose another with -D "
            + Setting.SCRATCH_DIR.key()
            + "=DIR",
        cause);
  }

  /** Where runs keep their folders. */
  public static Path parent(Configuration configuration) throws IOException {
    Optional<String> chosen = Setting.SCRATCH_DIR.text(configuration);
    if (chosen.isPresent()) {
      return Locations.path(chosen.get());
    }
    return Resources.isLocal(configuration)
        ? localDisk()
        : new Path(FileSystem.get(configuration).getHomeDirectory(), ".dovetail");
  }

  private static Path localDisk() {
    return new Path(new File(System.getProperty("java.io.tmpdir")).toURI());
  }

  private static Scratch under(Path parent, Configuration configuration) throws IOException {
    return at(
        new Path(parent, PREFIX + ProcessHandle.current().pid() + "-" + UUID.randomUUID()),
        configuration);
  }

  private void delete() throws IOException {
    if (!kept.getAsBoolean()) {
      fileSystem.delete(folder, true);
    }
  }

  private void deleteQuietly() {
    try {
      delete();
    } catch (IOException e) {
      System.err.println("dovetail: could not delete " + folder + ": " + e.getMessage());
    }
  }
}
