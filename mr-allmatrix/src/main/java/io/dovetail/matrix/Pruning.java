package io.dovetail.matrix;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.RadixOrder;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.flow.Flow;
import io.dovetail.core.flow.PartitionOperator;
import io.dovetail.core.flow.PartitionSink;
import io.dovetail.core.flow.ShuffledPartition;
import io.dovetail.core.flow.TaskContext;
import io.dovetail.core.job.JobResult;
import io.dovetail.core.job.JobRunner;
import io.dovetail.core.job.Pipeline;
import io.dovetail.core.store.StoreBlocks;
import io.dovetail.interval.multiway.IntervalQuery;
import io.dovetail.interval.multiway.SemiJoins;
import io.dovetail.interval.multiway.Vertex;
import io.dovetail.interval.rccis.Axis;
import io.dovetail.interval.rccis.Marks;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * PASM's extra cycle for one component. It partitions the component's rows as RCCIS does, and
 * stores those that take part in a result, each with the partition it does so in. Only they are
 * then copied across the other dimensions. A partition that does not fit in memory is stored whole.
 */
record Pruning(IntervalQuery query, Matrix line) implements PartitionOperator {
  /** Replaces the component's relations by their surviving rows, which have one more column. */
  static void prune(
      IntervalQuery query,
      Axis axis,
      Marks marks,
      List<Pipeline.Mapped> relations,
      JobRunner runner)
      throws IOException {
    int reducers = Math.min(axis.borders().count(), runner.slots());
    Matrix line = new Matrix(query, List.of(axis), reducers, Optional.empty());
    Pruning pruning = new Pruning(query, line);
    List<Pipeline.Sender> senders =
        pruning.members().stream()
            .map(
                relation ->
                    new Pipeline.Sender(
                        relations.get(relation),
                        new ShuffleToCells(query, relation, line, List.of(marks), -1)))
            .toList();
    JobResult job =
        runner.run(
            new Pipeline.Reduced(List.of(), senders, pruning, reducers, List.of())
                .into("prune intervals", Flow.tee(List.of())));
    for (int relation : pruning.members()) {
      List<Type> types =
          Stream.concat(relations.get(relation).types().stream(), Stream.of(Type.BIGINT)).toList();
      relations.set(relation, Pipeline.of(job.dataset(name(relation), types)));
    }
  }

  @Override
  public PartitionSink open(TaskContext context, BlockSink next) throws IOException {
    List<BlockSink> stores = new ArrayList<>();
    for (int relation = 0; relation < query.relations(); relation++) {
      stores.add(new StoreBlocks(name(relation)).open(context));
    }
    return new PartitionSink() {
      @Override
      public void accept(ShuffledPartition partition) throws IOException {
        Literal pin = new Literal(Type.BIGINT, (long) line.coordinate(partition.id(), 0));
        prune(
            partition,
            context.memoryBudget(),
            relation -> block -> stores.get(relation).accept(block.with(pin.evaluate(block))));
      }

      @Override
      public void finish() throws IOException {
        for (BlockSink store : stores) {
          store.finish();
        }
        next.finish();
      }
    };
  }

  private void prune(ShuffledPartition partition, long budget, IntFunction<BlockSink> survivors)
      throws IOException {
    Map<Integer, List<Block>> held = new TreeMap<>();
    long bytes = 0;
    for (int relation : members()) {
      BlockReader rows = partition.stream(relation);
      for (Block block = rows.next(); block != null; block = rows.next()) {
        held.computeIfAbsent(relation, unused -> new ArrayList<>()).add(block);
        bytes += Chunks.OVERHEAD * block.bytes();
        if (bytes > budget) {
          for (Map.Entry<Integer, List<Block>> unpruned : held.entrySet()) {
            BlockReader.of(unpruned.getValue()).drainTo(survivors.apply(unpruned.getKey()));
          }
          held.clear();
        }
      }
    }
    if (held.size() == members().size()) {
      keepJoining(held, survivors);
    }
  }

  private void keepJoining(Map<Integer, List<Block>> held, IntFunction<BlockSink> survivors)
      throws IOException {
    Block[] blocks = new Block[query.relations()];
    long[][][] values = new long[blocks.length][][];
    int[][] rows = new int[blocks.length][];
    held.forEach(
        (relation, parts) -> {
          blocks[relation] = Block.concat(parts);
          values[relation] = query.values(relation, blocks[relation]);
          rows[relation] = RadixOrder.identity(blocks[relation].rows());
        });
    SemiJoins.reduce(query, line.axes().get(0).component(), values, rows);
    for (int relation : members()) {
      for (int from = 0; from < rows[relation].length; from += Block.TARGET_ROWS) {
        survivors
            .apply(relation)
            .accept(
                blocks[relation].gather(
                    rows[relation],
                    from,
                    Math.min(rows[relation].length, from + Block.TARGET_ROWS)));
      }
    }
  }

  private List<Integer> members() {
    return line.axes().get(0).component().vertices().stream()
        .map(Vertex::relation)
        .sorted()
        .toList();
  }

  private static String name(int relation) {
    return "pruned" + relation;
  }
}
