package io.dovetail.relational.window;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.Column;
import io.dovetail.core.flow.Operator;
import io.dovetail.core.flow.TaskContext;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds ranks to the first {@code width} columns of sorted rows. It holds no row back. */
record ComputeRanks(Keys keys, int width, List<WindowFunction> functions, @Nullable Top top)
    implements Operator {
  @Override
  public BlockSink open(TaskContext context, BlockSink next) {
    boolean seesPeers =
        Stream.concat(functions.stream(), Stream.ofNullable(top).map(Top::ranking))
            .anyMatch(function -> function != WindowFunction.ROW_NUMBER);
    Ranker ranker = new Ranker(seesPeers ? keys : new Keys(keys.partition(), List.of()));
    return new BlockSink() {
      @Override
      public void accept(Block block) throws IOException {
        Ranks ranks = ranker.next(block);
        List<Column> columns = new ArrayList<>(block.columns().subList(0, width));
        functions.forEach(function -> columns.add(Ranks.column(ranks.ranks(function))));
        Block result = new Block(block.rows(), columns);
        if (top != null) {
          int[] kept = ranks.rowsAmong(top);
          result = kept.length == block.rows() ? result : result.gather(kept, 0, kept.length);
        }
        if (result.rows() > 0) {
          next.accept(result);
        }
      }

      @Override
      public void finish() throws IOException {
        next.finish();
      }
    };
  }
}
