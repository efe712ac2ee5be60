package io.dovetail.bench;

import io.dovetail.bench.data.Table;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A rival that the benchmarks cannot fetch or build. It is left out unless it is there. */
enum Program implements Engine {
  /**
   * Its query is its arguments, with the tables' names for their files. It prints a line per pair.
   */
  BEDTOOLS("bedtools") {
    @Override
    Optional<Path> find(Workspace workspace) {
      return super.find(workspace)
          .or(
              () ->
                  Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                      .map(folder -> Path.of(folder, "bedtools"))
                      .filter(Files::isExecutable)
                      .findFirst());
    }

    @Override
    public ProcessBuilder command(
        Workspace workspace, List<Table> tables, String arguments, Path logs) {
      return inShell("\"$@\" | wc -l | tr -d ' '", workspace, tables, arguments);
    }
  },

  /** Its query is its arguments too. It prints the answer's row. */
  GEOS("geos") {
    @Override
    public ProcessBuilder command(
        Workspace workspace, List<Table> tables, String arguments, Path logs) {
      return inShell("exec \"$@\"", workspace, tables, arguments);
    }
  },

  /** The launcher of an earlier Dovetail. */
  BASELINE("baseline") {
    @Override
    public void prepare(Workspace workspace) throws IOException, InterruptedException {
      dovetail(workspace).prepare(workspace);
    }

    @Override
    public ProcessBuilder command(Workspace workspace, List<Table> tables, String sql, Path logs)
        throws IOException {
      return dovetail(workspace).command(workspace, tables, sql, logs);
    }

    private Dovetail dovetail(Workspace workspace) {
      return new Dovetail(find(workspace).orElseThrow(), Optional.empty(), Map.of());
    }
  };

  private final String key;

  Program(String key) {
    this.key = key;
  }

  /** Its name in {@code --program}. */
  String key() {
    return key;
  }

  Optional<Path> find(Workspace workspace) {
    return Optional.ofNullable(workspace.programs().get(key)).map(Path::toAbsolutePath);
  }

  @Override
  public void prepare(Workspace workspace) throws IOException, InterruptedException {}

  @Override
  public void writeTo(Path file, ProcessBuilder command) {
    throw new UnsupportedOperationException(key + " writes no Parquet");
  }

  ProcessBuilder inShell(String script, Workspace workspace, List<Table> tables, String arguments) {
    List<String> words =
        new ArrayList<>(
            List.of(
                "bash",
                "-o",
                "pipefail",
                "-c",
                "echo header; " + script,
                key,
                find(workspace).orElseThrow().toString()));
    for (String word : arguments.split(" ", -1)) {
      words.add(
          tables.stream()
              .filter(table -> table.name().equals(word))
              .map(table -> table.file(workspace.data()).toString())
              .findFirst()
              .orElse(word));
    }
    return new ProcessBuilder(words);
  }
}
