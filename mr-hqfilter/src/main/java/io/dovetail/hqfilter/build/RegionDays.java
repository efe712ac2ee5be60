package io.dovetail.hqfilter.build;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.BytesColumn;
import io.dovetail.core.data.Infinity;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.flow.Flow;
import io.dovetail.core.flow.TaskContext;
import io.dovetail.core.job.JobRunner;
import io.dovetail.core.job.Mergeable;
import io.dovetail.core.job.Pipeline;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.roaringbitmap.RoaringBitmap;

/**
 * The days on which each region has data. It grows with the regions and the days, but not with the
 * rows.
 */
record RegionDays(Map<String, RoaringBitmap> days) implements Mergeable {
  /** Added to each day, as the bitmaps order their values without a sign. */
  static final int OFFSET = 1 << 29;

  private static final String NAME = "days";

  /** The rows are a region's id, or NULL for none, and a DATE. */
  static RegionDays of(Pipeline rows, JobRunner jobs) throws IOException {
    return jobs.run(rows.into("count regions and days", new Collect()))
        .merged(NAME, RegionDays.class)
        .orElseThrow();
  }

  RoaringBitmap of(String region) {
    return days.computeIfAbsent(region, unused -> new RoaringBitmap());
  }

  @Override
  public Mergeable merge(Mergeable later) {
    ((RegionDays) later).days.forEach((region, more) -> of(region).or(more));
    return this;
  }

  private record Collect() implements Flow {
    @Override
    public BlockSink open(TaskContext context) {
      RegionDays seen = new RegionDays(new HashMap<>());
      return new BlockSink() {
        @Override
        public void accept(Block block) {
          BytesColumn regions = (BytesColumn) block.column(0);
          LongColumn dates = (LongColumn) block.column(1);
          for (int row = 0; row < block.rows(); row++) {
            // No request can name an infinite day.
            if (!dates.isNull(row) && !Infinity.isInfinite(dates.values()[row])) {
              seen.of(regions.isNull(row) ? Regions.WORLD : regions.string(row))
                  .add(Math.toIntExact(dates.values()[row] + OFFSET));
            }
          }
        }

        @Override
        public void finish() {
          context.publish(NAME, seen);
        }
      };
    }
  }
}
