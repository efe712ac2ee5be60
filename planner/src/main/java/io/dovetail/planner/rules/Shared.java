package io.dovetail.planner.rules;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.planner.logical.Branch;
import io.dovetail.planner.logical.Change;
import io.dovetail.planner.logical.Columns;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Name;
import io.dovetail.planner.logical.Reference;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.logical.With;
import java.util.List;

/** Rows that a rule needs in several places, and so has made once. */
record Shared(Name name, Relation rows, Columns columns) {
  /** A reference, and what turns an expression over the rows into one over it. */
  record Use(Reference rows, Change change) {}

  static Shared of(Relation rows, Columns columns) {
    return new Shared(Name.create(rows.label(), columns), rows, columns);
  }

  /** The one reference that takes over the rows' own columns. */
  Reference itself() {
    return new Reference(name, name.text(), rows.columns());
  }

  Use again() {
    List<ColumnRef> copies = Lists.map(rows.columns(), columns::like);
    return new Use(
        new Reference(name, name.text(), copies), Change.of(Lists.zip(rows.columns(), copies)));
  }

  Relation around(Relation body) {
    return new With(name, new Branch(rows, List.copyOf(rows.columns())), body);
  }
}
