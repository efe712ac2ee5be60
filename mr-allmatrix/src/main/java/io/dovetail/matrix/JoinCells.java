package io.dovetail.matrix;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.flow.PartitionOperator;
import io.dovetail.core.flow.PartitionSink;
import io.dovetail.core.flow.ShuffledPartition;
import io.dovetail.core.flow.TaskContext;
import io.dovetail.interval.multiway.Atom;
import io.dovetail.interval.multiway.IntervalQuery;
import io.dovetail.interval.multiway.TupleJoin;
import io.dovetail.interval.multiway.Value;
import io.dovetail.interval.rccis.Axis;
import io.dovetail.joins.engine.JoinOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Joins each cell's rows in a reducer, and reports the results that belong to the cell. */
record JoinCells(IntervalQuery query, Matrix matrix, JoinOutput output)
    implements PartitionOperator {
  @Override
  public PartitionSink open(TaskContext context, BlockSink next) {
    TupleJoin join = new TupleJoin(query, output.open(context::progress, next));
    return new PartitionSink() {
      @Override
      public void accept(ShuffledPartition cell) throws IOException {
        List<Chunks> relations =
            IntStream.range(0, query.relations())
                .mapToObj(relation -> new Chunks(query, relation, sortColumn(relation), context))
                .toList();
        List<List<Chunks.Chunk>> chunks = new ArrayList<>();
        for (Chunks relation : relations) {
          chunks.add(relation.read(cell.stream(chunks.size())));
        }
        new Combinations(cell.id(), chunks, join).extend();
        for (Chunks relation : relations) {
          relation.close();
        }
      }

      @Override
      public void finish() throws IOException {
        next.finish();
      }
    };
  }

  /** A value that inequalities bound, if there is one: keys may all be the same in a cell. */
  private int sortColumn(int relation) {
    return query.atoms().stream()
        .filter(atom -> atom.kind() != Atom.Kind.EQUAL)
        .flatMap(atom -> Stream.of(atom.lower(), atom.upper()))
        .filter(value -> value.relation() == relation)
        .mapToInt(Value::column)
        .findFirst()
        .orElse(0);
  }

  /** A bit for each axis on which the row starts within the cell, and not before it. */
  private int[] startsWithin(int partition, int relation, Block block) {
    int[] marks = new int[block.rows()];
    for (int index = 0; index < matrix.axes().size(); index++) {
      Axis axis = matrix.axes().get(index);
      int vertex = axis.component().vertexOf(relation);
      if (vertex >= 0) {
        long border = axis.borders().low(matrix.coordinate(partition, index));
        long[] lows =
            axis.component()
                .vertices()
                .get(vertex)
                .lows(query.values(relation, block), block.rows());
        for (int row = 0; row < marks.length; row++) {
          marks[row] |= lows[row] >= border ? 1 << index : 0;
        }
      }
    }
    return marks;
  }

  /** Tries each chunk of a relation with those chosen of the relations before it. */
  private final class Combinations {
    private final int partition;
    private final List<List<Chunks.Chunk>> chunks;
    private final TupleJoin join;
    private final List<Chunks.Chunk> chosen = new ArrayList<>();

    Combinations(int partition, List<List<Chunks.Chunk>> chunks, TupleJoin join) {
      this.partition = partition;
      this.chunks = chunks;
      this.join = join;
    }

    void extend() throws IOException {
      if (chosen.size() == chunks.size()) {
        joinChosen();
        return;
      }
      for (Chunks.Chunk chunk : chunks.get(chosen.size())) {
        chosen.add(chunk);
        if (query.atoms().stream().allMatch(this::canHold)) {
          extend();
        }
        chosen.remove(chosen.size() - 1);
      }
    }

    private boolean canHold(Atom atom) {
      return Math.max(atom.lower().relation(), atom.upper().relation()) != chosen.size() - 1
          || (canBeAtMost(atom.lower(), atom.upper())
              && (atom.kind() != Atom.Kind.EQUAL || canBeAtMost(atom.upper(), atom.lower())));
    }

    private boolean canBeAtMost(Value lower, Value upper) {
      return chosen.get(lower.relation()).least[lower.column()]
          <= chosen.get(upper.relation()).most[upper.column()];
    }

    private void joinChosen() throws IOException {
      List<Block> blocks = new ArrayList<>();
      int[][] marks = new int[chosen.size()][];
      for (int relation = 0; relation < marks.length; relation++) {
        blocks.add(chosen.get(relation).load());
        marks[relation] = startsWithin(partition, relation, blocks.get(relation));
      }
      join.join(blocks, marks, (1 << matrix.axes().size()) - 1);
    }
  }
}
