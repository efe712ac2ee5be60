package io.dovetail.core.hadoop;

import io.dovetail.core.Setting;
import io.dovetail.core.UserException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.MRJobConfig;

/**
 * The JVM flags of tasks and masters on YARN. None of them picks a collector: a node may have its
 * own choice in an environment that no client sees, and with two a JVM does not start.
 */
public final class ContainerFlags {
  /**
   * It allows what SQLite and the codecs do. An older Java refuses it, and so fails at once and
   * with a message that YARN passes on.
   */
  private static final String NEEDS_17 = "--enable-native-access=ALL-UNNAMED";

  /**
   * Given whatever else is set. Without the first, MapReduce's master of Hadoop 3.3 does not start
   * on Java 17. The second has to precede the diagnostic flags, whoever names it later.
   */
  private static final List<String> ALWAYS =
      List.of("--add-opens=java.base/java.lang=ALL-UNNAMED", "-XX:+UnlockDiagnosticVMOptions");

  /**
   * Each gives way to the site's or the user's choice. {@code bin/dovetail} explains the
   * compiler's.
   */
  private static final List<String> UNLESS_CHOSEN =
      List.of(
          NEEDS_17,
          "-XX:+UseTransparentHugePages",
          "-XX:Tier4InvocationThreshold=60000",
          "-XX:Tier4MinInvocationThreshold=6000",
          "-XX:Tier4CompileThreshold=200000",
          "-XX:Tier4BackEdgeThreshold=400000",
          "-XX:-C1ProfileBranches",
          "-XX:-C1ProfileCalls");

  /** Settings that can hold flags for a container: its options, and its environment. */
  private static final Pattern HOLDS_FLAGS = Pattern.compile("(mapred|yarn).*(opts|env|OPTIONS)");

  private ContainerFlags() {}

  /** The flags, less those of which the site or the user has said something. */
  public static List<String> unsetIn(Configuration configuration) {
    StringBuilder chosen = new StringBuilder();
    for (Map.Entry<String, String> setting : configuration) {
      if (HOLDS_FLAGS.matcher(setting.getKey()).matches()) {
        chosen.append(configuration.get(setting.getKey())).append(' ');
      }
    }
    return Stream.concat(
            ALWAYS.stream(),
            UNLESS_CHOSEN.stream().filter(flag -> chosen.indexOf(nameOf(flag)) < 0))
        .toList();
  }

  private static String nameOf(String flag) {
    return flag.replaceAll("^-XX:[+-]?|=.*", "");
  }

  /** Throws if a container's diagnostics show that its Java is too old. */
  public static void blameJava(String diagnostics) {
    if (diagnostics.contains("Unrecognized option: --")
        || diagnostics.contains(UnsupportedClassVersionError.class.getSimpleName())) {
      throw new UserException(
          "the cluster's containers start a Java older than 17; name a newer one on its nodes with -D "
              + Setting.JAVA_HOME.key()
              + "=DIR",
          null,
          false);
    }
  }

  /**
   * Puts them before the options of a job's tasks, and of its master, which runs those of a small
   * job.
   */
  static void addTo(Configuration job) {
    Setting.JAVA_HOME
        .text(job)
        .ifPresent(
            home ->
                Stream.of(MRJobConfig.MR_AM_ENV, MRJobConfig.MAP_ENV, MRJobConfig.REDUCE_ENV)
                    .forEach(key -> job.set(key + ".JAVA_HOME", home)));
    String flags = String.join(" ", unsetIn(job));
    String ofTasks = Objects.requireNonNullElse(job.getRaw("mapred.child.java.opts"), "");
    Map.of(
            MRJobConfig.MAP_JAVA_OPTS,
            ofTasks,
            MRJobConfig.REDUCE_JAVA_OPTS,
            ofTasks,
            MRJobConfig.MR_AM_COMMAND_OPTS,
            MRJobConfig.DEFAULT_MR_AM_COMMAND_OPTS)
        .forEach(
            (key, otherwise) ->
                job.set(key, flags + " " + Objects.requireNonNullElse(job.getRaw(key), otherwise)));
  }
}
