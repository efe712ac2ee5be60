package io.dovetail.core.hadoop;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.management.JMException;
import javax.management.ObjectName;

/**
 * Gives a running JVM what {@code conf/jit-commands} gives the one of {@code bin/dovetail}. A JVM
 * whose owner instructs the compiler is left alone, and one that takes no directives is only
 * slower.
 */
public final class CompilerHints {
  private static final AtomicBoolean GIVEN = new AtomicBoolean();

  private CompilerHints() {}

  /** For a JVM that runs nothing but Dovetail. */
  public static void forProcess() {
    give(true);
  }

  /**
   * For a host application's JVM: how its own methods, Hadoop's and the JDK's are compiled stays.
   */
  public static void forOwnMethods() {
    give(false);
  }

  private static void give(boolean ownsProcess) {
    if (GIVEN.getAndSet(true)) {
      return;
    }
    try {
      if (ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
          .noneMatch(
              flag ->
                  flag.startsWith("-XX:CompileCommand")
                      || flag.startsWith("-XX:CompilerDirectives"))) {
        add(directives(ownsProcess));
      }
    } catch (IOException | JMException | RuntimeException e) {
      System.getLogger(CompilerHints.class.getName())
          .log(System.Logger.Level.DEBUG, "the compiler takes no hints", e);
    }
  }

  /** Returns the JVM's answer. */
  static String add(String directives) throws IOException, JMException {
    Path file = Files.createTempFile("dovetail-compiler", ".json");
    try {
      Files.writeString(file, directives);
      return String.valueOf(
          ManagementFactory.getPlatformMBeanServer()
              .invoke(
                  new ObjectName("com.sun.management:type=DiagnosticCommand"),
                  "compilerDirectivesAdd",
                  new Object[] {new String[] {'"' + file.toString() + '"'}},
                  new String[] {String[].class.getName()}));
    } finally {
      Files.delete(file);
    }
  }

  static String directives(boolean ownsProcess) throws IOException {
    List<String> commands;
    try (InputStream in = CompilerHints.class.getResourceAsStream("/jit-commands")) {
      if (in == null) {
        throw new FileNotFoundException("jit-commands is not on the class path");
      }
      commands = new String(in.readAllBytes(), UTF_8).lines().toList();
    }
    String own =
        "{match: \"io/dovetail/*.*\", inline: " + patterns(commands, "dontinline", "-") + "}";
    String others =
        "{match: " + patterns(commands, "MaxNodeLimit", "") + ", c2: {MaxNodeLimit: 1}}";
    return "[" + own + (ownsProcess ? ", " + others : "") + "]";
  }

  private static String patterns(List<String> commands, String command, String sign) {
    StringJoiner patterns = new StringJoiner("\", \"" + sign, "[\"" + sign, "\"]");
    for (String line : commands) {
      if (line.startsWith(command + " ")) {
        patterns.add(line.split(" +", -1)[1]);
      }
    }
    return patterns.toString();
  }
}
