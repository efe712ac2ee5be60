package io.dovetail.engine.index;

import io.dovetail.core.UserException;
import io.dovetail.core.crs.ReferenceSystem;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.FunctionLibrary;
import io.dovetail.core.function.Cast;
import io.dovetail.index.IndexKey;
import io.dovetail.interval.sql.SpanEnd;
import io.dovetail.joins.spatial.Metric;
import io.dovetail.joins.sql.spatial.ShapeKeys;
import io.dovetail.planner.crs.ResolveSystems;
import io.dovetail.planner.graph.JoinGraph;
import io.dovetail.planner.graph.Layout;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Query;
import io.dovetail.planner.logical.Scan;
import io.dovetail.sql.IndexExpression;
import io.dovetail.sql.bind.Catalog;
import java.time.Instant;
import java.util.List;
import java.util.function.BiFunction;

/** Binds what an index is on. */
public record KeyBinding(
    Catalog tables,
    FunctionLibrary builtIns,
    BiFunction<String, Integer, ReferenceSystem> systems) {
  /** Over the positions of the table's columns. */
  IndexKey bind(IndexExpression expression, String table) {
    List<Expr> values = values(expression, table, Instant.EPOCH);
    if (!values.equals(values(expression, table, Instant.now()))
        || values.stream().anyMatch(value -> value.columns().isEmpty())) {
      throw unfit(expression);
    }
    Expr first = values.get(0);
    if (values.size() == 2 && SpanEnd.areOrdered(first, values.get(1))) {
      return new IndexKey.Span(((Call) first).argument(0), ((Call) first).argument(1));
    }
    if (values.stream().noneMatch(value -> value.type().isSpatial())) {
      return new IndexKey.Values(values);
    }
    if (values.size() > 1) {
      throw new UserException(
          "an index on a geometry takes nothing beside it; make one index for each");
    }
    boolean onGlobe = first.type() == Type.GEOGRAPHY;
    return new IndexKey.Shapes(
        ShapeKeys.of(first, onGlobe ? Metric.SPHEROID : Metric.PLANE), onGlobe);
  }

  private List<Expr> values(IndexExpression expression, String table, Instant now) {
    Query query =
        ResolveSystems.apply(expression.bind(table, tables, builtIns, now), systems, warning -> {});
    JoinGraph graph = JoinGraph.of(query.result(), query.columns());
    if (graph.leaves().size() > 1
        || !graph.conditions().isEmpty()
        || !(graph.leaves().get(0).relation() instanceof Scan scan)) {
      throw unfit(expression);
    }
    Layout columns = new Layout(List.copyOf(scan.columns()));
    // A result shows a geography as a geometry.
    return Lists.map(
        graph.outputs(),
        value ->
            columns.bind(
                value instanceof Call cast
                        && cast.function() == Cast.STRICT
                        && cast.type() == Type.GEOMETRY
                        && cast.argument(0).type() == Type.GEOGRAPHY
                    ? cast.argument(0)
                    : value));
  }

  private static UserException unfit(IndexExpression expression) {
    return new UserException(
        "an index cannot be on "
            + expression.text()
            + "; each value must follow from one row alone, without an aggregate, a subquery or the time");
  }
}
