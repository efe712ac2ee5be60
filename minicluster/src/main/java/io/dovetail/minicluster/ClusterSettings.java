package io.dovetail.minicluster;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapred.JobConf;

/** Hadoop's settings for a cluster that has to share a laptop. */
final class ClusterSettings {
  /** Small jobs end before the optimizing compiler has paid for itself. */
  private static final String JVM = "-XX:+UseSerialGC -XX:TieredStopAtLevel=1 -Xshare:auto";

  private static final Map<String, String> SITE_FILES =
      Map.of(
          "dfs.",
          "hdfs-site.xml",
          "yarn.",
          "yarn-site.xml",
          "mapreduce.",
          "mapred-site.xml",
          "yarn.app.mapreduce.",
          "mapred-site.xml");

  private ClusterSettings() {}

  static Configuration of(Path folder, Path build) {
    Configuration settings = new JobConf();
    String classPath = folder.resolve("conf") + "," + build.resolve("lib") + "/*";
    settings.set("hadoop.tmp.dir", folder.resolve("tmp").toString());
    settings.set("dfs.replication", "1");
    settings.set("dfs.namenode.acls.enabled", "true");
    settings.set(
        "hadoop.security.key.provider.path", "jceks://file" + folder.resolve("tmp/keys.jks"));
    settings.set("yarn.acl.enable", "true");
    settings.set("yarn.admin.acl", "hadoop," + System.getProperty("user.name"));
    settings.set("mapreduce.client.submit.file.replication", "1");
    settings.set("yarn.application.classpath", classPath);
    settings.set("mapreduce.application.classpath", classPath);
    settings.set(
        "yarn.nodemanager.admin-env",
        "JAVA_TOOL_OPTIONS=-Djava.net.preferIPv4Stack=true -javaagent:"
            + build.resolve("minicluster.jar"));
    settings.set("yarn.nodemanager.disk-health-checker.enable", "false");
    settings.set("yarn.minicluster.yarn.nodemanager.resource.memory-mb", "2560");
    settings.set("yarn.scheduler.minimum-allocation-mb", "256");
    settings.set("yarn.scheduler.maximum-allocation-mb", "2560");
    settings.set("yarn.scheduler.capacity.maximum-am-resource-percent", "0.6");
    settings.set("yarn.resourcemanager.nodemanagers.heartbeat-interval-ms", "200");
    settings.set("yarn.app.mapreduce.am.scheduler.heartbeat.interval-ms", "200");
    settings.set("yarn.app.mapreduce.am.staging-dir", "/tmp/staging");
    settings.set("yarn.app.mapreduce.am.resource.mb", "1024");
    settings.set("yarn.app.mapreduce.am.command-opts", "-Xmx800m " + JVM);
    for (String task : List.of("map", "reduce")) {
      settings.set("mapreduce." + task + ".memory.mb", "768");
      settings.set("mapreduce." + task + ".java.opts", "-Xmx600m " + JVM);
    }
    return settings;
  }

  /** Writes what differs from Hadoop's defaults, as a HADOOP_CONF_DIR. */
  static void write(Configuration running, Path conf) throws IOException {
    Map<String, Configuration> files = new HashMap<>();
    for (Map.Entry<String, String> setting : running) {
      String[] sources = running.getPropertySources(setting.getKey());
      if (sources == null || !sources[sources.length - 1].endsWith("-default.xml")) {
        files
            .computeIfAbsent(fileOf(setting.getKey()), unused -> new Configuration(false))
            .set(setting.getKey(), setting.getValue());
      }
    }
    Files.createDirectories(conf);
    for (Map.Entry<String, Configuration> file : files.entrySet()) {
      try (OutputStream out = Files.newOutputStream(conf.resolve(file.getKey()))) {
        file.getValue().writeXml(out);
      }
    }
  }

  private static String fileOf(String key) {
    return SITE_FILES.keySet().stream()
        .filter(key::startsWith)
        .max(Comparator.comparingInt(String::length))
        .map(SITE_FILES::get)
        .orElse("core-site.xml");
  }
}
