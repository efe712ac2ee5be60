package io.dovetail.matrix;

import io.dovetail.core.data.RadixOrder;
import io.dovetail.core.flow.RowScatter;
import io.dovetail.interval.borders.Borders;
import io.dovetail.interval.multiway.Component;
import io.dovetail.interval.multiway.IntervalQuery;
import io.dovetail.interval.rccis.Axis;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * The cells that can hold a result, numbered so that each reducer gets an even share of the work.
 */
final class Matrix implements Serializable {
  private static final long serialVersionUID = 1L;

  private final List<Axis> axes;
  private final int[] strides;

  /** By cell, the partition of each piece: none if it is dropped, and several if it is hot. */
  private final int[][] partitions;

  private final Int2ObjectOpenHashMap<Split> splits;

  private final Int2IntOpenHashMap cells = new Int2IntOpenHashMap();
  private int partitionCount = 1;

  /** Without a {@code skew}, every cell stays whole. */
  Matrix(IntervalQuery query, List<Axis> axes, int reducers, Optional<Skew> skew) {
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
    this.splits =
        skew.map(found -> found.split(work, this::coordinateOfCell, reducers))
            .orElseGet(Int2ObjectOpenHashMap::new);
    this.partitions = new int[count][];
    deal(work, reducers);
  }

  List<Axis> axes() {
    return axes;
  }

  int stride(int axis) {
    return strides[axis];
  }

  /** Sends a relation's row to a cell's partitions; {@code ticket} varies from row to row. */
  void send(int cell, int relation, long ticket, int row, RowScatter scatter) {
    int[] pieces = partitions[cell];
    if (pieces.length == 1) {
      scatter.send(row, pieces[0]);
    } else if (pieces.length > 1) {
      splits.get(cell).route(relation, ticket, piece -> scatter.send(row, pieces[piece]));
    }
  }

  int hotCells() {
    return splits.size();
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

  /** The heaviest piece first, each to the reducer with the least work so far. */
  private void deal(double[] work, int reducers) {
    for (int cell = 0; cell < work.length; cell++) {
      partitions[cell] =
          new int[splits.containsKey(cell) ? splits.get(cell).pieces() : work[cell] > 0 ? 1 : 0];
      work[cell] /= Math.max(1, partitions[cell].length);
    }
    int[] order = RadixOrder.identity(work.length);
    IntArrays.mergeSort(order, (a, b) -> Double.compare(work[b], work[a]));
    double[] loads = new double[reducers];
    int[] dealt = new int[reducers];
    PriorityQueue<Integer> idlest =
        new PriorityQueue<>(
            Comparator.<Integer>comparingDouble(reducer -> loads[reducer])
                .thenComparing(Comparator.naturalOrder()));
    IntStream.range(0, reducers).forEach(idlest::add);
    for (int cell : order) {
      for (int piece = 0; piece < partitions[cell].length; piece++) {
        int reducer = idlest.remove();
        int partition = reducer + reducers * dealt[reducer]++;
        partitions[cell][piece] = partition;
        partitionCount = Math.max(partitionCount, partition + 1);
        cells.put(partition, cell);
        loads[reducer] += work[cell];
        idlest.add(reducer);
      }
    }
  }

  private int coordinateOfCell(int cell, int axis) {
    return cell / strides[axis] % axes.get(axis).borders().count();
  }
}
