package io.dovetail.joins.sql.spatial;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.expr.ScalarFunction;
import io.dovetail.core.function.Signature;
import io.dovetail.joins.spatial.Metric;
import java.util.List;

/**
 * {@code ST_KNN(query, candidate, k, on_sphere)}. It is no function of one pair, so the planner
 * must take it out of a join's conditions.
 *
 * @param ties whether every candidate as near as the k-th is a partner too
 */
public record NearestFunction(Metric metric, int k, boolean ties) implements ScalarFunction {
  public NearestFunction(Metric metric, int k) {
    this(metric, k, false);
  }

  static Expr bind(Signature call, Type shape) {
    call.expect(3, 4);
    Expr onSphere = call.size() == 4 ? call.get(3, Type.BOOLEAN) : new Literal(Type.BOOLEAN, false);
    if (!(call.get(2, Type.BIGINT) instanceof Literal count
        && count.value() instanceof Long k
        && k >= 1
        && k <= Integer.MAX_VALUE
        && onSphere instanceof Literal flag
        && flag.value() instanceof Boolean sphere)) {
      throw new UserException(
          "st_knn wants constants for k, which is at least 1, and for on_sphere");
    }
    return new Call(
        new NearestFunction(
            sphere ? Metric.SPHERE : shape == Type.GEOGRAPHY ? Metric.SPHEROID : Metric.PLANE,
            k.intValue()),
        Type.BOOLEAN,
        List.of(call.get(0, shape), call.get(1, shape)));
  }

  public static UserException misplaced() {
    return new UserException(
        "st_knn must be a condition of its own, in ON or WHERE, between a geometry of one table and one of another");
  }

  @Override
  public String sqlName() {
    return "st_knn";
  }

  @Override
  public Column evaluate(Call call, Block block) {
    throw misplaced();
  }

  @Override
  public String describe(Call call, List<String> arguments) {
    return "st_knn("
        + String.join(", ", arguments)
        + ", "
        + k
        + ", "
        + (metric == Metric.SPHERE)
        + (ties ? ") with ties" : ")");
  }
}
