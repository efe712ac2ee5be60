package io.dovetail.fudj;

import java.io.IOException;
import java.util.List;

/** What the engine offers a {@link Spilling.Schedule}: both sides of one partition, and a disk. */
public interface SpillArea {
  /** The sorted rows of the side that is expected to be the smaller. */
  FrameFile smaller();

  /** The sorted rows of the other side. */
  FrameFile larger();

  /**
   * The {@link SpillFrame#bytes} that a schedule may keep, beside two frames that are passing by.
   */
  long memory();

  /** The most bytes in a frame that is read, unless it is a single row. */
  long frameBytes();

  /** An empty file, for rows of either side but not of both. */
  FrameFile newFile() throws IOException;

  /**
   * Joins at least one frame of one side with a frame of the other, by the join's usual steps from
   * {@code match} on.
   */
  void join(List<SpillFrame> held, SpillFrame passing) throws IOException;
}
