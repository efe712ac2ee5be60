package io.dovetail.schemas;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A kind of Avro container, and the version of it that this release writes. */
public enum StoredFormat {
  BLOCKS("dovetail.blocks.version", 2),
  RESULT("dovetail.result.version", 2),
  STATISTICS("dovetail.statistics.version", 1),
  SUBMISSION("dovetail.submission.version", 1),
  JOIN("dovetail.join.version", 1),
  INDEX("dovetail.index.version", 1),
  CHECKPOINT("dovetail.checkpoint.version", 2);

  private final String metadataKey;
  private final int version;

  StoredFormat(String metadataKey, int version) {
    this.metadataKey = metadataKey;
    this.version = version;
  }

  /** The container metadata entry that holds the version. */
  public String metadataKey() {
    return metadataKey;
  }

  public int version() {
    return version;
  }

  /** Whether this release opens a container whose metadata entry is {@code stored}. */
  public boolean opens(@Nullable String stored) {
    return IntStream.rangeClosed(1, version)
        .anyMatch(known -> String.valueOf(known).equals(stored));
  }
}
