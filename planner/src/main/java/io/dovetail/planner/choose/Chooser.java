package io.dovetail.planner.choose;

import io.dovetail.planner.logical.Branch;
import io.dovetail.planner.logical.Columns;
import io.dovetail.planner.logical.Name;
import io.dovetail.planner.physical.Findings;
import io.dovetail.planner.physical.PhysicalPlan;
import java.util.ArrayList;
import java.util.List;

/**
 * Chooses how to run what is left of a query. It reads no file and runs no job: the plan follows
 * from the query and the findings alone.
 *
 * <p>Each call walks the whole query from its start. Where the walk needs rows stored, it takes the
 * measurement if the task has run, and else adds the task and goes on with an estimate. A choice
 * can only see the findings of the tasks before it, so the part that has run comes out the same
 * each time.
 */
public final class Chooser {
  private final Branch query;
  private final Columns columns;
  private final List<Name> given;
  private final Terms terms;

  /** The costly choices of the part that cannot change any more. */
  private final List<Object> settled = new ArrayList<>();

  /**
   * For a query that the rules have rewritten, and in which the given names mean results 0, 1 and
   * so on.
   */
  public Chooser(Branch query, Columns columns, List<Name> given, Terms terms) {
    this.query = query;
    this.columns = columns;
    this.given = given;
    this.terms = terms;
  }

  public PhysicalPlan choose(Findings findings) {
    Draft draft = new Draft(terms, findings, columns.copy(), settled);
    return draft.finish(new Walk(draft, given).select(query));
  }
}
