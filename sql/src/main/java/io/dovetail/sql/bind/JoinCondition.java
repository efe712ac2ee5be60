package io.dovetail.sql.bind;

import io.dovetail.core.UserException;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.function.Logic;
import io.dovetail.core.function.TypeMismatch;
import io.dovetail.planner.logical.Lists;
import io.dovetail.sql.syntax.TableTree.Criteria;
import io.dovetail.sql.syntax.TableTree.JoinKind;
import io.dovetail.sql.syntax.TableTree.Joined;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What ON, USING, NATURAL and MATCH_CONDITION say, and the names that are known after the join.
 *
 * @param match of an ASOF join, unless it is yet to be found among the conditions
 */
record JoinCondition(List<Expr> conditions, @Nullable Expr match, Scope scope) {
  /** The clause is one that knows the left side. */
  static JoinCondition of(Joined join, Clause left, Scope right) {
    Criteria criteria = join.criteria();
    Clause both = Clause.ofRows("ON", left.queries(), left.scope().beside(right), left.deferred());
    boolean isExplicit = criteria.on() != null || !criteria.using().isEmpty();
    if (criteria.natural() && isExplicit) {
      throw new UserException("a NATURAL JOIN takes neither ON nor USING");
    }
    Expr match =
        criteria.match() == null
            ? null
            : both.at("MATCH_CONDITION", Clause.Stage.ROWS).expressions().bind(criteria.match());
    if (criteria.natural() || !criteria.using().isEmpty()) {
      List<String> names =
          criteria.natural()
              ? Lists.filter(
                  Lists.map(left.scope().star(List.of()), Scope.Entry::name),
                  name -> right.find(List.of(name)).isPresent())
              : criteria.using();
      return using(names, join.kind(), match, left.scope(), right, both);
    }
    if (!isExplicit && match == null && join.kind() != JoinKind.CROSS) {
      throw new UserException("a JOIN needs ON or USING; write CROSS JOIN for all pairs");
    }
    return new JoinCondition(
        criteria.on() == null
            ? List.of()
            : Logic.conjuncts(both.expressions().condition(criteria.on())),
        match,
        both.scope());
  }

  private static JoinCondition using(
      List<String> names,
      JoinKind kind,
      @Nullable Expr match,
      Scope left,
      Scope right,
      Clause both) {
    List<Expr> conditions = new ArrayList<>();
    List<Scope.Entry> entries = new ArrayList<>();
    List<Scope.Entry> merged = new ArrayList<>();
    for (String name : names) {
      Scope.Entry first = left.get(List.of(name));
      Scope.Entry second = right.get(List.of(name));
      String operator =
          kind.isAsOf() && match == null && conditions.size() == names.size() - 1 ? ">=" : "=";
      conditions.add(
          TypeMismatch.naming(
              both::nameOf, () -> both.context().call(operator, first.value(), second.value())));
      Expr value =
          kind == JoinKind.FULL
              ? both.context().call("coalesce", first.value(), second.value())
              : kind == JoinKind.RIGHT ? second.value() : first.value();
      entries.add(new Scope.Entry("", first.name(), value, false, false));
      merged.addAll(List.of(first, second));
    }
    for (Scope.Entry entry : both.scope().entries()) {
      entries.add(
          merged.contains(entry)
              ? new Scope.Entry(entry.table(), entry.name(), entry.value(), true, entry.hidden())
              : entry);
    }
    return new JoinCondition(conditions, match, new Scope(entries));
  }
}
