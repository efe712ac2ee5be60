package io.dovetail.planner.rules;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Comparison;
import io.dovetail.core.expr.Expr;
import io.dovetail.joins.sql.spatial.DistanceFunction;
import io.dovetail.joins.sql.spatial.NearestFunction;
import io.dovetail.planner.logical.Branch;
import io.dovetail.planner.logical.Change;
import io.dovetail.planner.logical.Columns;
import io.dovetail.planner.logical.Defined;
import io.dovetail.planner.logical.Filter;
import io.dovetail.planner.logical.Join;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.NearestJoin;
import io.dovetail.planner.logical.OuterJoin;
import io.dovetail.planner.logical.Project;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.logical.Sort;
import io.dovetail.planner.logical.Sql;
import io.dovetail.planner.logical.Union;
import io.dovetail.planner.logical.Window;
import io.dovetail.planner.recognise.Recognisers;
import io.dovetail.planner.recognise.Sides;
import io.dovetail.planner.rules.Domain.Carrier;
import io.dovetail.relational.SortTerm;
import io.dovetail.relational.window.Frame;
import io.dovetail.relational.window.WindowCall;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * Finds the nearest join in {@code LATERAL (r WHERE f ORDER BY distance(l, r) LIMIT k)}.
 *
 * <p>If k of an outer row's nearest pass f, they are its answer. The few other outer rows, such as
 * those without a geometry, are paired with all of r.
 */
final class LateralToNearest {
  /** How many more to look for where a condition may drop some, as {@code r.id <> l.id} does. */
  private static final int SPARE = 4;

  private static final int MOST = 1 << 20;

  private final FirstRows first;
  private final Domain domain;
  private final Shared candidates;
  private final Columns columns;

  private LateralToNearest(FirstRows first, Domain domain, Columns columns) {
    this.first = first;
    this.domain = domain;
    this.candidates = Shared.of(first.input().rows(), columns);
    this.columns = columns;
  }

  static Optional<Relation> of(
      Relation left,
      Relation subquery,
      Columns columns,
      BiFunction<Relation, Lifted, Relation> joiner) {
    return FirstRows.of(left, subquery, columns)
        .flatMap(
            first ->
                nearest(left, first)
                    .map(
                        knn ->
                            new LateralToNearest(
                                    first, Domain.numbered(left, subquery, columns), columns)
                                .join(knn, joiner)));
  }

  /** None where a condition can drive a join, as that leaves few pairs to rank. */
  private static Optional<Call> nearest(Relation left, FirstRows first) {
    Sort sort = first.sort();
    SortTerm term = sort.order().get(0);
    Sides sides = new Sides(left.ids(), first.input().rows().ids());
    List<Expr> between = Lists.filter(first.input().conditions(), sides::connects);
    if (!(term.value() instanceof Call distance
            && distance.function() instanceof DistanceFunction function)
        || function.isWithin()
        || term.descending()
        || term.nullsFirst()
        || !sides.areOpposite(distance.argument(0), distance.argument(1))
        || Math.max(sort.offset(), sort.limit().getAsLong()) > MOST
        || Recognisers.canDrive(between, sides)) {
      return Optional.empty();
    }
    int count = (int) (sort.offset() + sort.limit().getAsLong());
    int query = sides.isLeft(distance.argument(0)) ? 0 : 1;
    return Optional.of(
        new Call(
            new NearestFunction(
                function.metric(),
                between.isEmpty() ? count : 2 * count + SPARE,
                sort.order().size() > 1),
            Type.BOOLEAN,
            List.of(distance.argument(query), distance.argument(1 - query))));
  }

  private Relation join(Call knn, BiFunction<Relation, Lifted, Relation> joiner) {
    Carrier queries = domain.read();
    Change change = domain.into(queries);
    Shared settled =
        Shared.of(
            enough(
                queries,
                Filter.of(
                    new NearestJoin(queries.rows(), candidates.itself(), (Call) change.apply(knn)),
                    change.all(first.input().conditions()))),
            columns);
    List<ColumnRef> paired = Lists.concat(queries.copies(), candidates.rows().columns());
    Relation pairs =
        new Union(
            List.of(new Branch(settled.itself(), List.copyOf(paired)), unsettled(settled, queries)),
            paired);
    Relation best =
        Sql.limitEach(first.sort().with(List.of(pairs), change), domain.keysOf(queries), columns);
    Relation rows =
        candidates.around(
            settled.around(
                Project.extending(
                    best,
                    Lists.map(
                        first.input().values(),
                        value -> new Defined<>(value.column(), change.apply(value.value()))))));
    return domain.join(new Carrier(rows, queries.copies()), first.above(), joiner);
  }

  /** The pairs of those outer rows that have as many as the limit takes. */
  private Relation enough(Carrier queries, Relation pairs) {
    ColumnRef count = columns.create("partners", Type.BIGINT);
    return new Filter(
        new Window(
            pairs,
            domain.keysOf(queries),
            List.of(),
            List.of(
                new Defined<>(count, new WindowCall.Aggregated(Sql.COUNT_ROWS, Frame.DEFAULT)))),
        List.of(
            Comparison.GREATER_OR_EQUAL.of(
                count, Sql.number(first.sort().offset() + first.sort().limit().getAsLong()))));
  }

  private Branch unsettled(Shared settled, Carrier settledQueries) {
    Carrier queries = domain.read();
    Shared.Use done = settled.again();
    Shared.Use all = candidates.again();
    Relation open =
        new OuterJoin(
            OuterJoin.Kind.ANTI,
            queries.rows(),
            done.rows(),
            domain.same(queries.copies(), done.change().columns(settledQueries.copies())));
    return new Branch(
        new Join(
            List.of(open, all.rows()),
            all.change().all(domain.into(queries).all(first.input().conditions()))),
        Lists.concat(queries.copies(), all.rows().columns()));
  }
}
