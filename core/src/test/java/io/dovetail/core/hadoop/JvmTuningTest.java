package io.dovetail.core.hadoop;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import javax.management.JMException;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.TaskType;
import org.junit.jupiter.api.Test;

class JvmTuningTest {
  @Test
  void containersGetFlagsAndKeepTheirHeap() {
    JobConf job = new JobConf();
    int heap = JobConf.parseMaximumHeapSizeMB(job.getTaskJavaOpts(TaskType.MAP));

    ContainerFlags.addTo(job);

    assertThat(job.getTaskJavaOpts(TaskType.MAP))
        .contains("-XX:+UseTransparentHugePages")
        .endsWith("-Xmx" + heap + "m");
    assertThat(job.get("yarn.app.mapreduce.am.command-opts"))
        .contains("-XX:-C1ProfileCalls")
        .endsWith("-Xmx1024m");
  }

  @Test
  void whatTheSiteOrTheUserChoseStands() {
    JobConf job = new JobConf();
    job.set("mapreduce.admin.map.child.java.opts", "-XX:-UseTransparentHugePages -XX:+UseZGC");
    job.set("mapreduce.map.env", "JAVA_TOOL_OPTIONS=-XX:Tier4CompileThreshold=5");
    job.set("mapred.child.java.opts", "-Xmx300m");
    job.set("mapreduce.reduce.java.opts", "-Xmx400m -Dtask=@taskid@");

    ContainerFlags.addTo(job);

    assertThat(job.get("mapreduce.map.java.opts"))
        .endsWith(" -Xmx300m")
        .doesNotContain("HugePages", "Tier4CompileThreshold", "GC");
    assertThat(job.get("mapreduce.reduce.java.opts")).endsWith(" -Xmx400m -Dtask=@taskid@");
  }

  @Test
  void theCompilerTakesTheHints() throws IOException, JMException {
    assertThat(CompilerHints.directives(false)).doesNotContain("java/", "org/apache");
    assertThat(CompilerHints.add(CompilerHints.directives(true)))
        .contains("2 compiler directives added");
  }
}
