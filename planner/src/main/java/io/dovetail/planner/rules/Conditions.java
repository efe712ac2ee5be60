package io.dovetail.planner.rules;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Comparison;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.ScalarFunction;
import io.dovetail.core.function.Cast;
import io.dovetail.core.function.Logic;
import io.dovetail.joins.sql.spatial.DistanceFunction;
import io.dovetail.joins.sql.spatial.GeometryFunction;
import io.dovetail.joins.sql.spatial.TopologyFunction;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.recognise.Sides;
import java.util.BitSet;
import java.util.List;
import java.util.Set;

/** What the rules ask of conditions. */
final class Conditions {
  private static final Set<String> NEVER_FAILING = Set.of("in", "like", "case", "coalesce", "null");

  private Conditions() {}

  /** Those that read the relation's columns, and no others. */
  static List<Expr> on(Relation relation, List<Expr> conditions) {
    BitSet ids = relation.ids();
    return Lists.filter(conditions, condition -> Sides.readsOnly(condition, ids));
  }

  /** After a change, which may have put an AND among them. */
  static List<Expr> split(List<Expr> conditions) {
    return conditions.stream().flatMap(condition -> Logic.conjuncts(condition).stream()).toList();
  }

  /**
   * Whether no value can make it fail, so that it may be tried on rows that the query would not
   * show it.
   */
  static boolean isSafe(Expr expr) {
    if (!(expr instanceof Call call)) {
      return true;
    }
    ScalarFunction function = call.function();
    return (function instanceof Comparison
            || function instanceof Logic
            || function.sqlName().startsWith("is ")
            || NEVER_FAILING.contains(function.sqlName())
            || widens(call))
        && call.arguments().stream().allMatch(Conditions::isSafe);
  }

  /** Whether it cannot be true where all the given columns are NULL. */
  static boolean rejectsNulls(Expr condition, BitSet columns) {
    if (!(condition instanceof Call call) || passesNullOn(call)) {
      return isNullWith(condition, columns);
    }
    if (call.function() instanceof Comparison) {
      return call.arguments().stream().anyMatch(argument -> isNullWith(argument, columns));
    }
    return Set.of("is not null", "in", "like").contains(call.function().sqlName())
        && isNullWith(call.argument(0), columns);
  }

  private static boolean isNullWith(Expr value, BitSet columns) {
    return value instanceof Call call
        ? passesNullOn(call)
            && call.arguments().stream().anyMatch(argument -> isNullWith(argument, columns))
        : value instanceof ColumnRef column && columns.get(column.index());
  }

  private static boolean passesNullOn(Call call) {
    ScalarFunction function = call.function();
    return function instanceof Cast
        || function instanceof TopologyFunction
        || function instanceof DistanceFunction
        || function instanceof GeometryFunction;
  }

  private static boolean widens(Call call) {
    return call.function() instanceof Cast
        && call.argument(0).type().isNumeric()
        && (call.type() == Type.DOUBLE || call.argument(0).type() == Type.BIGINT);
  }
}
