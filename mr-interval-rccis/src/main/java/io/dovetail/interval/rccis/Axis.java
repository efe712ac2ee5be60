package io.dovetail.interval.rccis;

import io.dovetail.interval.borders.Borders;
import io.dovetail.interval.multiway.Component;
import io.dovetail.interval.multiway.IntervalQuery;
import io.dovetail.interval.multiway.Vertex;
import java.io.Serializable;
import java.util.List;
import java.util.stream.LongStream;

/**
 * A component with its partitions, and the bounds on reach that follow from the longest intervals.
 */
public final class Axis implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A slack that means: no result starts later than this vertex. */
  private static final long NEVER_LATER = -1;

  private final Component component;
  private final Borders borders;
  private final long[] longest;

  /** By vertex: how far beyond its end the last interval of a result can start. */
  private final long[] slacks;

  /**
   * Works out the bounds.
   *
   * @param longest by vertex; the greatest long for no bound
   * @param colocated false if the vertices need not meet, so that a result can be anywhere later
   */
  public Axis(
      IntervalQuery query,
      Component component,
      Borders borders,
      long[] longest,
      boolean colocated) {
    this.component = component;
    this.borders = borders;
    this.longest = longest.clone();
    this.slacks = new long[longest.length];
    List<Vertex> vertices = component.vertices();
    for (int vertex = 0; vertex < slacks.length; vertex++) {
      Vertex own = vertices.get(vertex);
      slacks[vertex] = NEVER_LATER;
      for (int next : component.neighbours(vertex, -1)) {
        if (!component.branch(next, vertex).stream()
            .allMatch(other -> query.startsNoLater(vertices.get(other), own))) {
          slacks[vertex] =
              Math.max(slacks[vertex], colocated ? slack(next, vertex) : Long.MAX_VALUE);
        }
      }
    }
  }

  public Component component() {
    return component;
  }

  public Borders borders() {
    return borders;
  }

  /** Whether any row can belong to a result in another partition than its own. */
  public boolean replicates() {
    return borders.count() > 1
        && LongStream.of(longest).anyMatch(length -> length > 0)
        && LongStream.of(slacks).anyMatch(slack -> slack != NEVER_LATER);
  }

  /**
   * The last partition that a row starting in {@code own} could reach, whatever the other rows are.
   */
  public int lastPossible(int vertex, int own, long high) {
    if (slacks[vertex] == NEVER_LATER) {
      return own;
    }
    long reach = plus(high, slacks[vertex]);
    return reach <= borders.high(own) ? own : borders.partitionOf(reach);
  }

  /**
   * How far beyond the end of a row of {@code from} a row in the branch of its neighbour can start.
   */
  long slack(int neighbour, int from) {
    return component.neighbours(neighbour, from).stream()
        .mapToLong(next -> plus(longest[neighbour], slack(next, neighbour)))
        .max()
        .orElse(0);
  }

  /**
   * Where the zone before a partition's upper border begins; no result that crosses it starts
   * earlier.
   */
  long zoneStart(int partition) {
    long width = LongStream.of(longest).reduce(0, Axis::plus);
    long start = borders.high(partition) - width;
    return width == Long.MAX_VALUE || start > borders.high(partition)
        ? borders.low(partition)
        : Math.max(start, borders.low(partition));
  }

  /** The greatest long stands for no bound, both as the length and as the result. */
  static long plus(long time, long length) {
    return length == Long.MAX_VALUE || time + length < time ? Long.MAX_VALUE : time + length;
  }
}
