package io.dovetail.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.dovetail.bench.data.Dataset;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An overlap join under small memory budgets, by each way to spill: the I/O that the planner
 * predicted, that which the report counted, and the time.
 */
record SpillBench(Path launcher, Workspace workspace, double scale, int runs) {
  private static final String SQL =
      "SELECT count(*), sum(a.id), sum(b.id) FROM a JOIN b ON a.t0 < b.t1 AND b.t0 < a.t1";
  private static final Pattern PREDICTION =
      Pattern.compile("spills by (\\w+).*predicted to write ([\\d,]+) and read ([\\d,]+) bytes");

  /** One interval of each table starts per instant, so the length is also how many are open. */
  private record Case(int rows, int length, String budget, String partitions) {}

  private static final List<Case> CASES =
      List.of(
          new Case(1_000_000, 10, "256k", "2"),
          new Case(1_000_000, 10, "4m", "2"),
          new Case(60_000, 1000, "128k", "2"),
          new Case(60_000, 1000, "1m", "2"),
          new Case(60_000, 1000, "128k", "auto"),
          new Case(60_000, 4000, "128k", "auto"),
          new Case(60_000, 4000, "512k", "auto"));

  /** A local join and a way to spill. */
  private static final List<String> WAYS =
      List.of("fs split", "sm own", "ts own", "fs own", "oip own", "dip own", "auto auto");

  String run() throws IOException, InterruptedException {
    new Dovetail(launcher, Optional.empty(), Map.of()).prepare(workspace);
    StringBuilder table =
        new StringBuilder(
            "| Rows | Length | Budget | Partitions | Split | SM | TS | FS | OIP | DIP | Chosen |\n"
                + "|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|---|\n");
    for (Case one : CASES) {
      int rows = (int) Math.ceil(one.rows * scale);
      Path folder = workspace.data().resolve("spills-" + rows + "-" + one.length);
      Dataset tables = Dataset.evenSpans(rows, one.length);
      if (!tables.missingFrom(folder).isEmpty()) {
        tables.generateMissing(folder, scale);
      }
      Workspace place = new Workspace(workspace.module(), folder, Map.of());
      table.append(
          String.format(
              Locale.ROOT,
              "| %,d | %,d | %s | %s |",
              rows,
              one.length,
              one.budget,
              one.partitions));
      Set<String> answers = new HashSet<>();
      for (String way : WAYS) {
        System.err.println("bench: " + one + ", " + way);
        table.append(' ').append(cell(one, way, tables, place, answers)).append(" |");
      }
      if (answers.size() > 1) {
        throw new IOException("the answers differ for " + one + ": " + answers);
      }
      table.append('\n');
    }
    return table + "\nPredicted / actual MB written and read, and the join's median seconds.";
  }

  private String cell(Case one, String way, Dataset tables, Workspace place, Set<String> answers)
      throws IOException, InterruptedException {
    String[] words = way.split(" ", 2);
    Dovetail dovetail =
        new Dovetail(
            launcher,
            Optional.empty(),
            Map.of(
                "dovetail.join.memory",
                one.budget,
                "dovetail.join.partitions",
                one.partitions,
                "dovetail.interval.local",
                words[0],
                "dovetail.interval.spill",
                words[1]));
    Path logs = place.logs("spills", way);
    List<JsonNode> joins = new ArrayList<>();
    for (int run = 0; run < runs; run++) {
      answers.add(Run.of(way, dovetail.command(place, tables.tables(), SQL, logs), logs).output());
      joins.add(
          new ObjectMapper()
              .readTree(logs.resolve("report.json").toFile())
              .path("stages")
              .valueStream()
              .filter(stage -> stage.path("description").asText().startsWith("join"))
              .findFirst()
              .orElseThrow());
    }
    joins.sort(Comparator.comparingDouble(stage -> stage.path("seconds").asDouble()));
    JsonNode join = joins.get(runs / 2);
    Matcher predicted = PREDICTION.matcher(join.path("reason").asText());
    boolean spills = predicted.find();
    if (words[0].equals("auto")) {
      return join.path("localAlgorithm").asText() + (spills ? ", " + predicted.group(1) : "");
    }
    if (!join.has("spillReadBytes")) {
      throw new IOException("the report of " + launcher + " has no spillReadBytes");
    }
    return String.format(
        Locale.ROOT,
        "%.0f / %.0f, %.1f s",
        spills ? (number(predicted.group(2)) + number(predicted.group(3))) / 1e6 : 0,
        (join.path("spilledBytes").asDouble() + join.path("spillReadBytes").asDouble()) / 1e6,
        join.path("seconds").asDouble());
  }

  private static double number(String grouped) {
    return Double.parseDouble(grouped.replace(",", ""));
  }
}
