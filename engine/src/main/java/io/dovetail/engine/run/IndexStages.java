package io.dovetail.engine.run;

import io.dovetail.core.data.Block;
import io.dovetail.core.job.Pipeline;
import io.dovetail.core.store.Dataset;
import io.dovetail.engine.report.Stage;
import io.dovetail.engine.report.Timeline;
import io.dovetail.formats.Table;
import io.dovetail.index.IndexFile;
import io.dovetail.index.IndexJobs;
import io.dovetail.index.IndexKey;
import io.dovetail.planner.physical.StagePlan;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;

/** Runs the jobs that copy a table into an index, as two stages of the report. */
public record IndexStages(Site site, Timeline timeline) {
  private static final int MIN_SAMPLED_PLACES = 32;

  /** Writes the pages into a new folder. */
  public List<IndexFile> write(String name, String description, IndexKey key, Path folder)
      throws IOException {
    Table table = site.tables().open(name);
    double rows = (double) table.estimatedRows();
    Stages stages = new Stages(site, timeline);
    stages.plan(
        List.of(
            new StagePlan(
                "scan " + name,
                new StagePlan.Method("scan", "parse", false, table.format()),
                List.of(),
                rows),
            new StagePlan(
                description,
                new StagePlan.Method(
                    "index", "merge-sort", true, "rows with near keys go into the same page"),
                List.of(stages.firstId()),
                rows)));
    Stage scan = stages.get(stages.firstId());
    Stage sort = stages.get(stages.firstId() + 1);

    Pipeline.Mapped all =
        Pipeline.of(
            TableScan.of(
                site.tables(),
                name,
                IntStream.range(0, table.fields().size()).boxed().toList(),
                List.of()));
    IndexJobs jobs = new IndexJobs(key, stages.runnerFor(List.of(sort)), site.configuration());
    int bands = jobs.bands(rows);
    List<Block> sample =
        bands == 1
            ? List.of()
            : PipelineSampler.read(
                all, Math.max(MIN_SAMPLED_PLACES, bands / 8), site.configuration());
    Dataset packed =
        stages.runnerFor(List.of(scan)).store(scan.plan().title(), jobs.pack(all, sample, bands));
    scan.gave(packed.rows());
    List<IndexFile> files = jobs.write(sort.plan().title(), packed, folder);
    sort.gave(packed.rows());
    return files;
  }
}
