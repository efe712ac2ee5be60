package io.dovetail.index;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.Type;
import io.dovetail.core.flow.Flow;
import io.dovetail.core.flow.TaskContext;
import io.dovetail.core.job.JobRunner;
import io.dovetail.core.job.Pipeline;
import io.dovetail.core.store.Dataset;
import io.dovetail.relational.sort.Ordering;
import io.dovetail.relational.sort.SortKey;
import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** The two jobs that build an index: one parses the table, and one sorts it into pages. */
public record IndexJobs(IndexKey key, JobRunner runner, Configuration configuration) {
  private static final int MAX_BANDS = 4096;

  /** For a table of so many rows. If it is more than one, {@link #pack} needs a sample. */
  public int bands(double rows) {
    return key instanceof IndexKey.Shapes
        ? (int) Math.min(MAX_BANDS, Math.sqrt(rows / PageWriter.PAGE_ROWS) + 1)
        : 1;
  }

  /** The table's rows, with what they are sorted by. */
  public Pipeline pack(Pipeline table, List<Block> sample, int bands) {
    return table.then(
        Packing.of(key, sample, bands),
        Stream.concat(table.types().stream(), Packing.TYPES.stream()).toList());
  }

  /** Writes packed rows into a new folder. The files have their names alone. */
  public List<IndexFile> write(String jobName, Dataset packed, Path folder) throws IOException {
    int width = packed.types().size() - Packing.TYPES.size();
    List<SortKey> order =
        IntStream.range(width, packed.types().size())
            .mapToObj(column -> new SortKey(column, false, false))
            .toList();
    Pipeline sorted =
        new Ordering(order, 0, OptionalLong.empty()).complete(packed, runner, configuration);
    Flow pages = new WritePages(key, List.copyOf(packed.types().subList(0, width)));
    return runner
        .run(sorted.into(jobName, pages).writingTo(folder))
        .published(PageWriter.FILES, IndexFile.class);
  }

  private record WritePages(IndexKey key, List<Type> types) implements Flow {
    @Override
    public BlockSink open(TaskContext context) throws IOException {
      return new PageWriter(key, types, context);
    }
  }
}
