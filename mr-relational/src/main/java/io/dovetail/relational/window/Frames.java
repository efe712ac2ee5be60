package io.dovetail.relational.window;

import io.dovetail.core.data.Block;
import io.dovetail.core.expr.Literal;
import io.dovetail.relational.SortTerm;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds the positions of each row's frame. */
final class Frames {
  /** More rows than any partition has, and few enough to add to a position. */
  private static final long FAR = 1L << 61;

  private final Frame frame;
  private final @Nullable BoundSeeker startSeeker;
  private final @Nullable BoundSeeker endSeeker;

  Frames(Frame frame, List<SortTerm> order, PageCache cache) {
    this.frame = frame;
    this.startSeeker =
        seeks(frame, frame.start())
            ? new BoundSeeker(frame.unit(), frame.start(), false, order, cache)
            : null;
    this.endSeeker =
        seeks(frame, frame.end())
            ? new BoundSeeker(frame.unit(), frame.end(), true, order, cache)
            : null;
  }

  private static boolean seeks(Frame frame, Frame.Bound bound) {
    return frame.unit() != Frame.Unit.ROWS && bound.value() != null;
  }

  static long clamp(long offset) {
    return Math.max(-FAR, Math.min(FAR, offset));
  }

  /** Of a bound of ROWS or GROUPS; negative for PRECEDING. */
  static long offset(Frame.Bound bound) {
    long count =
        clamp(
            (Long)
                Objects.requireNonNull(((Literal) Objects.requireNonNull(bound.value())).value()));
    return bound.kind() == Frame.Kind.PRECEDING ? -count : count;
  }

  void see(Block block, Ranks ranks) throws IOException {
    if (startSeeker != null) {
      startSeeker.see(block, ranks);
    }
    if (endSeeker != null) {
      endSeeker.see(block, ranks);
    }
  }

  void releaseBefore(long position) throws IOException {
    if (startSeeker != null) {
      startSeeker.releaseBefore(position);
    }
    if (endSeeker != null) {
      endSeeker.releaseBefore(position);
    }
  }

  /**
   * The pieces that EXCLUDE leaves of the frames, in order. To be called for each block in turn.
   */
  List<Spans> of(Block block, Places places) throws IOException {
    long[] starts =
        startSeeker != null ? startSeeker.seek(block, places) : bound(frame.start(), false, places);
    long[] ends =
        endSeeker != null ? endSeeker.seek(block, places) : bound(frame.end(), true, places);
    Spans whole = new Spans(places.partitionStarts(), places.partitionEnds()).within(starts, ends);
    if (frame.exclusion() == Frame.Exclusion.NO_OTHERS) {
      return List.of(whole);
    }
    Spans self = new Spans(places.moved(0), places.moved(1));
    Spans hole =
        frame.exclusion() == Frame.Exclusion.CURRENT_ROW
            ? self
            : new Spans(places.ranks().peerStarts(), places.peerEnds());
    Spans before = whole.within(starts, hole.from());
    Spans after = whole.within(hole.to(), ends);
    return frame.exclusion() == Frame.Exclusion.TIES
        ? List.of(before, whole.within(self.from(), self.to()), after)
        : List.of(before, after);
  }

  private long[] bound(Frame.Bound bound, boolean isEnd, Places places) {
    int past = isEnd ? 1 : 0;
    return switch (bound.kind()) {
      case UNBOUNDED_PRECEDING -> places.partitionStarts();
      case UNBOUNDED_FOLLOWING -> places.partitionEnds();
      case PRECEDING, FOLLOWING -> places.moved(offset(bound) + past);
      case CURRENT_ROW ->
          frame.unit() == Frame.Unit.ROWS
              ? places.moved(past)
              : isEnd ? places.peerEnds() : places.ranks().peerStarts();
    };
  }
}
