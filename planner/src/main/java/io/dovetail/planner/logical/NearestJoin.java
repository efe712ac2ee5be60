package io.dovetail.planner.logical;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.joins.sql.spatial.DistanceFunction;
import io.dovetail.joins.sql.spatial.NearestFunction;
import io.dovetail.relational.window.Top;
import io.dovetail.relational.window.WindowFunction;
import java.util.List;

/** Each left row with its nearest right ones, as a call of ST_KNN says. */
public record NearestJoin(Relation left, Relation right, Call condition) implements Relation {
  @Override
  public List<ColumnRef> columns() {
    return Lists.concat(left.columns(), right.columns());
  }

  @Override
  public List<Relation> inputs() {
    return List.of(left, right);
  }

  @Override
  public List<Expr> expressions() {
    return List.of(condition);
  }

  @Override
  public Relation with(List<Relation> inputs, Change change) {
    return new NearestJoin(inputs.get(0), inputs.get(1), (Call) change.apply(condition));
  }

  /** How far apart a pair is. */
  public Expr distance() {
    return new Call(DistanceFunction.of(function().metric()), Type.DOUBLE, condition.arguments());
  }

  /** Which of a left row's pairs it keeps, by their distance. */
  public Top top() {
    return new Top(
        function().ties() ? WindowFunction.RANK : WindowFunction.ROW_NUMBER, function().k());
  }

  private NearestFunction function() {
    return (NearestFunction) condition.function();
  }
}
