package io.dovetail.planner.physical;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.flow.Operator;
import io.dovetail.hqfilter.cover.BoxTiles;
import io.dovetail.joins.bulk.Side;
import io.dovetail.joins.engine.JoinOutput;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.order.Step;
import io.dovetail.relational.aggregate.Aggregation;
import io.dovetail.relational.asof.AsOf;
import io.dovetail.relational.sort.Ordering;
import io.dovetail.relational.window.Windowing;
import java.util.List;
import java.util.Optional;

/** Rows that one job makes. A tree of nodes has at most one shuffle. */
public sealed interface Node {
  default List<Node> inputs() {
    return List.of();
  }

  /** A node that is fused onto one other. */
  sealed interface Unary extends Node {
    Node input();

    @Override
    default List<Node> inputs() {
      return List.of(input());
    }
  }

  /**
   * Some columns of a table. The conditions are a hint: they let a format skip rows that fail them.
   */
  record TableRows(String table, List<Integer> columns, List<Expr> conditions) implements Node {}

  /** Some columns of the rows that a {@link Task.LookUp} has found. */
  record IndexRows(int lookup, List<Integer> columns) implements Node {}

  record Constants(List<Type> types, List<List<Literal>> rows) implements Node {}

  /** What a task has left. */
  record Stored(int result) implements Node {}

  /** An operator, fused into the tasks that make its input. */
  record Apply(Node input, Operator operator, List<Type> types) implements Unary {}

  /** Makes the job a part of a stage. If {@code counted}, these rows are the stage's output. */
  record Staged(Node input, int stage, boolean counted) implements Unary {}

  /** The rows of several inputs that map tasks make. */
  record Concat(List<Node> inputs) implements Node {}

  /**
   * A join, or with more than two inputs a multi-way interval join.
   *
   * @param eliminates whether the rows are numbered, and a later stage drops repeated pairs
   */
  record Joined(
      int stage,
      Step step,
      List<JoinInput> sides,
      JoinOutput output,
      boolean eliminates,
      Optional<String> warning)
      implements Node {
    @Override
    public List<Node> inputs() {
      return Lists.map(sides, JoinInput::rows);
    }
  }

  /** The rows that pass the filter that is a task's result. */
  record KeyFiltered(Node input, int filter) implements Unary {}

  /** The rows whose shapes lie in a tile of the source's. A job finds those tiles first. */
  record TileFiltered(int stage, Node input, BoxTiles tiles, int source, BoxTiles sourceTiles)
      implements Unary {}

  /** Stored rows, with whether {@link Task.NotePartners} saw the number in one of their columns. */
  record Marked(int rows, int number, int partners, int side) implements Node {}

  record PartialAggregate(Node input, Aggregation aggregation) implements Unary {}

  /**
   * Shuffles the rows of a {@link PartialAggregate}.
   *
   * @param toStates whether it gives partial rows again
   * @param rows about how many it gets
   */
  record MergedAggregate(Node input, Aggregation aggregation, boolean toStates, double rows)
      implements Unary {}

  record PartialSort(Node input, Ordering ordering) implements Unary {}

  record MergedSort(int stage, int candidates, Ordering ordering) implements Node {}

  record PartialWindow(Node input, Windowing windowing) implements Unary {}

  record Windowed(Node input, Windowing windowing, int reducers) implements Unary {}

  /**
   * An ASOF join.
   *
   * @param sampled the input from which the driver takes the sample that partitions both
   */
  record AsOfJoined(
      Node left, Node right, AsOf join, Optional<Side> sampled, int partitions, int reducers)
      implements Node {
    @Override
    public List<Node> inputs() {
      return List.of(left, right);
    }
  }
}
