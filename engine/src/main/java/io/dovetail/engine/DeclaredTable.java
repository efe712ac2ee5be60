package io.dovetail.engine;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.Locations;
import io.dovetail.core.RereadException;
import io.dovetail.core.hadoop.Access;
import io.dovetail.core.hadoop.HadoopJobRunner;
import io.dovetail.engine.checkpoint.Digest;
import io.dovetail.engine.index.IndexCatalog;
import io.dovetail.engine.index.TableIndexes;
import io.dovetail.formats.TableDefinition;
import io.dovetail.formats.registry.Staging;
import io.dovetail.formats.registry.TableStamp;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** A table of files: as it was declared, and once it is open, with what has been learnt of it. */
final class DeclaredTable {
  private final TableDefinition declared;
  private final Configuration configuration;
  private @Nullable String version;
  private @Nullable TableIndexes indexes;

  /** Where tasks can reach it, and with what scans have learnt. */
  private @Nullable TableDefinition corrected;

  DeclaredTable(TableDefinition definition, Configuration configuration) throws IOException {
    this.declared = definition.at(Staging.resolve(definition.location(), configuration));
    this.configuration = configuration;
  }

  TableDefinition declared() {
    return declared;
  }

  TableStamp stamp() {
    return new TableStamp(declared, configuration);
  }

  boolean wasOpened() {
    return corrected != null;
  }

  /** Notes the state of its files. On a cluster, local ones are copied into the folder. */
  void prepare(Path folder) throws IOException {
    version = versionNow();
    TableDefinition reachable =
        HadoopJobRunner.isLocal(configuration)
            ? declared
            : Staging.stage(declared, folder, configuration);
    Access.include(Locations.path(reachable.location()), configuration);
    corrected = reachable.with(indexes().options());
  }

  TableDefinition corrected() {
    return requireNonNull(corrected);
  }

  void correct(RereadException misread) {
    TableDefinition better = corrected().with(misread.corrections());
    if (better.equals(corrected)) {
      throw new IllegalStateException(
          "reading " + misread.table() + " again would change nothing", misread);
    }
    corrected = better;
  }

  /** A digest of its options and files when it was opened. */
  String version() {
    return requireNonNull(version);
  }

  String versionNow() throws IOException {
    return Digest.of(stamp().version());
  }

  TableIndexes indexes() throws IOException {
    if (indexes == null) {
      indexes =
          new TableIndexes(
              declared,
              new IndexCatalog(new JoinCatalog(configuration).folder(), configuration),
              configuration);
    }
    return indexes;
  }

  void forgetIndexes() {
    indexes = null;
  }
}
