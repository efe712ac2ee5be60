package io.dovetail.xquery.bind;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.function.Coercion;
import io.dovetail.planner.logical.Aggregate;
import io.dovetail.planner.logical.Defined;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.logical.Sql;
import io.dovetail.relational.SortTerm;
import io.dovetail.relational.aggregate.AggregateCall;
import io.dovetail.relational.aggregate.AggregateFunction;
import io.dovetail.xquery.files.Projection;
import io.dovetail.xquery.run.Code;
import io.dovetail.xquery.run.Evaluate;
import io.dovetail.xquery.values.Form;
import io.dovetail.xquery.values.Total;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * An aggregate over tuples, to which calls are added as the rest of the query turns out to need
 * them.
 */
final class Grouping {
  private static final int POSITION_DIGITS = 19;

  private final Context context;
  private final Tuples before;
  private final List<Defined<Expr>> keys = new ArrayList<>();
  private final Map<AggregateCall, Defined<AggregateCall>> calls = new LinkedHashMap<>();

  Grouping(Context context, Tuples before) {
    this.context = context;
    this.before = before;
  }

  Tuples before() {
    return before;
  }

  Relation rows() {
    Relation input = before.rows();
    return new Aggregate(input, keys, List.copyOf(calls.values()));
  }

  /** Groups by the variable too, and returns the key as its group's first tuple has it. */
  Expr by(Variable key) {
    Fragment atoms = Fragment.of(key, Projection.ALL).in("data");
    keys.add(context.columns().define(before.value(atoms, new Form.Key(true))));
    return call(
        new AggregateCall(
            AggregateFunction.ARG_MIN,
            List.of(before.value(atoms, Form.Whole.ALL), rank()),
            false,
            null,
            List.of()));
  }

  /** The groups are in the order of their first tuples. */
  SortTerm order() {
    return new SortTerm(
        call(new AggregateCall(AggregateFunction.MIN, rank(), false)), false, false);
  }

  /** The aggregate of the fragment's values in all tuples. */
  Expr total(Total total, Fragment fragment, Code place) {
    List<Expr> merged =
        Lists.map(
            total.merging(
                before.values(
                    total == Total.COUNT ? fragment : fragment.in("data"), total.parts())),
            this::call);
    return new Call(
        new Evaluate(context.program(), List.of(), Code.of(place, Evaluate.ROW), total),
        total.type(),
        merged);
  }

  /** The fragment's values in all tuples, in order. */
  Expr gathered(Fragment fragment) {
    return gathered(before.value(fragment, Form.Whole.ALL));
  }

  Expr gathered(Variable variable, Projection projection) {
    return gathered(before.encoded(variable, projection));
  }

  private Expr gathered(Expr each) {
    return call(
        new AggregateCall(
            AggregateFunction.STRING_AGG,
            List.of(each, new Literal(Type.VARCHAR, "")),
            false,
            null,
            before.order()));
  }

  private Expr call(AggregateCall call) {
    return calls.computeIfAbsent(call, context.columns()::define).column();
  }

  /** One value that orders as the tuples do. */
  private Expr rank() {
    if (before.isRearranged() || before.order().isEmpty()) {
      throw new NotCovered("its group by follows another, or an order by, or no for clause");
    }
    List<Expr> positions = SortTerm.values(before.order());
    return positions.size() == 1
        ? positions.get(0)
        : positions.stream()
            .map(
                position ->
                    Sql.call(
                        "lpad",
                        Coercion.cast(position, Type.VARCHAR),
                        Sql.number(POSITION_DIGITS),
                        new Literal(Type.VARCHAR, "0")))
            .reduce((first, second) -> Sql.call("||", first, second))
            .orElseThrow();
  }
}
