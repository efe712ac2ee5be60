package io.dovetail.planner.recognise;

import io.dovetail.core.expr.Expr;
import io.dovetail.core.function.Affix;
import io.dovetail.joins.bulk.Side;
import io.dovetail.joins.engine.JoinKey;
import io.dovetail.joins.engine.KeyedJoin;
import io.dovetail.joins.prefix.PrefixJoin;
import io.dovetail.joins.prefix.TextKeys;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds that a text of one side begins or ends with one of the other.
 *
 * <pre>
 * starts_with(a.x, b.p)  --&gt;  prefix join
 * a.x LIKE b.pattern     --&gt;  the same, on what comes before the first wildcard; checked again
 * a.x LIKE '%' || b.s    --&gt;  the same, read backwards
 * </pre>
 */
public final class PrefixRecogniser implements Recogniser {
  @Override
  public List<JoinMethod> recognise(List<Expr> conditions, Sides sides) {
    List<JoinMethod> methods = new ArrayList<>();
    for (Expr condition : conditions) {
      Affix.of(condition)
          .filter(found -> sides.areOpposite(found.text(), found.affix()))
          .ifPresent(found -> methods.add(method(found, condition, sides)));
    }
    return methods;
  }

  private static JoinMethod method(Affix found, Expr condition, Sides sides) {
    TextKeys reader = found.atEnd() ? TextKeys.BACKWARDS : TextKeys.FORWARDS;
    JoinKey<String> affix = new JoinKey<>(List.of(found.affix()), reader);
    JoinKey<String> text = new JoinKey<>(List.of(found.text()), reader);
    Side side = sides.isLeft(found.affix()) ? Side.LEFT : Side.RIGHT;
    return new JoinMethod(
        "prefix-range",
        "sorted-prefixes",
        new KeyedJoin<>(new PrefixJoin(side), side.of(affix, text), side.of(text, affix)),
        List.of(condition),
        found.exact());
  }
}
