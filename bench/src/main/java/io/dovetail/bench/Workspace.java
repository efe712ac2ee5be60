package io.dovetail.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;

/**
 * Where things are, as absolute paths.
 *
 * @param module the bench module's folder
 * @param data the folder of the tables
 * @param programs what {@code --program} names
 */
record Workspace(Path module, Path data, Map<String, Path> programs) {
  /** The folder for the output of one engine's latest run. */
  Path logs(String workload, String engine) throws IOException {
    String folder = engine.toLowerCase(Locale.ROOT).replaceAll("\\W+", "-");
    return Files.createDirectories(module.resolve("target/runs").resolve(workload).resolve(folder));
  }
}
