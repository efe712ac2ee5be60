package io.dovetail.planner.logical;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import java.util.List;
import java.util.Optional;

/**
 * A join in which it matters whether a row has any partner.
 *
 * @param mark of a {@code MARK} join only
 */
public record OuterJoin(
    Kind kind, Relation left, Relation right, List<Expr> conditions, Optional<ColumnRef> mark)
    implements Relation {
  /** What becomes of the rows. */
  public enum Kind {
    /** The pairs, and the left rows that have none. */
    LEFT,
    /** The pairs, and all rows that have none. */
    FULL,
    /** The left rows that have a partner. */
    SEMI,
    /** The left rows that have none. */
    ANTI,
    /** Each left row, with whether it has one. */
    MARK;

    public boolean givesPairs() {
      return this == LEFT || this == FULL;
    }
  }

  public OuterJoin(Kind kind, Relation left, Relation right, List<Expr> conditions) {
    this(kind, left, right, conditions, Optional.empty());
  }

  @Override
  public List<ColumnRef> columns() {
    return Lists.concat(
        left.columns(), kind.givesPairs() ? right.columns() : mark.stream().toList());
  }

  @Override
  public List<Relation> inputs() {
    return List.of(left, right);
  }

  @Override
  public List<Expr> expressions() {
    return conditions;
  }

  @Override
  public String label() {
    return kind.givesPairs() ? Relation.super.label() : left.label();
  }

  @Override
  public Relation with(List<Relation> inputs, Change change) {
    return new OuterJoin(
        kind, inputs.get(0), inputs.get(1), change.all(conditions), mark.map(change::column));
  }
}
