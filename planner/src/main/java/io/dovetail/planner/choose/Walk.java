package io.dovetail.planner.choose;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.index.Lookup;
import io.dovetail.planner.estimate.Selectivity;
import io.dovetail.planner.estimate.Statistics;
import io.dovetail.planner.graph.JoinGraph;
import io.dovetail.planner.graph.Layout;
import io.dovetail.planner.graph.Leaf;
import io.dovetail.planner.logical.Aggregate;
import io.dovetail.planner.logical.AsOfJoin;
import io.dovetail.planner.logical.Branch;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Name;
import io.dovetail.planner.logical.NearestJoin;
import io.dovetail.planner.logical.Numbered;
import io.dovetail.planner.logical.OuterJoin;
import io.dovetail.planner.logical.Recursion;
import io.dovetail.planner.logical.Reference;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.logical.Scan;
import io.dovetail.planner.logical.Sort;
import io.dovetail.planner.logical.Union;
import io.dovetail.planner.logical.Unnest;
import io.dovetail.planner.logical.Values;
import io.dovetail.planner.logical.Window;
import io.dovetail.planner.order.Needs;
import io.dovetail.planner.order.Operand;
import io.dovetail.planner.physical.Node;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Goes through a logical plan, inputs first, and adds to the draft how each node is run. */
final class Walk {
  private final Draft draft;
  private final NamedRows named;
  private final KeptRows kept = new KeptRows();
  private final Lookups lookups;

  Walk(Draft draft, List<Name> given) {
    this.draft = draft;
    this.lookups = new Lookups(draft);
    this.named = new NamedRows(draft, given);
  }

  /** Just the branch's values. The last job is left open, so that more can be fused into it. */
  Rows select(Branch branch) {
    return select(branch, false);
  }

  private Rows select(Branch branch, boolean keepsFirstLeaf) {
    JoinGraph graph = JoinGraph.of(branch, draft.columns());
    graph.definitions().forEach(with -> named.define(with.name(), select(with.definition())));
    List<Rows> leaves = leaves(graph, keepsFirstLeaf);
    Rows rows =
        leaves.size() == 1
            ? leaves.get(0)
            : new JoinSequence(graph, draft, kept, lookups, keepsFirstLeaf).join(leaves);
    return rows.select(graph.outputs()).as(branch.values());
  }

  /** An aggregate of a table that another leaf can probe waits until that leaf is stored. */
  private List<Rows> leaves(JoinGraph graph, boolean keepsFirst) {
    List<Leaf> all = graph.leaves();
    List<Leaf> waiting =
        Lists.filter(
            all.subList(keepsFirst ? 1 : 0, all.size()),
            leaf ->
                leaf.relation() instanceof Aggregate
                    && all.stream()
                        .anyMatch(
                            other ->
                                !other.equals(leaf)
                                    && lookups.serves(leaf, graph, other.columns())));
    Map<Leaf, Rows> planned = new LinkedHashMap<>();
    Lists.without(all, waiting).forEach(leaf -> planned.put(leaf, filtered(leaf, graph)));
    for (Leaf leaf : waiting) {
      for (Leaf other : List.copyOf(planned.keySet())) {
        Rows rows = requireNonNull(planned.get(other));
        if (rows.count() <= Lookup.MAX_WINDOWS && lookups.serves(leaf, graph, other.columns())) {
          Rows stored =
              rows.state() == Operand.State.STORED
                  ? rows
                  : draft.store(List.of(rows), List.of(Optional.of(Needs.NONE))).get(0);
          planned.put(other, stored);
          lookups.offer(leaf, graph, Input.of(other.label(), other.columns(), stored));
        }
      }
      planned.put(leaf, filtered(leaf, graph));
    }
    return Lists.map(all, leaf -> requireNonNull(planned.get(leaf)));
  }

  /** The leaf's rows that pass its own conditions. */
  private Rows filtered(Leaf leaf, JoinGraph graph) {
    if (leaf.relation() instanceof Scan) {
      return lookups.scan(leaf, graph);
    }
    List<Expr> filters = graph.filtersOf(leaf);
    boolean isKept = kept.has(leaf);
    Rows rows =
        plan(leaf.relation(), isKept ? leaf.relation().columns() : graph.columnsReadOf(leaf));
    if (isKept && (!filters.isEmpty() || graph.leaves().size() == 1)) {
      // The rows that the join's own conditions drop are kept too, so they are stored before those
      // apply.
      rows = draft.store(rows);
      kept.put(leaf, rows);
      rows = rows.then(rows.node(), rows.layout());
    }
    return rows.where(filters)
        .with(rows.statistics().thinned(Math.pow(Selectivity.UNKNOWN, filters.size())));
  }

  private Rows plan(Relation node, List<ColumnRef> wanted) {
    if (node instanceof Values values) {
      Layout layout = new Layout(List.copyOf(values.columns()));
      return new Rows(
          new Node.Constants(layout.types(), values.rows()),
          layout,
          Statistics.guessed(values.rows().size(), layout.types()),
          Operand.State.MAPPED,
          List.of());
    }
    if (node instanceof Reference reference) {
      return named.read(reference.name(), reference.columns());
    }
    if (node instanceof Recursion recursion) {
      named.define(recursion.all(), select(recursion.seed()));
      named.alias(recursion.latest(), recursion.all());
      named.define(recursion.latest(), select(recursion.step()));
      return named.repeat(recursion);
    }
    Recipe recipe = recipe(node, wanted);
    return recipe.plan(Lists.map(recipe.inputs(), input -> select(input, recipe.keepsFirstLeaf())));
  }

  private Recipe recipe(Relation node, List<ColumnRef> wanted) {
    if (node instanceof OuterJoin join) {
      Optional<GroupJoin> counting =
          join.kind().givesPairs() ? Optional.empty() : GroupJoin.of(join.left(), join, draft);
      return counting.isPresent()
          ? new SemiJoinRecipe(join, counting.get(), wanted)
          : new OuterJoinRecipe(join, wanted, draft, kept);
    } else if (node instanceof AsOfJoin join) {
      return new AsOfRecipe(join, wanted, draft);
    } else if (node instanceof NearestJoin join) {
      return new NearestRecipe(join, wanted, draft);
    } else if (node instanceof Aggregate aggregate) {
      return LeftAggregateRecipe.of(aggregate, wanted, draft)
          .orElseGet(() -> new AggregateRecipe(aggregate, draft));
    } else if (node instanceof Window window) {
      return new WindowRecipe(window, wanted, draft);
    } else if (node instanceof Sort sort) {
      return new SortRecipe(sort, wanted, draft);
    } else if (node instanceof Union union) {
      return new UnionRecipe(union, wanted, draft);
    } else if (node instanceof Unnest unnest) {
      return new UnnestRecipe(unnest, wanted, draft);
    } else if (node instanceof Numbered numbered) {
      return new NumberedRecipe(numbered, wanted);
    }
    throw new IllegalStateException("the rules have left a " + node.getClass().getSimpleName());
  }
}
