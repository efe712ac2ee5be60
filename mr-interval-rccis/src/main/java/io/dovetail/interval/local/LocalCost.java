package io.dovetail.interval.local;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** What the models predict of one algorithm with one way to spill, over the whole join. */
public record LocalCost(
    LocalJoin algorithm, SpillMethod method, double comparisons, SpillCost spill, double nanos) {
  /**
   * Every choice, the cheapest first. Where nothing is expected to spill, the engine's split comes
   * before an algorithm's own form.
   *
   * @param group what is joined in one place, of so many groups
   */
  public static List<LocalCost> ranked(Workload group, double groups, SpillModel spills) {
    List<LocalCost> costs = new ArrayList<>();
    for (LocalJoin algorithm : LocalJoin.values()) {
      double comparisons = groups * group.comparisons(algorithm);
      double nanos =
          nanosPerRow(algorithm) * groups * group.rows()
              + nanosPerComparison(algorithm) * comparisons;
      for (SpillMethod method : SpillMethod.values()) {
        SpillCost spill = spills.cost(algorithm, method);
        costs.add(new LocalCost(algorithm, method, comparisons, spill, nanos + spill.nanos()));
      }
    }
    return costs.stream().sorted(Comparator.comparingDouble(LocalCost::nanos)).toList();
  }

  // The thesis counts comparisons alone. Heaps and partitions cost time too; these two weights are
  // rough fits to the JMH benchmark IntervalJoins.
  private static double nanosPerRow(LocalJoin algorithm) {
    return switch (algorithm) {
      case FS, SM -> 13;
      case TS -> 26;
      case OIP -> 125;
      case DIP -> 55;
    };
  }

  private static double nanosPerComparison(LocalJoin algorithm) {
    return switch (algorithm) {
      case FS -> 1;
      case SM, TS -> 2;
      case OIP -> 4;
      case DIP -> 7;
    };
  }
}
