package io.dovetail.core.hadoop;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapred.MapOutputCollector;
import org.apache.hadoop.mapred.MapTask;
import org.jspecify.annotations.Nullable;

/**
 * Hadoop's buffer of map output, which also tells the driver why it failed. The local job runner
 * would only log that.
 */
public final class RecordingBuffer<K, V> extends MapTask.MapOutputBuffer<K, V> {
  private @Nullable Configuration configuration;

  @Override
  public void init(MapOutputCollector.Context context) throws IOException, ClassNotFoundException {
    configuration = context.getJobConf();
    try {
      super.init(context);
    } catch (IOException | RuntimeException | Error e) {
      TaskFailure.record(e, Integer.MAX_VALUE, context.getJobConf());
      throw e;
    }
  }

  @Override
  public void flush() throws IOException, ClassNotFoundException, InterruptedException {
    try {
      super.flush();
    } catch (IOException | RuntimeException | Error e) {
      TaskFailure.record(e, Integer.MAX_VALUE, requireNonNull(configuration));
      throw e;
    }
  }
}
