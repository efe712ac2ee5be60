package io.dovetail.joins.engine;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Selection;
import io.dovetail.core.flow.Project;
import io.dovetail.joins.bulk.Ranges;
import io.dovetail.joins.bulk.Side;
import io.dovetail.relational.aggregate.CallStates;
import io.dovetail.relational.aggregate.RangeStates;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/** Aggregates pairs by their row of one side, as {@link Fold.ByRow} says. */
final class RowFolder implements Tuples {

  private final Fold.ByRow fold;
  private final JoinOutput output;
  private final BlockSink next;
  private final ReadColumns read;
  private final TupleBuffer pairs;
  private final Project carried;

  /**
   * Whether a range can stand for its pairs: nothing is left to check, and only the other side is
   * aggregated.
   */
  private final boolean takesRanges;

  private Block kept = new Block(0, List.of());
  private Block values = kept;
  private CallStates states;

  RowFolder(Fold.ByRow fold, JoinOutput output, Runnable progress, BlockSink next) {
    this.fold = fold;
    this.output = output;
    this.next = next;
    this.read = ReadColumns.of(fold.calls());
    this.states = new CallStates(read.calls(), 0);
    this.carried =
        new Project(fold.carried().stream().map(value -> value.remap(output::positionOf)).toList());
    this.takesRanges =
        output.conditions().isEmpty()
            && read.columns().stream()
                .noneMatch(column -> output.inputOf(column) == fold.side().of(0, 1));
    this.pairs =
        new TupleBuffer(
            new JoinOutput(output.firstColumns(), output.conditions(), read.columns()),
            progress,
            new BlockSink() {
              @Override
              public void accept(Block block) {
                states.add(pairs.passedRows(fold.side().of(0, 1), block.rows()), block);
              }

              @Override
              public boolean keepsColumns() {
                return false;
              }
            });
  }

  Side side() {
    return fold.side();
  }

  /** Starts on some rows of the side. */
  void keep(Block rows) {
    kept = rows;
    states = new CallStates(read.calls(), rows.rows());
  }

  @Override
  public void start(List<Block> blocks) {
    pairs.start(blocks);
    if (takesRanges) {
      values =
          blocks
              .get(fold.side().other().of(0, 1))
              .select(read.columns().stream().map(output::positionOf).toList());
    }
  }

  @Override
  public void add(int leftRow, int rightRow) {
    pairs.add(leftRow, rightRow);
  }

  @Override
  public void add(Ranges ranges) {
    RangeStates whole =
        new RangeStates(
            read.calls(), ranges.singles(), ranges.others(), ranges.froms(), ranges.tos());
    if (!takesRanges || !whole.paysFor(ranges.pairs()) || !tryToAdd(whole, ranges.side())) {
      pairs.add(ranges);
    }
  }

  private boolean tryToAdd(RangeStates ranges, Side ofSingles) {
    try {
      if (ofSingles == fold.side()) {
        ranges.addToSingles(states, values);
      } else {
        ranges.addToRanges(states, values);
      }
      return true;
    } catch (UserException perhapsInARowWithoutPartner) {
      return false;
    }
  }

  @Override
  public void flush() {

    pairs.flush();
  }

  /** Passes on the rows that were kept last. */
  void emit(IntPredicate comesNowhereElse) throws IOException {
    int step =
        (int)
            Math.min(Block.TARGET_ROWS, 1 + Block.TARGET_BYTES / (1 + kept.bytes() / kept.rows()));
    for (int from = 0; from < kept.rows(); from += step) {
      int to = Math.min(kept.rows(), from + step);
      Block folded = states.states(from, to);
      long[] counts = ((LongColumn) folded.column(folded.columns().size() - 1)).values();
      int[] chosen = new int[to - from];
      int count = 0;
      for (int row = 0; row < chosen.length; row++) {
        chosen[count] = row;
        count += fold.keepsAll() || counts[row] > 0 ? 1 : 0;
      }
      if (count == 0) {
        continue;
      }
      folded = count < chosen.length ? folded.gather(chosen, 0, count) : folded;
      List<Column> columns = new ArrayList<>();
      long[] whole = new long[count];
      for (int i = 0; i < count; i++) {
        chosen[i] += from;
        whole[i] = fold.keepsAll() && comesNowhereElse.test(chosen[i]) ? 1 : 0;
      }
      if (fold.keepsAll()) {
        columns.add(new LongColumn(Type.BOOLEAN, whole, count, null));
        columns.add(kept.column(kept.columns().size() - 1).gather(chosen, 0, count));
      }
      for (Expr value : carried.expressions()) {
        columns.add(Selection.evaluate(value, kept, chosen, count));
      }
      columns.addAll(folded.columns());
      next.accept(new Block(count, columns));
    }
  }
}
