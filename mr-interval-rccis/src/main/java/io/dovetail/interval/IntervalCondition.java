package io.dovetail.interval;

import io.dovetail.fudj.Spilling;
import io.dovetail.interval.borders.Borders;
import io.dovetail.interval.local.LocalJoin;
import io.dovetail.interval.local.SpillMethod;
import java.io.Serializable;
import java.util.Optional;

/**
 * What a two-way interval join looks for.
 *
 * @param test the condition itself, which implies that the extents meet
 * @param extentsDecide whether faithful extents that meet also imply the test
 */
public record IntervalCondition(
    Extent left, Extent right, EndComparisons test, boolean extentsDecide) implements Serializable {
  Optional<Spilling<Ends, Ends>> spilling(LocalJoin local, SpillMethod method, Borders slots) {
    return method == SpillMethod.OWN
        ? Optional.of(local.bounded(left.axis(), right.axis(), slots::partitionOf))
        : Optional.empty();
  }
}
