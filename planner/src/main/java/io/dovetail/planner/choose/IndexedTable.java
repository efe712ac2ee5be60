package io.dovetail.planner.choose;

import io.dovetail.core.expr.Expr;
import io.dovetail.index.Index;
import io.dovetail.index.IndexKey;
import io.dovetail.index.Lookup;
import io.dovetail.index.Probe;
import io.dovetail.planner.estimate.Statistics;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Scan;
import io.dovetail.planner.order.Amounts;
import io.dovetail.planner.physical.StagePlan;
import io.dovetail.planner.physical.Task;
import io.dovetail.planner.recognise.IndexRecogniser;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;

/**
 * A table with indexes, and the cheapest way to read it that has been found so far. This is the
 * indexed nested loop join of Pavlopoulou et al.: the rows of a small input go to the sections of
 * the index that they reach, and the join then tests only what those give.
 */
final class IndexedTable {
  /** Rough nanoseconds of one core, as in the cost model of joins. */
  private static final double ROW = 30;

  private static final double VALUE = 10;
  private static final double PARSED_BYTE = 3;
  private static final double COPIED_BYTE = 0.5;
  private static final double PAGE = 2000;
  private static final double PROBE = 1000;

  private final TableLeaf leaf;
  private final Draft draft;
  private final int stage;
  private final Set<List<Expr>> tried = new HashSet<>();
  private double cost;

  /**
   * Stored rows that can probe the table.
   *
   * @param conditions over their columns and the table's
   * @param partners about how many of the table's rows they will find
   */
  record Prober(Input input, List<Expr> conditions, double partners) {}

  IndexedTable(TableLeaf leaf, Rows scanned, Draft draft) {
    this.leaf = leaf;
    this.draft = draft;
    this.stage = scanned.makers().get(0);
    this.cost =
        leaf.table().rows() * (ROW + VALUE * leaf.width()) + leaf.table().bytes() * PARSED_BYTE;
  }

  /** Whether rows with the given columns could probe an index of the table by the conditions. */
  static boolean serves(Scan scan, Terms.Table table, List<Expr> conditions, BitSet given) {
    return table.indexes().stream()
        .anyMatch(index -> !probes(scan, index, conditions, given).isEmpty());
  }

  /** The rows, from an index if the table's own conditions make that cheaper. */
  Rows filtered(Rows current) {
    Rows rows = current;
    for (Index index : leaf.table().indexes()) {
      List<Probe> probes = probes(leaf.relation(), index, leaf.filters(), new BitSet());
      if (!probes.isEmpty()) {
        int lookup = draft.newResult();
        OptionalDouble share =
            weigh(
                new Task.LookUp(lookup, index, OptionalInt.empty(), probes),
                probes.size(),
                current.count());
        if (share.isPresent()) {
          rows =
              leaf.lookedUp(
                  lookup,
                  stage,
                  method("inlj", index, share.getAsDouble()),
                  atMost(current, share.getAsDouble()));
        }
      }
    }
    return rows;
  }

  /**
   * The rows, or fewer from an index if that is cheaper. All that have a partner are among them.
   */
  Rows probed(Rows current, Prober prober) {
    Input source = prober.input();
    if (source.operand().rows() > Lookup.MAX_WINDOWS
        || !tried.add(Lists.concat(prober.conditions(), source.layout().columns()))) {
      return current;
    }
    Rows rows = current;
    for (Index index : leaf.table().indexes()) {
      List<Probe> probes =
          probes(leaf.relation(), index, prober.conditions(), source.operand().columns());
      if (probes.isEmpty()
          || !probes.stream()
              .flatMap(probe -> probe.parts().stream())
              .allMatch(source.layout()::canBind)) {
        continue;
      }
      int lookup = draft.newResult();
      Task.LookUp task =
          new Task.LookUp(
              lookup,
              index,
              OptionalInt.of(source.rows().result()),
              Lists.map(probes, probe -> probe.withParts(source.layout()::bind)));
      OptionalDouble share =
          weigh(task, source.operand().rows() * probes.size(), prober.partners());
      if (share.isPresent()) {
        Statistics fewer = atMost(current, share.getAsDouble());
        String by = source.operand().label();
        StagePlan probing =
            new StagePlan(
                "probe "
                    + leaf.relation().label()
                    + " by "
                    + by
                    + " on "
                    + draft.columns().describe(prober.conditions(), " AND "),
                new StagePlan.Method(
                    "inlj",
                    "index",
                    false,
                    by
                        + " has about "
                        + Amounts.count(source.operand().rows())
                        + " rows, so it is sent to the index "
                        + index.name()),
                Lists.concat(List.of(stage), source.rows().makers()),
                fewer.rows());
        rows =
            leaf.lookedUp(lookup, stage, method("index-scan", index, share.getAsDouble()), fewer)
                .endingIn(draft.add(probing));
      }
    }
    return rows;
  }

  /** The share of the index that a lookup reads, if that is the cheapest way so far. */
  private OptionalDouble weigh(Task.LookUp task, double probes, double partners) {
    Index index = task.index();
    double pagesPerPage = probes / Math.max(1, index.pages());
    double expected =
        Math.min(1, 1 - Math.exp(-pagesPerPage) + partners / Math.max(1, index.rows()));
    // Looking costs the driver little, so only a plan that cannot change trusts the estimate.
    if (probes * PROBE >= cost
        || (!draft.terms().replans() && costOf(index, expected, probes) >= cost)) {
      return OptionalDouble.empty();
    }
    draft.add(task);
    double share = draft.findings().passing().getOrDefault(task.result(), expected);
    if (costOf(index, share, probes) >= cost) {
      return OptionalDouble.empty();
    }
    cost = costOf(index, share, probes);
    return OptionalDouble.of(share);
  }

  private double costOf(Index index, double share, double probes) {
    return probes * PROBE
        + share
            * (index.pages() * PAGE
                + index.bytes() * COPIED_BYTE
                + index.rows() * (2 * ROW + VALUE * leaf.width()));
  }

  private Statistics atMost(Rows current, double share) {
    return current
        .statistics()
        .thinned(Math.min(1, share * leaf.table().rows() / Math.max(1, current.count())));
  }

  private static StagePlan.Method method(String algorithm, Index index, double share) {
    return new StagePlan.Method(
        algorithm,
        "index",
        false,
        "about "
            + Amounts.count(share * index.pages())
            + " of the "
            + Amounts.count(index.pages())
            + " pages of the index "
            + index.name()
            + " are needed");
  }

  private static List<Probe> probes(Scan scan, Index index, List<Expr> conditions, BitSet given) {
    IndexKey key =
        index
            .key()
            .withParts(part -> part.substitute(column -> scan.columns().get(column.index())));
    return new IndexRecogniser(key, given).probes(conditions);
  }
}
