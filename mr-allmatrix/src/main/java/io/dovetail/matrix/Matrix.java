package io.dovetail.matrix;

import io.dovetail.core.data.RadixOrder;
import io.dovetail.interval.borders.Borders;
import io.dovetail.interval.multiway.Component;
import io.dovetail.interval.multiway.IntervalQuery;
import io.dovetail.interval.rccis.Axis;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * The cells that can hold a result, numbered so that each reducer gets an even share of the work.
 */
final class Matrix implements Serializable {
  private static final long serialVersionUID = 1L;

  private final List<Axis> axes;
  private final int[] strides;

  /** By cell; -1 for one that is dropped. */
  private final int[] partitions;

  private final Int2IntOpenHashMap cells = new Int2IntOpenHashMap();
  private int partitionCount = 1;

  Matrix(IntervalQuery query, List<Axis> axes, int reducers) {
    this.axes = axes;
    this.strides = new int[axes.size()];
    int count = 1;
    for (int axis = 0; axis < strides.length; axis++) {
      strides[axis] = count;
      count *= axes.get(axis).borders().count();
    }
    double[] work = new double[count];
    Arrays.fill(work, 1);
    for (int earlier = 0; earlier < strides.length; earlier++) {
      for (int later = 0; later < strides.length; later++) {
        if (earlier != later
            && precedes(query, axes.get(earlier).component(), axes.get(later).component())) {
          discount(work, earlier, later);
        }
      }
    }
    this.partitions = new int[count];
    deal(work, reducers);
  }

  List<Axis> axes() {
    return axes;
  }

  int stride(int axis) {
    return strides[axis];
  }

  /** The shuffle's partition for a cell, or -1. */
  int partitionOf(int cell) {
    return partitions[cell];
  }

  int partitionCount() {
    return partitionCount;
  }

  /** Where on an axis the cell of a partition lies. */
  int coordinate(int partition, int axis) {
    return coordinateOfCell(cells.get(partition), axis);
  }

  /**
   * Whether one component's latest start is never after another's. A single sequence condition does
   * not prove that, as the paper assumes: the rest of the first component may start later still.
   */
  private static boolean precedes(IntervalQuery query, Component earlier, Component later) {
    return earlier.vertices().stream()
        .allMatch(
            vertex ->
                later.vertices().stream().anyMatch(other -> query.startsNoLater(vertex, other)));
  }

  /** A cell in the wrong order has no work, and one that the diagonal cuts has about half. */
  private void discount(double[] work, int earlier, int later) {
    Borders first = axes.get(earlier).borders();
    Borders second = axes.get(later).borders();
    for (int cell = 0; cell < work.length; cell++) {
      int one = coordinateOfCell(cell, earlier);
      int other = coordinateOfCell(cell, later);
      work[cell] *=
          first.low(one) > second.high(other) ? 0 : first.high(one) > second.low(other) ? 0.5 : 1;
    }
  }

  /** The heaviest cell first, each to the reducer with the least work so far. */
  private void deal(double[] work, int reducers) {
    int[] order = RadixOrder.identity(work.length);
    IntArrays.mergeSort(order, (a, b) -> Double.compare(work[b], work[a]));
    double[] loads = new double[reducers];
    int[] dealt = new int[reducers];
    PriorityQueue<Integer> idlest =
        new PriorityQueue<>(
            Comparator.<Integer>comparingDouble(reducer -> loads[reducer])
                .thenComparing(Comparator.naturalOrder()));
    IntStream.range(0, reducers).forEach(idlest::add);
    Arrays.fill(partitions, -1);
    for (int cell : order) {
      if (work[cell] > 0) {
        int reducer = idlest.remove();
        partitions[cell] = reducer + reducers * dealt[reducer]++;
        partitionCount = Math.max(partitionCount, partitions[cell] + 1);
        cells.put(partitions[cell], cell);
        loads[reducer] += work[cell];
        idlest.add(reducer);
      }
    }
  }

  private int coordinateOfCell(int cell, int axis) {
    return cell / strides[axis] % axes.get(axis).borders().count();
  }
}
