package io.dovetail.interval.rccis;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockBuilder;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.flow.Flow;
import io.dovetail.core.flow.PartitionOperator;
import io.dovetail.core.flow.PartitionSink;
import io.dovetail.core.flow.RowScatter;
import io.dovetail.core.flow.ShuffledPartition;
import io.dovetail.core.flow.TaskContext;
import io.dovetail.core.job.JobResult;
import io.dovetail.core.job.JobRunner;
import io.dovetail.core.job.Pipeline;
import io.dovetail.interval.borders.Borders;
import io.dovetail.interval.multiway.Component;
import io.dovetail.interval.multiway.IntervalQuery;
import io.dovetail.interval.multiway.Vertex;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The first cycle. It splits the intervals that touch a border zone, and each zone's reducer marks
 * those that take part in a result beyond its border. Rows elsewhere cannot reach a border, so they
 * are not shuffled. A zone with too many rows or marks is left to {@link Axis#lastPossible}.
 */
public record Marking(IntervalQuery query, List<Axis> axes) implements PartitionOperator {
  /** The marks of each axis, from one job. */
  public List<Marks> run(List<Pipeline.Mapped> relations, JobRunner runner) throws IOException {
    List<Pipeline.Sender> senders = new ArrayList<>();
    for (int axis = 0; axis < axes.size(); axis++) {
      List<Vertex> vertices = axes.get(axis).component().vertices();
      for (int vertex = 0; axes.get(axis).replicates() && vertex < vertices.size(); vertex++) {
        int relation = vertices.get(vertex).relation();
        senders.add(
            new Pipeline.Sender(
                relations.get(relation).project(ColumnRef.all(query.types().get(relation))),
                new SplitIntoZones(this, axis, vertex)));
      }
    }
    if (senders.isEmpty()) {
      return axes.stream().map(axis -> new Marks()).toList();
    }
    int zones = axes.stream().mapToInt(axis -> axis.borders().count() - 1).sum();
    JobResult job =
        runner.run(
            new Pipeline.Reduced(
                    List.of(), senders, this, Math.min(zones, runner.slots()), List.of())
                .into("mark intervals", Flow.tee(List.of())));
    return IntStream.range(0, axes.size())
        .mapToObj(axis -> job.merged(name(axis), Marks.class).orElseGet(Marks::new))
        .toList();
  }

  @Override
  public PartitionSink open(TaskContext context, BlockSink next) {
    List<Marks> found = axes.stream().map(axis -> new Marks()).toList();
    return new PartitionSink() {
      @Override
      public void accept(ShuffledPartition zone) throws IOException {
        int axis = 0;
        while (zone.id() >= firstZone(axis + 1)) {
          axis++;
        }
        Optional<List<Block>> rows = read(zone, axes.get(axis).component(), context.memoryBudget());
        if (rows.isPresent()) {
          found
              .get(axis)
              .merge(
                  new ZoneMarker(
                          query,
                          axes.get(axis),
                          zone.id() - firstZone(axis),
                          rows.get(),
                          context::progress)
                      .mark());
        }
      }

      @Override
      public void finish() throws IOException {
        IntStream.range(0, axes.size())
            .forEach(axis -> context.publish(name(axis), found.get(axis)));
        next.finish();
      }
    };
  }

  /** The zone's rows by vertex, unless they and their indexes would not fit. */
  private Optional<List<Block>> read(ShuffledPartition zone, Component component, long budget)
      throws IOException {
    List<Block> rows = new ArrayList<>();
    long bytes = 0;
    for (Vertex vertex : component.vertices()) {
      BlockBuilder all = new BlockBuilder(query.types().get(vertex.relation()), 0);
      BlockReader blocks = zone.stream(rows.size());
      for (Block block = blocks.next(); block != null; block = blocks.next()) {
        all.addAll(block);
        bytes += 4 * block.bytes();
        if (bytes > budget) {
          return Optional.empty();
        }
      }
      rows.add(all.build());
    }
    return Optional.of(rows);
  }

  private int firstZone(int axis) {
    return axes.stream().limit(axis).mapToInt(earlier -> earlier.borders().count()).sum();
  }

  private static String name(int axis) {
    return "marks" + axis;
  }

  private record SplitIntoZones(Marking marking, int axisIndex, int vertexIndex) implements Flow {
    @Override
    public BlockSink open(TaskContext context) {
      Axis axis = marking.axes().get(axisIndex);
      Vertex vertex = axis.component().vertices().get(vertexIndex);
      Borders borders = axis.borders();
      long[] starts = IntStream.range(0, borders.count() - 1).mapToLong(axis::zoneStart).toArray();
      int first = marking.firstZone(axisIndex);
      RowScatter scatter = new RowScatter(context, vertexIndex, marking.firstZone(axisIndex + 1));
      return new BlockSink() {
        @Override
        public void accept(Block all) throws IOException {
          Block block = marking.query().present(vertex.relation(), all);
          long[][] values = marking.query().values(vertex.relation(), block);
          long[] lows = vertex.lows(values, block.rows());
          long[] highs = vertex.highs(values, block.rows());
          scatter.start(block);
          for (int row = 0; row < block.rows(); row++) {
            for (int zone = borders.partitionOf(lows[row]);
                zone < starts.length && highs[row] >= starts[zone];
                zone++) {
              scatter.send(row, first + zone);
            }
          }
        }

        @Override
        public void finish() throws IOException {
          scatter.finish();
        }
      };
    }
  }
}
