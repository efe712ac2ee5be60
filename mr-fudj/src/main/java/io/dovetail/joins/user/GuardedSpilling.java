package io.dovetail.joins.user;

import io.dovetail.fudj.FrameFile;
import io.dovetail.fudj.SpillArea;
import io.dovetail.fudj.SpillFrame;
import io.dovetail.fudj.Spilling;
import java.io.IOException;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;

/** A user's {@link Spilling}, with its failures blamed on it and the engine's left as they are. */
final class GuardedSpilling {
  private GuardedSpilling() {}

  static Spilling<Object, Object> of(Spilling<Object, Object> own, Guard guard, boolean swapped) {
    return new Spilling<>(
        axis(swapped ? own.right() : own.left(), guard),
        axis(swapped ? own.left() : own.right(), guard),
        area -> {
          try {
            own.schedule().run(new Area(area));
          } catch (Guard.Passing passing) {
            throw passing.failure;
          } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            throw guard.blame(e, "its spilling's schedule");
          }
        });
  }

  private static Spilling.Axis<Object> axis(Spilling.Axis<Object> axis, Guard guard) {
    UnaryOperator<ToLongFunction<Object>> guarded =
        own -> key -> guard.call(() -> own.applyAsLong(key), "its spilling's axis", key);
    return new Spilling.Axis<>(
        guarded.apply(axis.low()),
        guarded.apply(axis.high()),
        axis.order().stream().map(guarded).toList());
  }

  /** Joining runs the rest of the query, whose failures are not the schedule's. */
  private record Area(SpillArea engine) implements SpillArea {
    @Override
    public FrameFile smaller() {
      return engine.smaller();
    }

    @Override
    public FrameFile larger() {
      return engine.larger();
    }

    @Override
    public long memory() {
      return engine.memory();
    }

    @Override
    public long frameBytes() {
      return engine.frameBytes();
    }

    @Override
    public FrameFile newFile() throws IOException {
      return engine.newFile();
    }

    @Override
    public void join(List<SpillFrame> held, SpillFrame passing) throws IOException {
      try {
        engine.join(held, passing);
      } catch (RuntimeException e) {
        throw new Guard.Passing(e);
      }
    }
  }
}
