package io.dovetail.core.hadoop;

import static io.dovetail.core.hadoop.Preferences.prefer;

import io.dovetail.core.job.JobPlan;
import io.dovetail.core.job.MapSplit;
import io.dovetail.core.store.Dataset;
import io.dovetail.core.store.Serialized;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.mapred.LocalJobRunner;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.MRConfig;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.lib.output.FileOutputCommitter;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.jspecify.annotations.Nullable;

/** Turns a {@link JobPlan} into a Hadoop job, ready to submit. */
final class JobSetup {
  private final Configuration configuration;
  private final Configuration base;
  private final Resources resources;
  private final @Nullable Path localFolder;
  private final YarnSetup onYarn;

  /** With a folder on the local disk for the local job runner's own files; null on YARN. */
  JobSetup(Configuration base, Resources resources, Path scratch, @Nullable Path localFolder) {
    this.onYarn = new YarnSetup(base, scratch);
    this.configuration = new Configuration(base);
    this.base = base;
    this.resources = resources;
    this.localFolder = localFolder;
    // The first algorithm commits a task's files at once, so attempts cannot mix.
    configuration.setInt(FileOutputCommitter.FILEOUTPUTCOMMITTER_ALGORITHM_VERSION, 1);
    configuration.setBoolean(FileOutputCommitter.SUCCESSFUL_JOB_OUTPUT_DIR_MARKER, false);
    configuration.setBoolean(Job.USED_GENERIC_PARSER, true);
    // Tasks tell the driver their files' names.
    configuration.setBoolean("fs.s3a.committer.staging.unique-filenames", false);
    prefer(configuration, "io.file.buffer.size", 1 << 16);
    prefer(configuration, MRJobConfig.IO_SORT_FACTOR, 64);
    prefer(configuration, MRJobConfig.MAP_SORT_SPILL_PERCENT, 0.95);
    // Shuffled blocks may stay in memory while they are reduced, in a third of the heap.
    prefer(configuration, MRJobConfig.SHUFFLE_INPUT_BUFFER_PERCENT, 0.33);
    prefer(configuration, MRJobConfig.SHUFFLE_MERGE_PERCENT, 0.9);
    prefer(configuration, MRJobConfig.REDUCE_INPUT_BUFFER_PERCENT, 1.0);
    if (localFolder != null) {
      String folder = localFolder.toUri().getPath();
      configuration.set(MRConfig.LOCAL_DIR, folder + "/local");
      configuration.set("mapreduce.jobtracker.staging.root.dir", folder + "/staging");
      configuration.setLong(MRJobConfig.REDUCE_MEMORY_TOTAL_BYTES, resources.taskHeap());
      // Only the blocks' addresses are sorted, whatever a site has set for its containers.
      configuration.setInt(MRJobConfig.IO_SORT_MB, 1);
      configuration.set(
          MRJobConfig.MAP_OUTPUT_COLLECTOR_CLASS_ATTR, RecordingBuffer.class.getName());
      configuration.set(
          MRConfig.RESOURCE_CALCULATOR_PROCESS_TREE, UnwatchedProcessTree.class.getName());
      prefer(configuration, LocalJobRunner.LOCAL_MAX_MAPS, resources.slots());
      prefer(configuration, LocalJobRunner.LOCAL_MAX_REDUCES, resources.slots());
      prefer(configuration, MRJobConfig.TASK_PROGRESS_REPORT_INTERVAL, 250);
    }
  }

  /** Cuts the job's input into the splits of its map tasks. */
  List<MapSplit> split(JobPlan plan) throws IOException {
    return MapSplit.of(plan, resources.splitBytes(plan, configuration), configuration);
  }

  /** Writes the plan and the splits to the folder, and makes a job that reads them. */
  Job prepare(JobPlan plan, List<MapSplit> splits, JobFolder folder, boolean uber)
      throws IOException { // A script may have added jars since the last job.
    configuration.setClassLoader(base.getClassLoader());
    Optional.ofNullable(base.get(UserJars.SHIPPED))
        .ifPresent(jars -> configuration.set(UserJars.SHIPPED, jars));
    Resources ofTask = uber ? resources.within(YarnSetup.masterHeap(configuration)) : resources;
    TaskPlan taskPlan = TaskPlan.of(plan, ofTask.memoryBudget());
    Serialized.write(taskPlan, folder.plan(), configuration);
    BlockSplit[] blockSplits = new BlockSplit[splits.size()];
    for (int i = 0; i < blockSplits.length; i++) {
      blockSplits[i] = new BlockSplit(i, splits.get(i));
    }
    Serialized.write(blockSplits, folder.splits(), configuration);

    // Hadoop expands ${...} in settings, and the name holds users' text.
    Job job = Job.getInstance(configuration, "dovetail: " + plan.name().replace("${", "$ {"));
    folder.announceIn(job.getConfiguration());
    job.setInputFormatClass(BlockInputFormat.class);
    job.setMapperClass(BlockMapper.class);
    job.setOutputFormatClass(CommittedFiles.class);
    FileOutputFormat.setOutputPath(job, folder.output(plan));
    JobPlan.Reduce reduce = plan.reduce();
    job.setNumReduceTasks(reduce == null ? 0 : reduce.reducers());
    if (reduce != null) {
      job.setMapOutputKeyClass(LongWritable.class);
      job.setMapOutputValueClass(BlockRecord.class);
      job.setPartitionerClass(ShuffleKey.ToReducer.class);
      job.setGroupingComparatorClass(ShuffleKey.ByPartition.class);
      job.setReducerClass(BlockReducer.class);
      if (localFolder != null) {
        ShuffleLog.announce(
            new File(localFolder.toUri().getPath(), "shuffle-" + folder.root().getName()),
            job.getConfiguration());
      }
      prefer(
          job.getConfiguration(),
          MRJobConfig.IO_SORT_MB,
          ofTask.sortMebibytes(mostSent(plan, splits)));
    }
    if (!resources.local()) {
      onYarn.addTo(job, taskPlan, folder);
    }
    if (uber) {
      YarnSetup.makeUber(job.getConfiguration());
    }
    return job;
  }

  /** Stored blocks may be sent more than once; a table's text shrinks when it is parsed. */
  private static long mostSent(JobPlan plan, List<MapSplit> splits) {
    return splits.stream()
        .mapToLong(
            split ->
                split.bytes()
                    * (plan.branches().get(split.branch()).source() instanceof Dataset ? 2 : 1))
        .max()
        .orElse(0);
  }
}
