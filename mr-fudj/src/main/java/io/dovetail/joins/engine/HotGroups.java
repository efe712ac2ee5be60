package io.dovetail.joins.engine;

import io.dovetail.core.data.Block;
import io.dovetail.joins.bulk.Side;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;

/**
 * The groups that would overload a reducer, as samples show them. Each is split into a {@link
 * CellGrid}.
 */
public final class HotGroups {
  public static final HotGroups NONE = new HotGroups(List.of());

  /** Fewer sampled rows than this may be chance. */
  private static final int LEAST_SEEN = 16;

  record Group(long bucket, long hash, CellGrid grid) implements Serializable {}

  private final List<Group> groups;

  private HotGroups(List<Group> groups) {
    this.groups = groups;
  }

  /** A side's sample, and how many rows it stands for. */
  public record Sampled(Block sample, double rows) {}

  public static HotGroups find(
      PlannedJoin<?, ?, ?> join, Sampled left, Sampled right, int partitions, int reducers) {
    if (reducers < 2 || reducers >= BalancedRouter.MIN_REDUCERS || join.matcher().isPresent()) {
      return NONE;
    }
    Map<List<Long>, int[]> seen = new LinkedHashMap<>();
    double[] weights = new double[2];
    double total = 0;
    for (Side side : Side.values()) {
      Sampled sampled = side.of(left, right);
      Assignment<?> assignment = join.assign(side, sampled.sample());
      weights[side.of(0, 1)] = sampled.rows() / Math.max(1, sampled.sample().rows());
      total += weights[side.of(0, 1)] * assignment.entries();
      for (int row = 0; row < sampled.sample().rows(); row++) {
        for (int entry = assignment.start(row); entry < assignment.start(row + 1); entry++) {
          seen.computeIfAbsent(
                  List.of(assignment.bucket(entry), assignment.equalHash(row)),
                  unused -> new int[2])[side.of(0, 1)]++;
        }
      }
    }
    double limit = total * Math.max(1.4 / partitions, 0.25 / reducers);
    List<Group> hot = new ArrayList<>();
    for (Map.Entry<List<Long>, int[]> group : seen.entrySet()) {
      double lefts = group.getValue()[0] * weights[0];
      double rights = group.getValue()[1] * weights[1];
      if (lefts + rights > limit && group.getValue()[0] + group.getValue()[1] >= LEAST_SEEN) {
        int cells = (int) Math.min(reducers, Math.ceil(4 * reducers * (lefts + rights) / total));
        // Square cells copy the fewest rows.
        int rows =
            (int)
                Math.max(
                    1, Math.min(cells, Math.round(Math.sqrt(cells * (lefts + 1) / (rights + 1)))));
        hot.add(
            new Group(
                group.getKey().get(0),
                group.getKey().get(1),
                new CellGrid(rows, Math.max(1, Math.round((float) cells / rows)))));
      }
    }
    return new HotGroups(hot);
  }

  public int count() {
    return groups.size();
  }

  Router over(Router usual) {
    return groups.isEmpty() ? usual : new GridRouter(usual, groups.toArray(Group[]::new));
  }

  /** Each cell is a partition of its own after the usual ones, so no other group meets there. */
  private static final class GridRouter implements Router {
    private static final long serialVersionUID = 1L;

    private final Router usual;
    private final Group[] hot;
    private final int[] firstPartitions;

    GridRouter(Router usual, Group[] hot) {
      this.usual = usual;
      this.hot = hot;
      this.firstPartitions = new int[hot.length + 1];
      firstPartitions[0] = usual.partitions();
      for (int i = 0; i < hot.length; i++) {
        firstPartitions[i + 1] = firstPartitions[i] + hot[i].grid().cells();
      }
    }

    @Override
    public int partitions() {
      return firstPartitions[hot.length];
    }

    @Override
    public void route(Side side, long bucket, long equalHash, int ticket, IntConsumer out) {
      int index = indexOf(bucket, equalHash);
      if (index < 0) {
        usual.route(side, bucket, equalHash, ticket, out);
        return;
      }
      CellGrid grid = hot[index].grid();
      for (int copy = 0; copy < grid.copies(side); copy++) {
        out.accept(firstPartitions[index] + grid.cell(side, ticket, copy));
      }
    }

    @Override
    public Scope scope(int partition) {
      if (partition < firstPartitions[0]) {
        Scope own = usual.scope(partition);
        return (side, bucket, hash) -> own.holds(side, bucket, hash) && indexOf(bucket, hash) < 0;
      }
      int found = Arrays.binarySearch(firstPartitions, partition);
      Group group = hot[found >= 0 ? found : -found - 2];
      return (side, bucket, hash) -> bucket == group.bucket() && hash == group.hash();
    }

    @Override
    public boolean isShared(int partition) {
      return partition >= firstPartitions[0];
    }

    private int indexOf(long bucket, long hash) {
      for (int i = 0; i < hot.length; i++) {
        if (hot[i].bucket() == bucket && hot[i].hash() == hash) {
          return i;
        }
      }
      return -1;
    }
  }
}
