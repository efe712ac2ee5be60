package io.dovetail.relational.window;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.Type;
import io.dovetail.core.data.ValueOrder;
import io.dovetail.core.function.Coercion;
import io.dovetail.relational.SortTerm;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Follows a bound with an offset of RANGE or GROUPS through the rows. GROUPS is RANGE over the
 * dense rank. As in PostgreSQL, a bound never moves back.
 */
final class BoundSeeker {
  private final Frame.Bound bound;
  private final boolean isEnd;

  /** Null for GROUPS. */
  private final @Nullable SortTerm term;

  private final @Nullable RangeLimit limit;
  private final int direction;
  private final boolean nullsFirst;
  private final Tape keys;
  private final Tape.Cursor cursor;
  private long position;

  BoundSeeker(
      Frame.Unit unit, Frame.Bound bound, boolean isEnd, List<SortTerm> order, PageCache cache) {
    this.bound = bound;
    this.isEnd = isEnd;
    this.term =
        unit == Frame.Unit.GROUPS
            ? null
            : order
                .get(0)
                .map(key -> Coercion.cast(key, Objects.requireNonNull(bound.value()).type()));
    this.limit =
        term == null ? null : new RangeLimit(Objects.requireNonNull(bound.value()), term, isEnd);
    this.direction = term != null && term.descending() ? -1 : 1;
    this.nullsFirst = term != null && term.nullsFirst();
    this.keys = new Tape(cache);
    this.cursor = keys.new Cursor();
  }

  void see(Block block, Ranks ranks) throws IOException {
    keys.append(keysOf(block, ranks));
  }

  void releaseBefore(long start) throws IOException {
    keys.releaseBefore(Math.max(start, position));
  }

  /** For each row, the first position in its frame, or the first after it. */
  long[] seek(Block block, Places places) throws IOException {
    Column own = keysOf(block, places.ranks());
    Column limits = limits(block, own);
    int side = bound.kind() == Frame.Kind.PRECEDING ? -1 : 1;
    long[] found = new long[block.rows()];
    for (int row = 0; row < found.length; row++) {
      position = Math.max(position, places.partitionStarts()[row]);
      if (own.isNull(row)) {
        position = isEnd ? places.peerEnds()[row] : places.ranks().peerStarts()[row];
      } else if (limits.isNull(row)) {
        throw new UserException("the offset of a RANGE frame must not be NULL");
      } else {
        // A limit that has overflowed lies beyond all keys.
        boolean wrapped =
            own.type() == Type.BIGINT
                && side * direction * ValueOrder.compare(limits, row, own, row) < 0;
        advance(limits, row, wrapped ? -side : 0, places.partitionEnds()[row]);
      }
      found[row] = position;
    }
    return found;
  }

  /** With a {@code fixedOrder} other than 0, every key compares so with the limit. */
  private void advance(Column limits, int row, int fixedOrder, long end) throws IOException {
    for (; position < end; position++) {
      int at = cursor.seek(position);
      Column column = cursor.block().column(0);
      int order;
      if (column.isNull(at)) {
        order = nullsFirst ? -1 : 1;
      } else {
        order =
            fixedOrder != 0 ? fixedOrder : direction * ValueOrder.compare(column, at, limits, row);
      }
      if (order > 0 || (order == 0 && !isEnd)) {
        return;
      }
    }
  }

  private Column keysOf(Block block, Ranks ranks) {
    return term == null ? Ranks.column(ranks.denseRanks()) : term.value().evaluate(block);
  }

  private Column limits(Block block, Column own) {
    if (limit != null) {
      return limit.evaluate(block, own);
    }
    long offset = Frames.offset(bound);
    return Ranks.column(Arrays.stream(Ranks.longs(own)).map(rank -> rank + offset).toArray());
  }
}
