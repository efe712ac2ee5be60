package io.dovetail.relational.window;

import io.dovetail.core.expr.Expr;
import io.dovetail.core.job.Pipeline;
import io.dovetail.relational.SortTerm;
import java.util.List;
import java.util.Optional;

/**
 * The calls over one window.
 *
 * @param top if present, the only rows that are wanted; all calls are then ranks
 */
public record Windowing(
    List<Expr> partition, List<SortTerm> order, List<WindowCall> calls, Optional<Top> top) {
  /** Fuses onto the job that makes the rows what drops those that cannot be among the top. */
  public Pipeline partial(Pipeline rows) {
    return rows;
  }

  /** The rows' columns, then one for each call. The caller has applied {@link #partial}. */
  public Pipeline complete(Pipeline.Mapped rows, int reducers) {
    throw new UnsupportedOperationException();
  }
}
