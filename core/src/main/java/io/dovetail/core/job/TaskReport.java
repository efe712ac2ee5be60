package io.dovetail.core.job;

import io.dovetail.core.flow.RowScatter;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * What one successful task attempt did. It is committed with the task's files, so a retried or
 * speculative attempt never counts twice.
 */
public record TaskReport(
    boolean reducer,
    int index,
    Map<String, Long> counters,
    Map<String, List<Serializable>> published)
    implements Serializable {
  /** Rows that a map task sent to the shuffle. */
  public static final String SHUFFLED_ROWS = "shuffledRows";

  /** Rows that a reduce task got from it. */
  public static final String RECEIVED_ROWS = "receivedRows";

  /** Rows that a map task sent to more than one partition. */
  public static final String REPLICATED_ROWS = RowScatter.REPLICATED_ROWS;

  public static final String SPILLED_BYTES = "spilledBytes";

  /** What was read from spill files, as often as it was. */
  public static final String SPILL_READ_BYTES = "spillReadBytes";

  public long counter(String name) {
    return counters.getOrDefault(name, 0L);
  }
}
