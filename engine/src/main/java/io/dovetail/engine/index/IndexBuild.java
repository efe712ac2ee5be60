package io.dovetail.engine.index;

import io.dovetail.core.Setting;
import io.dovetail.core.UserException;
import io.dovetail.core.hadoop.Access;
import io.dovetail.core.hadoop.HadoopJobRunner;
import io.dovetail.engine.report.Timeline;
import io.dovetail.engine.run.IndexStages;
import io.dovetail.engine.run.Site;
import io.dovetail.formats.registry.TableStamp;
import io.dovetail.index.IndexFile;
import io.dovetail.index.IndexKey;
import io.dovetail.sql.Statement;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.util.ShutdownHookManager;

/** Runs CREATE INDEX. */
public record IndexBuild(
    Statement.CreateIndex create, IndexCatalog catalog, Site site, Timeline timeline) {
  /**
   * False if there is nothing to build. Creating the same index again renews it, so a script can be
   * run twice.
   */
  public boolean isNeeded(TableIndexes known) throws IOException {
    if (!create.name().matches("[a-z_][a-z0-9_]{0,99}")) {
      throw new UserException(
          "an index cannot be called "
              + create.name()
              + "; choose a name of letters, digits and _");
    }
    if (create.replace() || catalog.find(create.name()).isEmpty()) {
      return true;
    }
    if (!known.has(create.name(), create.expression())) {
      throw new UserException(
          "another index is called "
              + create.name()
              + "; write CREATE OR REPLACE INDEX, or DROP INDEX first");
    }
    return !create.ifNotExists() || !known.isSound(create.name());
  }

  /**
   * Builds and publishes it.
   *
   * @param stamp that of the table from before it was opened
   * @param options those that it is read with
   */
  public void run(TableStamp files, String stamp, Map<String, String> options, KeyBinding keys)
      throws IOException {
    IndexKey key = keys.bind(create.expression(), create.table());
    IndexFolder folder = catalog.plan(create.name(), files);
    make(folder);
    Runnable onShutdown = () -> discard(folder);
    ShutdownHookManager.get().addShutdownHook(onShutdown, FileSystem.SHUTDOWN_HOOK_PRIORITY + 1);
    try {
      List<IndexFile> pages =
          new IndexStages(site, timeline)
              .write(
                  create.table(),
                  "index " + create.name() + " on " + create.expression().text(),
                  key,
                  folder.pages());
      new Manifest(
              create.expression(),
              stamp,
              options,
              Manifest.columnsOf(site.tables().open(create.table())),
              pages)
          .write(folder, site.configuration());
    } finally {
      discard(folder);
      if (!ShutdownHookManager.get().isShutdownInProgress()) {
        ShutdownHookManager.get().removeShutdownHook(onShutdown);
      }
    }
    catalog.tidy(create.name());
  }

  private void make(IndexFolder folder) {
    String cure = "; choose another with -D " + Setting.CATALOG.key() + "=DIR";
    if (!HadoopJobRunner.isLocal(site.configuration())
        && "file".equals(folder.path().toUri().getScheme())) {
      throw new UserException(
          "the cluster cannot write an index to a catalog on this machine's disk" + cure);
    }
    try {
      catalog.make(folder);
      Access.include(folder.path(), site.configuration());
    } catch (IOException e) {
      throw new UserException(
          "cannot write an index to " + folder.parent() + " (" + e.getMessage() + ")" + cure, e);
    }
  }

  private void discard(IndexFolder folder) {
    try {
      catalog.deleteUnlessPublished(folder);
    } catch (IOException e) {
      site.warnings().accept("could not delete " + folder.path() + ": " + e.getMessage());
    }
  }
}
