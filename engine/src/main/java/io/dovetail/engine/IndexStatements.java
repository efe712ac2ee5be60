package io.dovetail.engine;

import io.dovetail.core.UserException;
import io.dovetail.engine.checkpoint.Digest;
import io.dovetail.engine.index.IndexBuild;
import io.dovetail.engine.index.IndexCatalog;
import io.dovetail.engine.report.Timeline;
import io.dovetail.engine.run.Site;
import io.dovetail.sql.Statement;
import java.io.IOException;
import java.util.NoSuchElementException;

/** CREATE INDEX and DROP INDEX, on a session's tables. */
record IndexStatements(TableCatalog tables, Site site, Timeline timeline) {
  void create(Statement.CreateIndex create) throws IOException {
    DeclaredTable table =
        tables
            .declared(create.table())
            .orElseThrow(
                () ->
                    new UserException(
                        tables.fields(create.table()).isPresent()
                            ? create.table()
                                + " lasts only as long as this run, so it cannot have an index; write it to files first"
                            : "there is no table "
                                + create.table()
                                + " to index; declare it with -t "
                                + create.table()
                                + "=PATH"));
    tables.prepared(create.table());
    IndexBuild build = new IndexBuild(create, catalog(), site, timeline);
    if (!build.isNeeded(table.indexes())) {
      return;
    }
    String stamp = Digest.of(table.stamp().strictVersion());
    tables.open(create.table()).warnings().forEach(site.warnings());
    if (!table.version().equals(table.versionNow())) {
      throw new UserException(
          "the files of " + create.table() + " have changed while the script ran; run it again");
    }
    tables.keepRejects(site.jobs(), site.warnings());
    try {
      build.run(table.stamp(), stamp, table.corrected().options(), tables.keyBinding());
    } catch (UserException e) {
      if (!(e.getCause() instanceof NoSuchElementException && new Guesses(tables).lookFurther())) {
        throw e;
      }
      create(create);
    }
    tables.forgetIndexes();
  }

  void drop(Statement.DropIndex drop) throws IOException {
    catalog().drop(drop);
    tables.forgetIndexes();
  }

  private IndexCatalog catalog() throws IOException {
    return new JoinCatalog(site.configuration()).indexes();
  }
}
