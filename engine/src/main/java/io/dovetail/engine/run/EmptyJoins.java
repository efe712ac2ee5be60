package io.dovetail.engine.run;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Comparison;
import io.dovetail.core.expr.Expr;
import io.dovetail.planner.physical.PhysicalPlan;
import io.dovetail.planner.recognise.Sides;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;

/** Looks for the reason why joins gave no row. */
record EmptyJoins(Results results, Stages stages, Configuration configuration) {
  /** A side that is stored is read so far, as two samples of many keys may share none. */
  private static final int MAX_KEYS = 200_000;

  List<String> warnings(PhysicalPlan plan) throws IOException {
    List<String> warnings = new ArrayList<>();
    for (PhysicalPlan.Joined joined : plan.joins()) {
      if (joined.lastStage().stream()
          .allMatch(id -> stages.get(id).hasRun() && stages.get(id).outputRows() == 0)) {
        addWarnings(joined, warnings);
      }
    }
    return warnings;
  }

  private void addWarnings(PhysicalPlan.Joined joined, List<String> warnings) throws IOException {
    for (Expr condition : joined.graph().conditions()) {
      new ExtentScales(joined).warning(condition).ifPresent(warnings::add);
      if (condition instanceof Call call
          && call.function() == Comparison.EQUAL
          && call.argument(0).type() == Type.VARCHAR
          && joined.leaves().stream()
              .noneMatch(leaf -> Sides.within(call, leaf.operand().columns()))) {
        KeySpellings.warning(keys(call.argument(0), joined), keys(call.argument(1), joined))
            .ifPresent(warnings::add);
      }
    }
  }

  private KeySpellings.Keys keys(Expr key, PhysicalPlan.Joined joined) throws IOException {
    Set<String> values = new LinkedHashSet<>();
    for (PhysicalPlan.Joined.Leaf leaf : joined.leaves()) {
      if (Sides.readsOnly(key, leaf.operand().columns())) {
        leaf.operand()
            .statistics()
            .sampleOf(List.of(key))
            .ifPresent(sample -> add(sample.evaluate(List.of(key)).column(0), values));
        if (leaf.result().isPresent() && leaf.layout().canBind(key)) {
          try (BlockReader rows =
              results.get(leaf.result().getAsInt()).rows().read(configuration)) {
            long read = 0;
            for (Block block; read < MAX_KEYS && (block = rows.next()) != null; ) {
              add(leaf.layout().bind(key).evaluate(block), values);
              read += block.rows();
            }
          }
        }
      }
    }
    boolean isText =
        !(key instanceof Call call && call.arguments().size() == 1)
            || !call.argument(0).type().isNumeric()
            || !call.function().sqlName().equals("number_key");
    String name = joined.graph().describe(List.of(key), "");
    return new KeySpellings.Keys(isText ? name : "CAST(" + name + " AS VARCHAR)", values);
  }

  private static void add(Column keys, Set<String> values) {
    for (int row = 0; row < keys.size(); row++) {
      if (keys.get(row) instanceof String key) {
        values.add(key);
      }
    }
  }
}
