package io.dovetail.minicluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.crypto.key.KeyProvider;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.v2.MiniMRYarnCluster;
import org.apache.hadoop.util.ShutdownHookManager;
import org.apache.hadoop.yarn.conf.YarnConfiguration;

/**
 * HDFS, YARN and a history server in this JVM. Masters and tasks run in JVMs of their own, with
 * Hadoop's jars alone on their class path.
 */
public final class MiniCluster {
  private static final int SEVERAL = 3;

  private MiniCluster() {}

  /**
   * Takes the cluster's folder, that of minicluster.jar and lib, and the script's options. Runs
   * until it is stopped.
   */
  public static void main(String[] arguments) throws Exception {
    Path folder = Path.of(arguments[0]).toAbsolutePath();
    Path build = Path.of(arguments[1]).toAbsolutePath();
    Configuration configuration = ClusterSettings.of(folder, build);
    boolean several = List.of(arguments).contains("--several");
    if (several) {
      configuration.set("dfs.replication", "2");
      configuration.set("yarn.nm.liveness-monitor.expiry-interval-ms", "15000");
      configuration.set("mapreduce.client.submit.file.replication", "2");
    }
    if (List.of(arguments).contains("--kerberos")) {
      Realm.secure(configuration, folder);
    }
    if (List.of(arguments).contains("--second-hdfs")) {
      Files.writeString(
          folder.resolve("second-hdfs"),
          startHdfs(new Configuration(configuration), folder.resolve("tmp/second"), 1)
              .getURI()
              .toString());
    }
    MiniDFSCluster hdfs = startHdfs(configuration, folder.resolve("hdfs"), several ? SEVERAL : 1);
    KeyProvider keys = hdfs.getNamesystem().getProvider();
    keys.createKey("zone", KeyProvider.options(configuration));
    keys.flush();
    configuration.set(FileSystem.FS_DEFAULT_NAME_KEY, hdfs.getURI().toString());

    MiniMRYarnCluster yarn = new MiniMRYarnCluster("yarn", several ? SEVERAL : 2);
    yarn.init(configuration);
    yarn.start();
    // Before Hadoop's own hook closes the file systems. Stopping YARN ends its containers.
    ShutdownHookManager.get()
        .addShutdownHook(
            () -> {
              yarn.stop();
              hdfs.shutdown();
            },
            Integer.MAX_VALUE);
    if (!yarn.waitForNodeManagersToConnect(TimeUnit.MINUTES.toMillis(1))) {
      System.err.println("the NodeManagers did not connect");
      System.exit(1);
    }
    Configuration running = new Configuration(yarn.getConfig());
    // Else Hadoop would put each client's class path on its containers'.
    running.setBoolean(YarnConfiguration.IS_MINI_YARN_CLUSTER, false);
    // Hadoop's minicluster turns this off for its own tests.
    running.unset(MRJobConfig.JOB_UBERTASK_ENABLE);
    ClusterSettings.write(running, folder.resolve("conf"));
    Files.createFile(folder.resolve("ready"));
    while (!(several && Files.exists(folder.resolve("lose-node")))) {
      Thread.sleep(200);
    }
    hdfs.stopDataNode(0);
    IntStream.range(0, SEVERAL)
        .mapToObj(yarn::getNodeManager)
        .max(Comparator.comparingInt(node -> node.getNMContext().getContainers().size()))
        .orElseThrow()
        .stop();
    Files.delete(folder.resolve("lose-node"));
    new CountDownLatch(1).await();
  }

  private static MiniDFSCluster startHdfs(Configuration configuration, Path folder, int dataNodes)
      throws IOException {
    MiniDFSCluster hdfs =
        new MiniDFSCluster.Builder(configuration, folder.toFile()).numDataNodes(dataNodes).build();
    hdfs.waitActive();
    // Users make their own homes, and MapReduce its folders.
    for (String shared : List.of("/user", "/tmp", "/tmp/staging")) {
      hdfs.getFileSystem().mkdirs(new org.apache.hadoop.fs.Path(shared));
      hdfs.getFileSystem()
          .setPermission(new org.apache.hadoop.fs.Path(shared), new FsPermission("1777"));
    }
    return hdfs;
  }
}
