package io.dovetail.engine.checkpoint;

import io.dovetail.core.flow.Source;
import io.dovetail.core.job.JobPlan;
import io.dovetail.core.store.Dataset;
import io.dovetail.core.store.Serialized;
import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;

/**
 * Names a job by all that its result depends on: what its tasks do, what they read, and the build
 * that does it. Stored rows go by their files, which a job that is run again writes elsewhere; so
 * the jobs after it are run again too.
 */
public final class Fingerprint {
  private static final String BUILD = build();

  /** A source that can say which rows it gives, wherever their files have been copied to. */
  public interface Identified {
    Serializable identity();
  }

  private Fingerprint() {}

  public static String of(JobPlan plan, Configuration configuration) throws IOException {
    ArrayList<Object> parts = new ArrayList<>(List.of(BUILD));
    for (JobPlan.Branch branch : plan.branches()) {
      Source source = branch.source();
      parts.add(
          source instanceof Identified known
              ? known.identity()
              : source instanceof Dataset
                  ? source
                  : List.copyOf(source.slices(configuration, Long.MAX_VALUE)));
      parts.add(branch.flow());
    }
    Optional.ofNullable(plan.reduce()).ifPresent(parts::add);
    return Digest.of(Serialized.toBytes(parts));
  }

  /**
   * A jar's time changes whenever it is copied, so its size has to tell builds of one version
   * apart.
   */
  private static String build() {
    String version = Fingerprint.class.getPackage().getImplementationVersion();
    try {
      return version
          + " "
          + new File(Fingerprint.class.getProtectionDomain().getCodeSource().getLocation().toURI())
              .length();
    } catch (URISyntaxException | IllegalArgumentException notAFile) {
      return UUID.randomUUID().toString();
    }
  }
}
