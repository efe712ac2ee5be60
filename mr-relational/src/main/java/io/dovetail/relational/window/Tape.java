package io.dovetail.relational.window;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.RadixOrder;
import io.dovetail.core.data.Type;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Rows by position, of which any number may be held: added at one end, released at the other. */
final class Tape {
  /** The position of no row. */
  static final long NONE = -1;

  private final PageCache cache;
  private final List<PageCache.Page> pages = new ArrayList<>();
  private long releasedPages;
  private long size;

  Tape(PageCache cache) {
    this.cache = cache;
  }

  /** The position after the last row. */
  long size() {
    return size;
  }

  void append(Block block) throws IOException {
    pages.add(cache.add(size, block));
    size += block.rows();
  }

  void append(Column column) throws IOException {
    append(new Block(column.size(), List.of(column)));
  }

  void releaseBefore(long position) throws IOException {
    int count = 0;
    while (count < pages.size() && pages.get(count).end <= position) {
      pages.get(count++).release();
    }
    if (count > 0) {
      pages.subList(0, count).clear();
      releasedPages += count;
    }
  }

  /** Pages count from the first that was ever added. */
  PageCache.Page page(long number) {
    return pages.get((int) (number - releasedPages));
  }

  /** The number of the page that holds a position; for {@link #size}, that of the next page. */
  long pageNumber(long position) {
    int low = 0;
    int high = pages.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (pages.get(middle).end <= position) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return releasedPages + low;
  }

  /** The first column at each position, or NULL for {@link #NONE}. No page is read twice. */
  Column fetch(long[] positions, Type type) throws IOException {
    if (!ascend(positions)) {
      int[] order = RadixOrder.of(positions, positions.length);
      int[] back = new int[order.length];
      for (int i = 0; i < order.length; i++) {
        back[order[i]] = i;
      }
      return fetch(RadixOrder.gather(positions, order), type).gather(back, 0, back.length);
    }
    ColumnBuilder values = new ColumnBuilder(type, positions.length);
    Cursor cursor = new Cursor();
    for (long position : positions) {
      if (position == NONE) {
        values.addNull();
      } else {
        int row = cursor.seek(position);
        values.addRow(cursor.block().column(0), row);
      }
    }
    return values.build();
  }

  private static boolean ascend(long[] positions) {
    long latest = NONE;
    for (long position : positions) {
      if (position != NONE && position < latest) {
        return false;
      }
      latest = Math.max(latest, position);
    }
    return true;
  }

  /** Keeps hold of the page that it last visited. */
  final class Cursor {
    private Block block = new Block(0, List.of());
    private long first;

    /** The position's row in {@link #block}. */
    int seek(long position) throws IOException {
      if (position < first || position >= first + block.rows()) {
        PageCache.Page page = page(pageNumber(position));
        block = page.block();
        first = page.first;
      }
      return (int) (position - first);
    }

    Block block() {
      return block;
    }
  }
}
