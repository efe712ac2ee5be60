package io.dovetail.engine;

import io.dovetail.core.Locations;
import io.dovetail.core.Setting;
import io.dovetail.core.UserException;
import io.dovetail.core.data.Field;
import io.dovetail.core.hadoop.UserJars;
import io.dovetail.core.store.RecordFile;
import io.dovetail.engine.index.IndexCatalog;
import io.dovetail.schemas.StoredFormat;
import io.dovetail.schemas.StoredJoin;
import io.dovetail.sql.Statement;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Path;

/** The joins that users have created: a folder with a file for each, and a copy of its jar. */
public final class JoinCatalog {
  private static final String ENDING = ".avro";

  private final Configuration configuration;

  public JoinCatalog(Configuration configuration) {
    this.configuration = configuration;
  }

  public Path folder() throws IOException {
    Optional<String> chosen = Setting.CATALOG.text(configuration);
    Path folder =
        chosen.isPresent()
            ? Locations.path(chosen.get())
            : new Path(FileSystem.get(configuration).getHomeDirectory(), ".dovetail-catalog");
    return folder.getFileSystem(configuration).makeQualified(folder);
  }

  /** They share its folder. */
  public IndexCatalog indexes() throws IOException {
    return new IndexCatalog(folder(), configuration);
  }

  Optional<StoredJoin> find(String name) throws IOException {
    if (!isName(name) || !fileSystem().exists(fileOf(name))) {
      return Optional.empty();
    }
    return Optional.of(
        RecordFile.read(new StoredJoin(), StoredFormat.JOIN, fileOf(name), configuration));
  }

  List<StoredJoin> all() throws IOException {
    List<StoredJoin> joins = new ArrayList<>();
    for (FileStatus file :
        fileSystem().exists(folder())
            ? fileSystem().listStatus(folder(), path -> path.getName().endsWith(ENDING))
            : new FileStatus[0]) {
      joins.add(
          RecordFile.read(new StoredJoin(), StoredFormat.JOIN, file.getPath(), configuration));
    }
    joins.sort(Comparator.comparing(StoredJoin::getName));
    return joins;
  }

  Optional<String> jarOf(StoredJoin join) throws IOException {
    return join.getJar() == null
        ? Optional.empty()
        : Optional.of(new Path(folder(), join.getJar()).toString());
  }

  /** Creating the same join again renews its jar, so a script can be run twice. */
  void create(Statement.CreateJoin create) throws IOException {
    StoredJoin join =
        new StoredJoin(
            create.name(),
            create.parameters().stream().map(Field::name).toList(),
            create.parameters().stream().map(field -> field.type().name()).toList(),
            create.className(),
            null);
    Optional<StoredJoin> old = find(create.name());
    if (!create.replace()
        && old.filter(
                known ->
                    !known.getTypes().equals(join.getTypes())
                        || !known.getClassName().equals(join.getClassName()))
            .isPresent()) {
      throw new UserException(
          "another join is called "
              + create.name()
              + "; write CREATE OR REPLACE JOIN, or DROP JOIN first");
    }
    if (create.jar().isPresent()) {
      Path jar = UserJars.find(create.jar().get());
      join.setJar(create.name() + "-" + UUID.randomUUID() + ".jar");
      FileUtil.copy(
          jar.getFileSystem(configuration),
          jar,
          fileSystem(),
          new Path(folder(), join.getJar()),
          false,
          configuration);
    }
    RecordFile.write(join, StoredFormat.JOIN, fileOf(create.name()), configuration);
    deleteJar(old);
  }

  void drop(Statement.DropJoin drop) throws IOException {
    Optional<StoredJoin> old = find(drop.name());
    if (old.isPresent()) {
      fileSystem().delete(fileOf(drop.name()), false);
      deleteJar(old);
    } else if (!drop.ifExists()) {
      throw new UserException(
          "there is no join " + drop.name() + " in " + folder() + "; SHOW JOINS lists them");
    }
  }

  /** It becomes a file's name. */
  static boolean isName(String name) {
    return name.matches("[a-z_][a-z0-9_]{0,99}");
  }

  private void deleteJar(Optional<StoredJoin> join) throws IOException {
    if (join.isPresent() && join.get().getJar() != null) {
      fileSystem().delete(new Path(folder(), new Path(join.get().getJar()).getName()), false);
    }
  }

  private Path fileOf(String name) throws IOException {
    return new Path(folder(), name + ENDING);
  }

  private FileSystem fileSystem() throws IOException {
    return folder().getFileSystem(configuration);
  }
}
