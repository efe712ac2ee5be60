package io.dovetail.core.hadoop;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapred.JobConf;
import org.junit.jupiter.api.Test;

class LocalDefaultsTest {
  @Test
  void keepsEverySettingOfFilesAndTasksAsHadoopHasIt() {
    Map<String, String> whole = settings();
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    try {
      LocalDefaults.ifLocal(Configuration::new);
      Map<String, String> shortened = settings();
      assertThat(whole).containsAllEntriesOf(shortened).hasSizeGreaterThan(2 * shortened.size());
      whole
          .keySet()
          .removeIf(
              key ->
                  !key.matches(
                      "(fs|io|file|dfs|mapreduce\\.(job|task|map|reduce|input|output))\\..*"));
      assertThat(shortened).containsAllEntriesOf(whole);
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }

  private static Map<String, String> settings() {
    Map<String, String> settings = new TreeMap<>();
    new JobConf().forEach(setting -> settings.put(setting.getKey(), setting.getValue()));
    return settings;
  }
}
