package io.dovetail.matrix;

import static java.util.stream.Collectors.joining;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.Type;
import io.dovetail.core.hadoop.BlockRecord;
import io.dovetail.core.hadoop.MrUnitRunner;
import io.dovetail.core.hadoop.MrUnitRunner.Shuffle;
import io.dovetail.core.job.JobResult;
import io.dovetail.core.job.Pipeline;
import io.dovetail.core.store.StoreBlocks;
import io.dovetail.interval.Ends;
import io.dovetail.interval.multiway.Stretches;
import io.dovetail.joins.engine.JoinOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A join of three tables, run up to its last shuffle. A cell is named by its coordinates, such as
 * {@code "01"}, and a result by its rows' names.
 */
final class Trial {
  private static final JoinOutput NAMES =
      new JoinOutput(List.of(0, 3, 6), List.of(), List.of(2, 5, 8));

  private final MrUnitRunner runner;
  private final Matrix matrix;
  private final Shuffle last;

  Trial(MrUnitRunner runner, MatrixJoin join, long longest, Table... tables) throws IOException {
    Pipeline.Reduced cycle =
        (Pipeline.Reduced)
            join.run(
                Stream.of(tables).map(Pipeline::of).toList(),
                vertex -> summary(join, longest),
                NAMES,
                runner,
                note -> {});
    this.runner = runner;
    this.matrix = ((JoinCells) cycle.operator()).matrix();
    this.last = runner.map(cycle.into("join", new StoreBlocks("results")));
  }

  /** One that puts the borders at 100, 200 and so on. */
  static Stretches summary(MatrixJoin join, long longest) {
    Stretches summary = new Stretches();
    for (long side = 0; side < join.shares().sides().get(0); side++) {
      new Stretches.Measure().add(summary, new Ends(100 * side, 100 * side + longest));
    }
    return summary;
  }

  List<Shuffle> shuffles() {
    return runner.shuffles();
  }

  List<String> jobs() {
    return shuffles().stream().map(shuffle -> shuffle.plan().name()).toList();
  }

  /** The cells that the last cycle's mappers sent a row to. */
  List<String> cellsOf(String row) {
    List<String> cells = new ArrayList<>();
    last.partitions()
        .forEach(
            (partition, records) ->
                values(records, Table.NAME).stream()
                    .filter(row::equals)
                    .forEach(copy -> cells.add(cell(partition))));
    return cells.stream().sorted().toList();
  }

  /** What a reducer emits of each cell alone; one that gives nothing is left out. */
  Map<String, List<String>> resultsByCell() throws IOException {
    Map<String, List<String>> results = new TreeMap<>();
    for (int partition : last.partitions().keySet()) {
      results.put(cell(partition), read(runner.reduce(last, Set.of(partition))));
    }
    results.values().removeIf(List::isEmpty);
    return results;
  }

  List<String> results() throws IOException {
    return read(runner.reduce(last, last.partitions().keySet()));
  }

  static List<Object> values(List<BlockRecord> records, int column) {
    return records.stream()
        .map(BlockRecord::block)
        .flatMap(block -> IntStream.range(0, block.rows()).mapToObj(block.column(column)::get))
        .toList();
  }

  private String cell(int partition) {
    return IntStream.range(0, matrix.axes().size())
        .mapToObj(axis -> Integer.toString(matrix.coordinate(partition, axis)))
        .collect(joining());
  }

  private List<String> read(JobResult job) throws IOException {
    List<String> results = new ArrayList<>();
    List<Type> types = List.of(Type.VARCHAR, Type.VARCHAR, Type.VARCHAR);
    try (BlockReader rows = job.dataset("results", types).read(runner.configuration())) {
      rows.drainTo(
          block -> IntStream.range(0, block.rows()).forEach(row -> results.add(names(block, row))));
    }
    return results.stream().sorted().toList();
  }

  private static String names(Block block, int row) {
    return block.columns().stream().map(column -> (String) column.get(row)).collect(joining(" "));
  }
}
