package io.dovetail.planner.choose;

import io.dovetail.planner.logical.Branch;
import java.util.List;

/**
 * How one kind of logical node is run. The walk plans the inputs that it asks for, and hands them
 * in.
 */
interface Recipe {
  List<Branch> inputs();

  /**
   * Rows that have at least the wanted columns. Each input has just the values that were asked for.
   */
  Rows plan(List<Rows> inputs);
}
