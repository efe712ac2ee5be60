package io.dovetail.joins.engine;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.flow.Flow;
import io.dovetail.core.flow.TaskContext;
import io.dovetail.core.job.JobResult;
import io.dovetail.core.job.Mergeable;
import io.dovetail.fudj.Summarizer;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A summary that a join wants of one side. Equal requests over the same rows are served once. */
public record SummaryRequest<K, S extends Serializable>(JoinKey<K> key, Summarizer<K, S> summarizer)
    implements Serializable {

  /** Beyond this a stage's sample has too few rows for each bucket. */
  private static final double MAX_SAMPLED_ROWS = 2e7;

  private static final int MIN_SAMPLE_ROWS = 1024;

  /** Whether the join needs no pass over the rows. */
  public boolean isTrivial() {
    return summarizer.equals(Summarizer.none());
  }

  public SummaryRequest<K, S> withParts(UnaryOperator<Expr> change) {
    return new SummaryRequest<>(key.withParts(change), summarizer);
  }

  /** The SUMMARIZE step of a task. */
  public Flow flow(String name) {
    return new Summarize<>(name, this);
  }

  /** The merged summary of the tasks that ran {@link #flow}. */
  public Summary result(String name, JobResult job) {
    return job.merged(name, Partial.class)
        .map(partial -> new Summary(partial.summary()))
        .orElseGet(() -> new Summary(summarizer.empty()));
  }

  /** Whether a sample can stand in for so many rows. */
  public boolean acceptsSampleOf(double rows) {
    return rows <= MAX_SAMPLED_ROWS && summarizer.extrapolate(summarizer.empty(), 1).isPresent();
  }

  /** The summary of so many rows from a uniform sample of them, if that will do. */
  public Optional<Summary> extrapolate(Block sample, double rows) {
    // The margin is for an estimate that was too low.
    return acceptsSampleOf(rows / 4) && sample.rows() >= Math.min(rows, MIN_SAMPLE_ROWS)
        ? summarizer
            .extrapolate(add(summarizer.empty(), sample), rows / Math.max(1, sample.rows()))
            .map(Summary::new)
        : Optional.empty();
  }

  /** The summary of rows in memory. */
  Summary summarize(Block block) {
    return new Summary(add(summarizer.empty(), block));
  }

  private S add(S summary, Block block) {
    List<@Nullable K> keys = key.read(block);
    S grown = summary;
    for (int row = 0; row < block.rows(); row++) {
      K next = keys.get(row);
      if (next != null) {
        grown = summarizer.add(grown, next);
      }
    }
    return grown;
  }

  @SuppressWarnings("unchecked") // Summaries are only ever looked up by the request that made them.
  S valueOf(Function<SummaryRequest<?, ?>, Summary> summaries) {
    return isTrivial() ? summarizer.empty() : (S) summaries.apply(this).value();
  }

  private record Partial<S extends Serializable>(Summarizer<?, S> summarizer, S summary)
      implements Mergeable {
    @Override
    @SuppressWarnings("unchecked") // Values of one name come from one summarizer.
    public Mergeable merge(Mergeable later) {
      return new Partial<>(summarizer, summarizer.merge(summary, ((Partial<S>) later).summary()));
    }
  }

  private record Summarize<K, S extends Serializable>(String name, SummaryRequest<K, S> request)
      implements Flow {
    @Override
    public BlockSink open(TaskContext context) {
      Summarizer<K, S> summarizer = request.summarizer();
      return new BlockSink() {
        private S summary = summarizer.empty();

        @Override
        public void accept(Block block) {
          summary = request.add(summary, block);
        }

        @Override
        public void finish() {
          context.publish(name, new Partial<>(summarizer, summary));
        }
      };
    }
  }
}
