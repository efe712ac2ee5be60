package io.dovetail.bench;

import io.dovetail.bench.Workload.Rival;
import io.dovetail.bench.data.Dataset;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code bench} command. */
@Command(
    name = "bench",
    sortOptions = false,
    description =
        "Times Dovetail beside other engines, from files to answer, and checks the answers.")
public final class Bench implements Callable<Integer> {
  private final Path home = Path.of(System.getProperty("bench.home", "")).toAbsolutePath();

  @Parameters(
      paramLabel = "WORKLOAD",
      description = "Those that docs/benchmarking.md lists; by default all.")
  List<String> names = new ArrayList<>();

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Use the tables in DIR, and generate there those that are missing.")
  @Nullable Path data;

  @Option(
      names = "--scale",
      paramLabel = "S",
      description = "The size of generated tables; by default 1.")
  double scale = 1;

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "Timed runs of each engine; by default 3.")
  int runs = 3;

  @Option(names = "--heap", paramLabel = "SIZE", description = "Dovetail's heap, as in 1g.")
  @Nullable String heap;

  @Option(names = "--shuffles", description = "Also show what each run of Dovetail shuffled.")
  boolean shuffles;

  @Option(
      names = "--hqfilter",
      paramLabel = "CSV",
      description = "Measure HQ-Filters instead, also on this table of longitude and latitude.")
  @Nullable Path points;

  @Option(
      names = "--spills",
      description = "Measure instead how interval joins spill under small memory budgets.")
  boolean spills;

  @Option(names = "--no-peers", description = "Run Dovetail alone.")
  boolean alone;

  @Option(names = "-D", paramLabel = "KEY=VALUE", description = "A setting for Dovetail.")
  Map<String, String> settings = new LinkedHashMap<>();

  @Option(
      names = "--dovetail",
      paramLabel = "FILE",
      description = "The launcher to time; by default bin/dovetail.")
  Path launcher = home.resolve("bin/dovetail");

  @Option(
      names = "--program",
      paramLabel = "NAME=FILE",
      description = "Where a peer is that is not fetched: bedtools, geos or baseline.")
  Map<String, Path> programs = new LinkedHashMap<>();

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  private Bench() {}

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new Bench()).execute(arguments));
  }

  @Override
  public Integer call() throws InterruptedException {
    Optional<String> mistake = mistake();
    if (mistake.isPresent()) {
      System.err.println("bench: " + mistake.get());
      return 2;
    }
    try {
      if (points != null) {
        Workspace workspace = workspace();
        if (!Dataset.SPATIAL.missingFrom(workspace.data()).isEmpty()) {
          Dataset.SPATIAL.generateMissing(workspace.data(), scale);
        }
        System.out.println(new FilterBench(launcher.toAbsolutePath(), workspace).run(points));
        return 0;
      }
      if (spills) {
        System.out.println(
            new SpillBench(launcher.toAbsolutePath(), workspace(), scale, runs).run());
        return 0;
      }
      return report(measure());
    } catch (IOException e) {
      // The message of a file system's exception may be no more than the path.
      System.err.println("bench: " + (e instanceof FileSystemException ? e : e.getMessage()));
      return 1;
    }
  }

  private Optional<String> mistake() {
    for (String name : names) {
      if (Workloads.named(name).isEmpty()) {
        String all = String.join(", ", Workloads.ALL.stream().map(Workload::name).toList());
        return Optional.of("there is no workload '" + name + "'; choose from " + all);
      }
    }
    for (Map.Entry<String, Path> program : programs.entrySet()) {
      if (Stream.of(Program.values()).noneMatch(known -> known.key().equals(program.getKey()))) {
        return Optional.of(
            "--program takes bedtools, geos or baseline, not '" + program.getKey() + "'");
      }
      if (!Files.isExecutable(program.getValue()) || Files.isDirectory(program.getValue())) {
        return Optional.of(program.getValue() + " is not a program");
      }
    }
    if (runs < 1) {
      return Optional.of("--runs must be 1 or more, not " + runs);
    }
    if (!(scale >= 0.001 && scale <= 400)) {
      return Optional.of("--scale must be from 0.001 to 400, not " + scale);
    }
    if (heap != null && !heap.matches("[1-9][0-9]*[mMgG]")) {
      return Optional.of("--heap must be a size such as 512m or 1g, not '" + heap + "'");
    }
    if (data != null && Files.exists(data) && !Files.isDirectory(data)) {
      return Optional.of("--data must be a folder, but " + data + " is a file");
    }
    if (!Files.isExecutable(launcher) || Files.isDirectory(launcher)) {
      return Optional.of(launcher + " is not a program; name Dovetail's launcher with --dovetail");
    }
    return Optional.empty();
  }

  private List<Outcome> measure() throws IOException, InterruptedException {
    List<Workload> workloads =
        names.isEmpty()
            ? Workloads.ALL
            : names.stream().flatMap(name -> Workloads.named(name).stream()).distinct().toList();
    Workspace workspace = workspace();
    Path tables = workspace.data();
    Dovetail dovetail =
        new Dovetail(launcher.toAbsolutePath(), Optional.ofNullable(heap), settings);
    dovetail.prepare(workspace);
    for (Workload workload : workloads) {
      if (!workload.dataset().missingFrom(tables).isEmpty()) {
        System.err.printf("bench: %s: generating tables in %s%n", workload.name(), tables);
        workload.dataset().generateMissing(tables, scale);
      }
      ParquetCopies.writeMissing(workload.dataset(), workspace);
      for (Rival rival : workload.rivals()) {
        if (rivals(workload).contains(rival)) {
          rival.engine().prepare(workspace);
        } else if (!alone) {
          System.err.printf(
              "bench: %s: leaving out %s; see --program%n", workload.name(), rival.name());
        }
      }
    }
    Race race = new Race(workspace, dovetail, runs);
    List<Outcome> outcomes = new ArrayList<>();
    for (Workload workload : workloads) {
      outcomes.add(race.run(workload, rivals(workload)));
    }
    if (shuffles) {
      System.out.println(ShuffleTable.render(outcomes, workspace));
    }
    TpchWorkloads.total(outcomes, workspace).ifPresent(outcomes::add);
    return outcomes;
  }

  private Workspace workspace() {
    Path module = home.resolve("bench");
    return new Workspace(
        module,
        data != null ? data.toAbsolutePath() : module.resolve("target/data/" + scale),
        programs);
  }

  private List<Rival> rivals(Workload workload) {
    return workload.rivals().stream()
        .filter(
            rival ->
                !alone
                    && !(rival.engine() instanceof Program program
                        && program.find(workspace()).isEmpty()))
        .toList();
  }

  private int report(List<Outcome> outcomes) {
    System.out.println(ResultTable.render(outcomes));
    System.out.printf(
        "Whole-process times: median and range, %d run(s), %d cores, Java %s.%s%s%n",
        runs,
        Runtime.getRuntime().availableProcessors(),
        System.getProperty("java.version"),
        heap == null ? "" : " Dovetail's heap: " + heap + ".",
        settings.isEmpty() ? "" : " Settings: " + settings + ".");
    for (Outcome outcome : outcomes) {
      if (!outcome.answersAgree()) {
        System.err.println("bench: " + outcome.workload() + ": the answers differ");
        outcome.answers().forEach(line -> System.err.println("  " + line));
      }
    }
    return outcomes.stream().allMatch(Outcome::passed) ? 0 : 1;
  }
}
