package io.dovetail.planner.choose;

import io.dovetail.planner.logical.Branch;
import java.util.List;

/**
 * How one kind of logical node is run. The walk plans the inputs that it asks for, and hands them
 * in.
 */
interface Recipe {
  List<Branch> inputs();

  /** Whether its input is a join of two leaves that will be made to give all rows of the first. */
  default boolean keepsFirstLeaf() {
    return false;
  }

  /**
   * Rows that have at least the wanted columns. Each input has just the values that were asked for.
   */
  Rows plan(List<Rows> inputs);
}
