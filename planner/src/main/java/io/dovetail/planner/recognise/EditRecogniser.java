package io.dovetail.planner.recognise;

import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Comparison;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.joins.engine.JoinKey;
import io.dovetail.joins.engine.KeyedJoin;
import io.dovetail.joins.sql.text.EditDistance;
import io.dovetail.joins.sql.text.SpellingReader;
import io.dovetail.joins.text.EditJoin;
import java.util.ArrayList;
import java.util.List;

/** Finds an upper bound on the edit distance between a text from each side. */
public final class EditRecogniser implements Recogniser {
  @Override
  public List<JoinMethod> recognise(List<Expr> conditions, Sides sides) {
    List<JoinMethod> methods = new ArrayList<>();
    for (UpperBound bound : UpperBound.among(conditions)) {
      Call pair = bound.value();
      if (pair.function() == EditDistance.INSTANCE
          && sides.areOpposite(pair.argument(0), pair.argument(1))
          && bound.limit() instanceof Literal limit
          && limit.value() instanceof Long most
          && most >= 0
          && most < Integer.MAX_VALUE) {
        int edits = most.intValue() - (bound.comparison() == Comparison.LESS ? 1 : 0);
        int left = sides.isLeft(pair.argument(0)) ? 0 : 1;
        EditJoin editJoin = new EditJoin(Math.max(0, edits));
        SpellingReader reader = new SpellingReader(editJoin);
        KeyedJoin<?, ?, ?, ?, ?> join =
            new KeyedJoin<>(
                editJoin,
                new JoinKey<>(List.of(pair.argument(left)), reader),
                new JoinKey<>(List.of(pair.argument(1 - left)), reader));
        methods.add(
            new JoinMethod(
                "pass-join",
                "segment-index",
                join,
                List.of(bound.condition()),
                edits >= 0 && bound.comparison() != Comparison.EQUAL));
      }
    }
    return methods;
  }
}
