package io.dovetail.planner.rules;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.planner.logical.Aggregate;
import io.dovetail.planner.logical.Branch;
import io.dovetail.planner.logical.Defined;
import io.dovetail.planner.logical.Filter;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Name;
import io.dovetail.planner.logical.Project;
import io.dovetail.planner.logical.Reference;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.logical.Union;
import io.dovetail.planner.logical.Values;
import io.dovetail.planner.logical.Window;
import io.dovetail.planner.logical.With;
import io.dovetail.relational.window.WindowCall;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Drops the aggregates, window calls and shared columns that nothing reads. */
final class PruneColumns {
  /** The positions that the references to each name are read at. */
  private final Map<Name, BitSet> read = new HashMap<>();

  private PruneColumns() {}

  static Relation apply(Relation plan, List<Expr> results) {
    return new PruneColumns().prune(plan, with(new BitSet(), results));
  }

  private Relation prune(Relation node, BitSet needed) {
    if (node instanceof With with) {
      return share(with, needed);
    }
    if (node instanceof Reference reference) {
      read.computeIfAbsent(reference.name(), unused -> new BitSet())
          .or(positions(reference.columns(), needed));
    }
    Relation slim = slim(node, needed);
    BitSet below = with(needed, slim.expressions());
    return slim.with(Lists.map(slim.inputs(), input -> prune(input, below)));
  }

  private static Relation slim(Relation node, BitSet needed) {
    if (node instanceof Project project) {
      return new Project(project.input(), only(project.outputs(), needed));
    }
    if (node instanceof Aggregate aggregate) {
      List<Defined<Expr>> telling =
          Lists.filter(
              aggregate.keys(),
              key -> !(key.value() instanceof Literal) || needed.get(key.column().index()));
      Aggregate slim =
          new Aggregate(
              aggregate.input(),
              telling.isEmpty() ? aggregate.keys() : telling,
              only(aggregate.calls(), needed));
      return slim.columns().isEmpty() ? Values.ONE_ROW : slim;
    }
    if (node instanceof Window window) {
      List<Defined<WindowCall>> calls = only(window.calls(), needed);
      return calls.isEmpty() && window.top().isEmpty()
          ? new Filter(window.input(), List.of())
          : new Window(window.input(), window.partition(), window.order(), calls, window.top());
    }
    if (node instanceof Union union) {
      BitSet kept = positions(union.columns(), needed);
      return new Union(
          Lists.map(
              union.branches(), branch -> new Branch(branch.rows(), at(kept, branch.values()))),
          at(kept, union.columns()));
    }
    return node;
  }

  private Relation share(With with, BitSet needed) {
    BitSet kept = new BitSet();
    read.put(with.name(), kept);
    Relation body =
        prune(with.body(), needed)
            .rewrite(
                node ->
                    node instanceof Reference reference && reference.name().equals(with.name())
                        ? new Reference(
                            reference.name(), reference.label(), at(kept, reference.columns()))
                        : node);
    List<Expr> values = at(kept, with.definition().values());
    return new With(
        with.name(),
        new Branch(prune(with.definition().rows(), with(new BitSet(), values)), values),
        body);
  }

  private static BitSet with(BitSet columns, List<Expr> readers) {
    BitSet all = (BitSet) columns.clone();
    readers.forEach(reader -> all.or(reader.columns()));
    return all;
  }

  private static <T> List<Defined<T>> only(List<Defined<T>> all, BitSet needed) {
    return Lists.filter(all, one -> needed.get(one.column().index()));
  }

  private static BitSet positions(List<ColumnRef> columns, BitSet needed) {
    BitSet positions = new BitSet();
    IntStream.range(0, columns.size())
        .filter(i -> needed.get(columns.get(i).index()))
        .forEach(positions::set);
    return positions;
  }

  private static <T> List<T> at(BitSet positions, List<T> all) {
    return positions.stream().mapToObj(all::get).toList();
  }
}
