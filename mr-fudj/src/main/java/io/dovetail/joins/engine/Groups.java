package io.dovetail.joins.engine;

import io.dovetail.fudj.Bucket;
import io.dovetail.joins.bulk.PackedKeys;
import io.dovetail.joins.bulk.Side;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** One side's rows, gathered by bucket and equality hash. */
final class Groups<K> {
  private final Assignment<K> rows;
  private final GroupIndex index = new GroupIndex();
  private final int[] starts;

  /** Null if all rows are in the only group, as they mostly are in a reducer. */
  private final int @Nullable [] members;

  private int grouped;
  private final BitSet uniform = new BitSet();

  Groups(Assignment<K> rows, Side side, Scope scope) {
    this.rows = rows;
    if (rows.isOneGroup() && scope.holds(side, rows.bucket(0), rows.equalHash(0))) {
      index.findOrAdd(rows.bucket(0), rows.equalHash(0));
      starts = new int[] {0, rows.entries()};
      members = null;
      return;
    }
    int[] groupOfEntry = number(side, scope);
    starts = new int[index.size() + 1];
    if (index.size() == 1 && grouped == rows.block().rows()) {
      starts[1] = grouped;
      members = null;
    } else {
      members = gather(groupOfEntry);
    }
  }

  private int[] gather(int[] groupOfEntry) {
    for (int group : groupOfEntry) {
      if (group >= 0) {
        starts[group]++;
      }
    }
    for (int group = 1; group < starts.length; group++) {
      starts[group] += starts[group - 1];
    }
    int[] gathered = new int[grouped];
    for (int row = rows.block().rows() - 1; row >= 0; row--) {
      for (int entry = rows.start(row); entry < rows.start(row + 1); entry++) {
        if (groupOfEntry[entry] >= 0) {
          gathered[--starts[groupOfEntry[entry]]] = row;
        }
      }
    }
    return gathered;
  }

  /** The group of each entry; -1 outside the scope. */
  private int[] number(Side side, Scope scope) {
    int[] groups = new int[rows.entries()];
    int last = -1;
    long lastBucket = 0;
    long lastHash = 0;
    int outside = 0;
    for (int row = 0; row < rows.block().rows(); row++) {
      long hash = rows.equalHash(row);
      for (int entry = rows.start(row); entry < rows.start(row + 1); entry++) {
        long bucket = rows.bucket(entry);
        if (last >= 0 && lastBucket == bucket && lastHash == hash) {
          groups[entry] = last;
        } else if (scope.holds(side, bucket, hash)) {
          last = index.findOrAdd(bucket, hash);
          lastBucket = bucket;
          lastHash = hash;
          groups[entry] = last;
        } else {
          groups[entry] = -1;
          outside++;
        }
      }
    }
    grouped = groups.length - outside;
    return groups;
  }

  Assignment<K> rows() {
    return rows;
  }

  GroupIndex index() {
    return index;
  }

  /** Whether all its rows have the same equality keys, and not only the same hash of them. */
  boolean isUniform(int group) {
    if (!uniform.get(group)) {
      uniform.set(group, rows.agree(members, starts[group], starts[group + 1]));
    }
    return uniform.get(group);
  }

  Members<K> members(int group) {
    return new Members<>(
        rows, index.bucket(group), members, starts[group], starts[group + 1] - starts[group]);
  }

  /** One group, as the join sees it. */
  static final class Members<K> implements Bucket<K>, PackedKeys.Source {
    private final Assignment<K> rows;
    private final long id;
    private final int @Nullable [] members;
    private final int start;
    private final int size;

    private Members(Assignment<K> rows, long id, int @Nullable [] members, int start, int size) {
      this.rows = rows;
      this.id = id;
      this.members = members;
      this.start = start;
      this.size = size;
    }

    @Override
    public long id() {
      return id;
    }

    @Override
    public int size() {
      return size;
    }

    @Override
    public K key(int position) {
      return rows.key(row(position));
    }

    int[] rows(int[] positions, int count) {
      if (members == null) {
        return positions;
      }
      int[] found = new int[count];
      for (int i = 0; i < count; i++) {
        found[i] = members[start + positions[i]];
      }
      return found;
    }

    @Override
    public long @Nullable [] part(int index) {
      long[] all = rows.part(index);
      if (all == null || members == null) {
        return all;
      }
      long[] own = new long[size];
      for (int position = 0; position < size; position++) {
        own[position] = all[members[start + position]];
      }
      return own;
    }

    int row(int position) {
      return members == null ? position : members[start + position];
    }
  }
}
