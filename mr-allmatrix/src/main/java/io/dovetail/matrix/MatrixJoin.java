package io.dovetail.matrix;

import io.dovetail.core.job.JobRunner;
import io.dovetail.core.job.Pipeline;
import io.dovetail.interval.borders.Borders;
import io.dovetail.interval.multiway.Component;
import io.dovetail.interval.multiway.IntervalQuery;
import io.dovetail.interval.multiway.Stretches;
import io.dovetail.interval.multiway.Vertex;
import io.dovetail.interval.rccis.Axis;
import io.dovetail.interval.rccis.Marking;
import io.dovetail.interval.rccis.Marks;
import io.dovetail.joins.engine.JoinOutput;
import io.dovetail.joins.sample.PairSample;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The jobs of a multi-way interval join.
 *
 * @param alwaysMarks whether to run RCCIS's first cycle even where it could save only a few copies
 */
public record MatrixJoin(
    Multiway algorithm, IntervalQuery query, Shares shares, int reducers, boolean alwaysMarks) {
  /** Up to this share of extra copies, a job to avoid them costs more than they do. */
  private static final double FEW_COPIES = 0.25;

  /**
   * Runs the preparing cycles, and returns the last one.
   *
   * @param stored each relation's rows, with its values first; they are read more than once
   * @param notes is told what was decided from the summaries
   */
  public Pipeline run(
      List<Pipeline.Mapped> stored,
      Function<Vertex, Stretches> summaries,
      JoinOutput output,
      JobRunner runner,
      Consumer<String> notes)
      throws IOException {
    List<Axis> axes = axes(summaries);
    List<Marks> marks =
        marks(axes, summaries)
            ? new Marking(query, axes).run(stored, runner)
            : axes.stream().map(axis -> new Marks()).toList();

    List<Pipeline.Mapped> relations = new ArrayList<>(stored);
    int[] pinnedAxes = new int[relations.size()];
    Arrays.fill(pinnedAxes, -1);
    for (int axis = 0; algorithm == Multiway.PASM && axis < axes.size(); axis++) {
      Component component = axes.get(axis).component();
      if (component.vertices().size() > 1 && !component.ofKeys()) {
        Pruning.prune(query, axes.get(axis), marks.get(axis), relations, runner);
        for (Vertex vertex : component.vertices()) {
          pinnedAxes[vertex.relation()] = axis;
        }
      }
    }

    Skew skew =
        new Skew(axes.stream().map(axis -> new AxisLoad(axis, summaries)).toList(), shares.rows());
    Matrix matrix = new Matrix(query, axes, reducers, Optional.of(skew));
    if (matrix.hotCells() > 0) {
      notes.accept(
          matrix.hotCells()
              + (matrix.hotCells() == 1 ? " hot cell is" : " hot cells are")
              + " split over reducers");
    }
    List<Pipeline.Sender> senders =
        IntStream.range(0, relations.size())
            .mapToObj(
                relation ->
                    new Pipeline.Sender(
                        relations.get(relation),
                        new ShuffleToCells(query, relation, matrix, marks, pinnedAxes[relation])))
            .toList();
    return new Pipeline.Reduced(
        output.types(stored.stream().map(Pipeline::types).toList()),
        senders,
        new JoinCells(query, matrix, output),
        reducers,
        List.of());
  }

  /** Whether the algorithm has RCCIS's marking cycle, and {@link #run} will leave it out. */
  public boolean skipsMarking(Function<Vertex, Stretches> summaries) {
    return algorithm != Multiway.ALL_REPLICATE && !marks(axes(summaries), summaries);
  }

  private boolean marks(List<Axis> axes, Function<Vertex, Stretches> summaries) {
    return algorithm != Multiway.ALL_REPLICATE
        && (alwaysMarks
            || axes.stream().anyMatch(axis -> extraCopies(axis, summaries) > FEW_COPIES));
  }

  private List<Axis> axes(Function<Vertex, Stretches> summaries) {
    return IntStream.range(0, shares.sides().size())
        .mapToObj(dimension -> axis(dimension, summaries))
        .toList();
  }

  private Axis axis(int dimension, Function<Vertex, Stretches> summaries) {
    Component component = shares.dimensions().get(dimension);
    List<Stretches> stretches = component.vertices().stream().map(summaries).toList();
    Borders borders =
        Borders.atQuantiles(
            stretches.stream().map(Stretches::sample).toList(), shares.sides().get(dimension));
    return new Axis(
        query,
        component,
        borders,
        stretches.stream().mapToLong(Stretches::longest).toArray(),
        algorithm != Multiway.ALL_REPLICATE);
  }

  /** The copies per row that the longest intervals alone would call for. */
  private static double extraCopies(Axis axis, Function<Vertex, Stretches> summaries) {
    double copies = 0;
    double rows = 1;
    for (int vertex = 0; vertex < axis.component().vertices().size(); vertex++) {
      PairSample sample = summaries.apply(axis.component().vertices().get(vertex)).sample();
      for (int i = 0; i < sample.size(); i++) {
        int own = axis.borders().partitionOf(sample.first(i));
        copies += sample.weight() * (axis.lastPossible(vertex, own, sample.second(i)) - own);
      }
      rows += (double) sample.offered();
    }
    return copies / rows;
  }
}
