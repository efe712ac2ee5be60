package io.dovetail.core.hadoop;

import java.lang.management.ManagementFactory;
import javax.management.MalformedObjectNameException;
import javax.management.ObjectName;
import org.apache.hadoop.metrics2.lib.DefaultMetricsSystem;

/**
 * Hadoop's local job runner registers metrics for each job and each reduce task, and never removes
 * them.
 */
public final class LocalMetrics {
  private LocalMetrics() {}

  /** For a process that goes on running jobs. Those still running lose only their metrics. */
  public static void forget() {
    try {
      for (ObjectName bean :
          ManagementFactory.getPlatformMBeanServer().queryNames(new ObjectName("Hadoop:*"), null)) {
        String source = String.valueOf(bean.getKeyProperty("name"));
        if (source.startsWith("ShuffleClientMetrics")
            || source.startsWith("LocalJobRunnerMetrics")) {
          DefaultMetricsSystem.instance().unregisterSource(source);
        }
      }
    } catch (MalformedObjectNameException e) {
      throw new IllegalStateException(e);
    }
  }
}
