package io.dovetail.planner.recognise;

import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.function.Logic;
import io.dovetail.core.function.StandardFunctions;
import io.dovetail.joins.engine.JoinKey;
import io.dovetail.joins.engine.KeyedJoin;
import io.dovetail.joins.engine.Side;
import io.dovetail.joins.equi.AnyKeyJoin;
import io.dovetail.joins.sql.AlternativeKeys;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Finds an OR whose every branch has an equality between the sides.
 *
 * <pre>
 * a.mail = b.mail OR a.phone = b.phone   --&gt;  a hash join with two keys a row; checked again
 * </pre>
 */
public final class AnyKeyRecogniser implements Recogniser {
  @Override
  public List<JoinMethod> recognise(List<Expr> conditions, Sides sides) {
    List<JoinMethod> methods = new ArrayList<>();
    for (Expr condition : conditions) {
      if (condition instanceof Call either && either.function() == Logic.OR) {
        List<List<Expr>> branches = either.arguments().stream().map(Logic::conjuncts).toList();
        if (branches.stream().noneMatch(branch -> EqualKeys.among(branch, sides).isEmpty())) {
          KeyedJoin<?, ?, ?, ?, ?> join =
              new KeyedJoin<>(
                  new AnyKeyJoin(),
                  key(branches, sides, Side.LEFT),
                  key(branches, sides, Side.RIGHT));
          methods.add(new JoinMethod("hash-any", "hash", join, List.of(condition), false));
        }
      }
    }
    return methods;
  }

  private static JoinKey<long[]> key(List<List<Expr>> branches, Sides sides, Side side) {
    BitSet own = side.of(sides.left(), sides.right());
    List<Expr> parts = new ArrayList<>();
    List<Integer> widths = new ArrayList<>();
    for (List<Expr> branch : branches) {
      List<Expr> guards = branch.stream().filter(test -> Sides.readsOnly(test, own)).toList();
      List<Expr> values = EqualKeys.among(branch, sides).of(side);
      values.forEach(value -> parts.add(guarded(value, guards)));
      widths.add(values.size());
    }
    return new JoinKey<>(parts, new AlternativeKeys(widths));
  }

  /** A row that fails a branch's own conditions has no key for it, and so raises no error in it. */
  private static Expr guarded(Expr value, List<Expr> guards) {
    return guards.isEmpty()
        ? value
        : StandardFunctions.LIBRARY
            .resolve("case", List.of(Logic.AND.of(guards), value, new Literal(value.type(), null)))
            .orElseThrow();
  }
}
