package io.dovetail.xquery.bind;

import io.dovetail.core.expr.Expr;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.om.StructuredQName;

/** A variable of a FLWOR that is being planned, and where its value is. */
sealed interface Variable {
  StructuredQName name();

  default String reference() {
    return "$" + name().getEQName();
  }

  /** The same in all tuples. Its code goes into each piece that reads it. */
  record Constant(StructuredQName name, Expression value) implements Variable {}

  /**
   * Bound by a clause that a scan evaluates. With {@code distinct}, no two tuples have the same or
   * nested nodes.
   */
  record Scanned(StructuredQName name, ScanPlan scan, boolean distinct) implements Variable {}

  record Encoded(StructuredQName name, Expr column) implements Variable {}

  /** After {@code group by}: the values of all tuples of the group. */
  record Grouped(StructuredQName name, Variable before, Grouping grouping) implements Variable {}
}
