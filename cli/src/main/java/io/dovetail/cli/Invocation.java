package io.dovetail.cli;

import io.dovetail.core.Setting;
import io.dovetail.core.UserException;
import io.dovetail.core.hadoop.Access;
import io.dovetail.core.hadoop.LocalDefaults;
import io.dovetail.core.hadoop.QuickLocalFileSystem;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.util.GenericOptionsParser;

/**
 * One use of the command line: its console, Hadoop's generic options, and what it tells a
 * scheduler.
 */
final class Invocation {
  private static final Set<String> GENERIC =
      Set.of("-conf", "-libjars", "-files", "-archives", "-fs", "-jt", "-tokenCacheFile");

  private final Console console;
  private final Consumer<Configuration> base;
  private final boolean ownsProcess;
  private final List<String> generic = new ArrayList<>();
  private final Properties outcome = new Properties();

  /** {@code base} adds the settings that come from outside the command line. */
  Invocation(Console console, Consumer<Configuration> base) {
    this(console, base, false);
  }

  Invocation(Console console, Consumer<Configuration> base, boolean ownsProcess) {
    this.ownsProcess = ownsProcess;
    this.console = console;
    this.base = base;
  }

  Console console() {
    return console;
  }

  /**
   * Takes out the generic options, which may also stand before the command, and returns the rest.
   */
  String[] withoutGenericOptions(String... arguments) {
    List<String> rest = new ArrayList<>();
    Iterator<String> remaining = List.of(arguments).iterator();
    while (remaining.hasNext()) {
      String argument = remaining.next();
      if ((GENERIC.contains(argument) || (rest.isEmpty() && argument.equals("-D")))
          && remaining.hasNext()) {
        generic.addAll(List.of(argument, remaining.next()));
      } else {
        (rest.isEmpty() && argument.startsWith("-D") ? generic : rest).add(argument);
      }
    }
    return rest.toArray(String[]::new);
  }

  Configuration configuration() throws IOException {
    return configuration(List.of());
  }

  /** With the settings of the command's own {@code -D} options. */
  Configuration configuration(List<Map.Entry<String, String>> settings) throws IOException {
    Supplier<Configuration> maker =
        () -> {
          Configuration made = withGenericOptions();
          settings.forEach(
              setting -> made.set(setting.getKey(), setting.getValue(), "the command line"));
          return made;
        };
    Configuration configuration = ownsProcess ? LocalDefaults.ifLocal(maker) : maker.get();
    Access.require(configuration);
    return configuration;
  }

  private Configuration withGenericOptions() {
    Configuration configuration = QuickLocalFileSystem.install(Setting.addDefaults(new JobConf()));
    base.accept(configuration);
    if (generic.isEmpty()) {
      return configuration;
    }
    try {
      for (int i = 0; i + 1 < generic.size(); i++) {
        if (generic.get(i).equals("-conf") && !new File(generic.get(i + 1)).isFile()) {
          throw new FileNotFoundException("there is no file " + generic.get(i + 1));
        }
      }
      return new GenericOptionsParser(configuration, generic.toArray(String[]::new))
          .getConfiguration();
    } catch (IOException | IllegalArgumentException e) {
      throw new UserException("cannot use " + String.join(" ", generic) + ": " + e.getMessage(), e);
    }
  }

  /** What a finished query did, by name. */
  Properties outcome() {
    return outcome;
  }
}
