package io.dovetail.fudj;

import java.io.Serializable;
import java.util.Optional;

/**
 * Folds one side's keys into a summary of bounded size. Where equal summarizers read the same keys,
 * as in a self-join, the work is done once; so a record makes a good summarizer.
 */
public interface Summarizer<K, S extends Serializable> extends Serializable {

  S empty();

  /** Adds a key within a task. May change and return {@code summary}. */
  S add(S summary, K key);

  /** Merges the summaries of two tasks. May change and return {@code first}. */
  S merge(S first, S second);

  /**
   * The summary of all keys, guessed from that of a uniform sample in which each key stands for
   * {@code weight} of them. It spares a pass over the rows where any summary makes a correct plan.
   * Empty, the default, means that every key must be seen.
   */
  default Optional<S> extrapolate(S ofSample, double weight) {
    return Optional.empty();
  }

  /** For a join that needs no summary; the engine then skips the step. */
  static <K> Summarizer<K, NoSummary> none() {
    return new NoSummarizer<>();
  }
}
