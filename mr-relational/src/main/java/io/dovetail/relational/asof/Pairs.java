package io.dovetail.relational.asof;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockBuilder;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.BytesColumn;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.Type;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes the join's result from left rows and the numbers of their partners among some candidates.
 * Those have the result's right columns, and for an outer join a last row of NULLs.
 */
final class Pairs {
  /** In place of a partner. */
  static final int NONE = -1;

  private final AsOf join;
  private final List<Type> types;
  private final Block nulls;
  private final BlockSink next;

  Pairs(AsOf join, List<Type> rightTypes, BlockSink next) {
    this.join = join;
    this.types = join.rightOutput().stream().map(rightTypes::get).toList();
    this.nulls =
        Block.of(types, List.of(Collections.<@Nullable Object>nCopies(types.size(), null)));
    this.next = next;
  }

  BlockBuilder newCandidates(int expectedRows) {
    return new BlockBuilder(types, expectedRows + 1);
  }

  Block complete(BlockBuilder candidates) {
    if (join.keepsUnmatched()) {
      candidates.addRow(nulls, 0);
    }
    return candidates.build();
  }

  Block candidates(List<Block> blocks) {
    BlockBuilder all = newCandidates(blocks.stream().mapToInt(Block::rows).sum());
    blocks.forEach(all::addAll);
    return complete(all);
  }

  /** Changes {@code partners}. */
  void pass(Block left, Block candidates, int[] partners) throws IOException {
    int[] rows = new int[left.rows()];
    int count = 0;
    for (int row = 0; row < rows.length; row++) {
      if (partners[row] != NONE || join.keepsUnmatched()) {
        rows[count] = row;
        partners[count++] = partners[row] == NONE ? candidates.rows() - 1 : partners[row];
      }
    }
    Block lefts = left.select(join.leftOutput());
    for (int from = 0, to; from < count; from = to) {
      to = endOfBlock(candidates, partners, from, count);
      List<Column> columns =
          new ArrayList<>(
              (to - from == left.rows() ? lefts : lefts.gather(rows, from, to)).columns());
      columns.addAll(candidates.gather(partners, from, to).columns());
      next.accept(new Block(to - from, columns));
    }
  }

  /** One large value can be the partner of every row. */
  private static int endOfBlock(Block candidates, int[] partners, int from, int count) {
    int end = count;
    for (Column column : candidates.columns()) {
      if (column instanceof BytesColumn values) {
        int at = from;
        for (long bytes = 0; at < end && bytes < Block.TARGET_BYTES; at++) {
          bytes += values.length(partners[at]);
        }
        end = at;
      }
    }
    return end;
  }
}
