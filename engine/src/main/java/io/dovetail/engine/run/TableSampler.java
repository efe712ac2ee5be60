package io.dovetail.engine.run;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.flow.Slice;
import io.dovetail.planner.estimate.TableSample;
import io.dovetail.planner.physical.SampleRequest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads in the driver a block at each of a few places of a table. */
final class TableSampler {
  private static final long MIN_SLICE_BYTES = 1 << 20;

  private TableSampler() {}

  static List<Block> read(SampleRequest request, Site site) throws IOException {
    TableScan scan = TableScan.of(site.tables(), request.table(), request.columns(), List.of());
    List<Slice> slices =
        scan.slices(
            site.configuration(),
            Math.max(
                request.evenIfSmall() ? 1 : MIN_SLICE_BYTES, scan.bytes() / request.places() + 1));
    int places = Math.min(request.places(), slices.size());
    List<Block> blocks = new ArrayList<>();
    for (int place = 0; place < places; place++) {
      try (BlockReader reader =
          slices
              .get((int) ((long) place * slices.size() / places))
              .peek(TableSample.SAMPLED_ROWS / places * 2, site.configuration())) {
        Optional.ofNullable(reader.next()).ifPresent(blocks::add);
      }
    }
    return blocks;
  }
}
