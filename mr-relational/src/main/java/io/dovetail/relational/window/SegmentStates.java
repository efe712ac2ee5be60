package io.dovetail.relational.window;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.relational.aggregate.Accumulator;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The states of stretches of a tape. Only the pages in which a stretch ends are read: whole pages
 * come from a segment tree, whose nodes are made when first needed.
 */
final class SegmentStates {
  /** The pages from {@code first}, which is a multiple of {@code count}, a power of two. */
  private record Node(long first, long count) {}

  private final States states;
  private final Tape rows;
  private final PageCache cache;
  private final NavigableMap<Node, PageCache.Page> tree =
      new TreeMap<>(Comparator.comparingLong(Node::first).thenComparingLong(Node::count));

  SegmentStates(States states, Tape rows, PageCache cache) {
    this.states = states;
    this.rows = rows;
    this.cache = cache;
  }

  /** A state for the rows from each of the rising positions up to the next. */
  Block between(long[] cuts) throws IOException {
    int count = cuts.length - 1;
    Accumulator segments = states.empty(count);
    int segment = 0;
    for (long position = cuts[0]; position < cuts[count]; ) {
      segment += position == cuts[segment + 1] ? 1 : 0;
      long number = rows.pageNumber(position);
      PageCache.Page page = rows.page(number);
      if (position == page.first && page.end <= cuts[segment + 1]) {
        long pages = rows.pageNumber(cuts[segment + 1]) - number;
        Node node = new Node(number, Long.lowestOneBit(number | Long.highestOneBit(pages)));
        segments.merge(new int[] {segment}, total(node), 1);
        position = rows.page(number + node.count() - 1).end;
      } else {
        int from = (int) (position - page.first);
        int[] groups = new int[(int) (Math.min(page.end, cuts[count]) - position)];
        for (int row = 0; row < groups.length; row++) {
          segment += position++ == cuts[segment + 1] ? 1 : 0;
          groups[row] = segment;
        }
        segments.addRows(states.call(), groups, page.block().slice(from, from + groups.length));
      }
    }
    return States.of(segments, count);
  }

  private List<Column> total(Node node) throws IOException {
    PageCache.Page known = tree.get(node);
    if (known != null) {
      return known.block().columns();
    }
    Accumulator total = states.empty(1);
    if (node.count() == 1) {
      Block block = rows.page(node.first()).block();
      total.addRows(states.call(), new int[block.rows()], block);
    } else {
      long half = node.count() / 2;
      total.merge(new int[1], total(new Node(node.first(), half)), 1);
      total.merge(new int[1], total(new Node(node.first() + half, half)), 1);
    }
    Block state = States.of(total, 1);
    tree.put(node, cache.add(0, state));
    return state.columns();
  }

  void releaseBefore(long position) throws IOException {
    Map<Node, PageCache.Page> passed = tree.headMap(new Node(rows.pageNumber(position), 0));
    for (PageCache.Page page : passed.values()) {
      page.release();
    }
    passed.clear();
  }
}
