package io.dovetail.engine;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.Locations;
import io.dovetail.core.RereadException;
import io.dovetail.core.data.Block;
import io.dovetail.core.flow.Source;
import io.dovetail.core.hadoop.Access;
import io.dovetail.core.hadoop.HadoopJobRunner;
import io.dovetail.core.job.JobRunner;
import io.dovetail.engine.checkpoint.Digest;
import io.dovetail.engine.index.TableIndexes;
import io.dovetail.engine.run.Site;
import io.dovetail.formats.Table;
import io.dovetail.formats.TableDefinition;
import io.dovetail.formats.registry.Staging;
import io.dovetail.formats.registry.TableStamp;
import io.dovetail.planner.physical.SampleRequest;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** A table of files: as it was declared, and once it is open, with what has been learnt of it. */
final class DeclaredTable {
  private static final int KEPT_SAMPLES = 16;

  private final TableDefinition declared;
  private final Configuration configuration;
  private @Nullable String version;
  private @Nullable TableIndexes indexes;
  private @Nullable String strictVersion;
  private @Nullable Table opened;
  private boolean rejectsKept;
  private final Map<SampleRequest, List<Block>> samples = new LinkedHashMap<>();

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
    opened = null;
    samples.clear();
  }

  Table open(TableOpener opener) throws IOException {
    if (opened == null) {
      opened = opener.open(corrected());
    }
    return opened;
  }

  /** Forgets all that it has learnt, if its files are not as they were at the last call. */
  void refresh() throws IOException {
    String now = stamp().strictVersion();
    if (!now.equals(strictVersion)) {
      strictVersion = now;
      corrected = null;
      opened = null;
      rejectsKept = false;
      samples.clear();
    }
    indexes = null;
  }

  /** The latest ones are kept. */
  List<Block> sample(SampleRequest request, Site.Sampler sampler) throws IOException {
    List<Block> places = samples.remove(request);
    places = places == null ? sampler.read() : places;
    samples.put(request, places);
    if (samples.size() > KEPT_SAMPLES) {
      samples.remove(samples.keySet().iterator().next());
    }
    return places;
  }

  /** Writes the file of the rows that it skips as bad, once. */
  void keepRejects(JobRunner jobs, Consumer<String> messages) throws IOException {
    Optional<Source> rejects = requireNonNull(opened).rejects();
    if (rejects.isPresent() && !rejectsKept) {
      new RejectsFile(corrected(), configuration).write(rejects.get(), jobs).ifPresent(messages);
      rejectsKept = true;
    }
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
      indexes = new TableIndexes(declared, new JoinCatalog(configuration).indexes(), configuration);
    }
    return indexes;
  }

  void forgetIndexes() {
    indexes = null;
  }
}
