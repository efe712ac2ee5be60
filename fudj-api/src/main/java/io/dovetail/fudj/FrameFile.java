package io.dovetail.fudj;

import java.io.Closeable;
import java.io.IOException;

/** Frames of one side on the task's disk. Append them all, then read them as often as needed. */
public interface FrameFile extends Closeable {
  /** Adds rows at the end. They keep their order, but are cut into frames anew. */
  void append(SpillFrame rows) throws IOException;

  /** Writes the last frame. Call it before anything is read. */
  void finish() throws IOException;

  /** How many frames it has. */
  int size();

  /** The least low end in a frame, without reading it. */
  long low(int frame);

  /** The greatest high end in a frame, without reading it. */
  long high(int frame);

  /** Reads a frame from the disk. */
  SpillFrame read(int frame) throws IOException;

  /** Deletes the file. The engine closes those that a schedule leaves open. */
  @Override
  void close() throws IOException;
}
