package io.dovetail.core.hadoop;

import java.io.IOException;
import java.net.URI;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.security.UserGroupInformation;
import org.jspecify.annotations.Nullable;

/** What only a job on YARN needs. */
final class YarnSetup {
  private static final long MEBIBYTE = 1 << 20;

  private final Configuration base;
  private final Path scratch;
  private @Nullable Path jar;

  YarnSetup(Configuration base, Path scratch) {
    this.base = base;
    this.scratch = scratch;
  }

  void addTo(Job job, TaskPlan plan, JobFolder folder) throws IOException {
    Configuration settings = job.getConfiguration();
    ContainerFlags.addTo(settings);
    // A container opens its disk before it can load the job's classes.
    if (QuickLocalFileSystem.class.getName().equals(settings.get("fs.file.impl"))) {
      settings.unset("fs.file.impl");
    }
    for (Path path : Access.included(base)) {
      Access.include(path, settings);
    }
    Access.include(scratch, settings);
    // Jobs are followed through the ResourceManager, and a history server's token takes a Kerberos
    // ticket.
    settings.set("mapreduce.jobhistory.address", "");
    if (!UserGroupInformation.getCurrentUser().getTokens().isEmpty()) {
      // The first job to end would cancel the tokens that the later ones need.
      settings.setBoolean(MRJobConfig.JOB_CANCEL_DELEGATION_TOKEN, false);
    }
    job.setJarByClass(BlockMapper.class);
    // A NodeManager may have no connector for any other file system. Its tasks then read the files
    // themselves.
    if (scratch.getFileSystem(base).getUri().equals(FileSystem.get(base).getUri())) {
      if (job.getJar() != null) {
        job.setJar(uploaded(new Path(job.getJar())).toString());
      }
      job.addCacheFile(linked(folder.plan(), TaskPlan.LINK));
      for (String file : plan.sharedFiles()) {
        job.addCacheFile(linked(new Path(file), plan.linkOf(file)));
      }
    }
  }

  /**
   * Lets MapReduce's master run the tasks itself, which it does only if they ask for no more than
   * it has.
   */
  static void makeUber(Configuration job) {
    job.setBoolean(MRJobConfig.JOB_UBERTASK_ENABLE, true);
    Preferences.prefer(job, MRJobConfig.JOB_UBERTASK_MAXMAPS, Short.MAX_VALUE);
    Preferences.prefer(job, MRJobConfig.JOB_UBERTASK_MAXBYTES, Long.MAX_VALUE);
    int mebibytes = job.getInt(MRJobConfig.MR_AM_VMEM_MB, MRJobConfig.DEFAULT_MR_AM_VMEM_MB);
    for (String task : List.of("map", "reduce")) {
      job.setInt("mapreduce." + task + ".memory.mb", mebibytes);
      job.setInt("mapreduce." + task + ".cpu.vcores", 1);
    }
  }

  /** That of MapReduce's master. */
  static long masterHeap(Configuration configuration) {
    int chosen =
        JobConf.parseMaximumHeapSizeMB(
            configuration.get(
                MRJobConfig.MR_AM_COMMAND_OPTS, MRJobConfig.DEFAULT_MR_AM_COMMAND_OPTS));
    return MEBIBYTE
        * (chosen > 0
            ? chosen
            : configuration.getInt(MRJobConfig.MR_AM_VMEM_MB, MRJobConfig.DEFAULT_MR_AM_VMEM_MB)
                / 2);
  }

  /** Once for all of a run's jobs. */
  private Path uploaded(Path local) throws IOException {
    if (jar == null) {
      Path copy = new Path(scratch, "dovetail.jar");
      FileUtil.copy(
          FileSystem.getLocal(base), local, scratch.getFileSystem(base), copy, false, base);
      jar = copy;
    }
    return jar;
  }

  private static URI linked(Path file, String link) {
    return URI.create(file.toUri() + "#" + link);
  }
}
