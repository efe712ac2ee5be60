package io.dovetail.engine;

import io.dovetail.core.Setting;
import io.dovetail.core.UserException;
import io.dovetail.core.hadoop.UserJars;
import io.dovetail.sql.Statement;
import java.io.Closeable;
import java.io.IOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.MRConfig;

/** What statements leave for later ones: tables, views, functions and settings. */
final class Definitions implements Closeable {
  /** What cannot change once jobs may have run. */
  private static final Set<String> FIXED =
      Set.of(MRConfig.FRAMEWORK_NAME, FileSystem.FS_DEFAULT_NAME_KEY, Setting.SCRATCH_DIR.key());

  final Configuration configuration;
  final TableCatalog tables;
  final UserJars jars;
  final Functions functions;

  /** The value of each setting before it was first SET. */
  private final Map<String, Optional<String>> original = new HashMap<>();

  /** Takes in the settings, and throws if one is wrong. */
  interface Check {
    void run() throws IOException;
  }

  Definitions(Configuration configuration, Path scratch, boolean interactive) {
    Setting.checkKeys(configuration);
    this.configuration = configuration;
    this.tables = new TableCatalog(configuration, scratch, interactive);
    this.jars = new UserJars(configuration);
    this.functions = new Functions(jars, new JoinCatalog(configuration));
  }

  /** A wrong value changes nothing. */
  void assign(Statement.Assign assign, Check check) throws IOException {
    String own = "dovetail." + assign.key().toLowerCase(Locale.ROOT);
    String key =
        !assign.key().contains(".")
                || Stream.of(Setting.values()).anyMatch(setting -> setting.key().equals(own))
            ? own
            : assign.key();
    if (FIXED.contains(key)) {
      throw new UserException(key + " cannot be changed while Dovetail runs; give it with -D");
    }
    Optional<String> before = Optional.ofNullable(configuration.getRaw(key));
    put(key, assign.value().or(() -> original.getOrDefault(key, before)));
    try {
      Setting.checkKeys(configuration);
      check.run();
    } catch (UserException | IllegalArgumentException e) {
      put(key, before);
      check.run();
      throw new UserException(String.valueOf(e.getMessage()), e);
    }
    original.putIfAbsent(key, before);
  }

  @Override
  public void close() throws IOException {
    jars.close();
  }

  private void put(String key, Optional<String> value) {
    value.ifPresentOrElse(
        text -> configuration.set(key, text, "SET"), () -> configuration.unset(key));
  }
}
