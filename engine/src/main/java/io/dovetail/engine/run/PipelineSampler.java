package io.dovetail.engine.run;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.flow.BlockFunction;
import io.dovetail.core.flow.Operator;
import io.dovetail.core.flow.Slice;
import io.dovetail.core.job.Pipeline;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;

/** Makes in the driver a few of the rows that map tasks would make, from evenly spaced places. */
final class PipelineSampler {
  private static final int MIN_PLACES = 8;
  private static final int MAX_PLACES = 1024;
  private static final int ROWS_PER_PLACE = 512;

  /** Formats round the size of a slice, so only finer ones can be picked at even distances. */
  private static final int SLICES_PER_PLACE = 4;

  private PipelineSampler() {}

  /**
   * For operators that need no task. In sorted rows, each of so many equal parts starts at a place.
   */
  static List<Block> read(Pipeline.Mapped rows, int parts, Configuration configuration)
      throws IOException {
    int places = Math.min(MAX_PLACES, (MIN_PLACES + parts - 1) / parts * parts);
    long bytes = rows.feeds().stream().mapToLong(feed -> feed.source().bytes()).sum();
    List<Map.Entry<Slice, List<Operator>>> slices = new ArrayList<>();
    for (Pipeline.Feed feed : rows.feeds()) {
      feed.source()
          .slices(configuration, bytes / places / SLICES_PER_PLACE + 1)
          .forEach(slice -> slices.add(Map.entry(slice, feed.operators())));
    }
    places = Math.min(places, slices.size());
    List<Block> blocks = new ArrayList<>();
    for (int place = 0; place < places; place++) {
      Map.Entry<Slice, List<Operator>> slice =
          slices.get((int) ((long) place * slices.size() / places));
      try (BlockReader reader = slice.getKey().peek(ROWS_PER_PLACE, configuration)) {
        Optional.ofNullable(reader.next())
            .map(
                block ->
                    apply(slice.getValue(), block.slice(0, Math.min(ROWS_PER_PLACE, block.rows()))))
            .filter(block -> block.rows() > 0)
            .ifPresent(blocks::add);
      }
    }
    return blocks;
  }

  private static Block apply(List<Operator> operators, Block block) {
    Block rows = block;
    for (Operator operator : operators) {
      if (rows.rows() > 0 && !(operator instanceof CountRows)) {
        rows = ((BlockFunction) operator).apply(rows);
      }
    }
    return rows;
  }
}
