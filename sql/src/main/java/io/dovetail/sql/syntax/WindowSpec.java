package io.dovetail.sql.syntax;

import io.dovetail.relational.window.Frame;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What OVER or WINDOW says.
 *
 * @param base the window that it builds on
 */
public record WindowSpec(
    @Nullable String base,
    List<Expression> partition,
    List<OrderTerm> order,
    @Nullable Extent frame) {
  /** A frame. */
  public record Extent(Frame.Unit unit, Edge start, Edge end, Frame.Exclusion exclusion) {}

  /** One end of a frame. */
  public record Edge(Frame.Kind kind, @Nullable Expression offset) {}
}
