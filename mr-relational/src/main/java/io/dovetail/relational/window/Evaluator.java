package io.dovetail.relational.window;

import io.dovetail.core.data.Block;
import java.io.IOException;

/**
 * Computes one call. It sees each block twice: when it arrives, and when its partitions are whole.
 */
interface Evaluator {
  /** Keeps what other rows will need of these. */
  default void see(Block block, Ranks ranks) throws IOException {}

  /** Called for the blocks in their order. */
  Results evaluate(Block block, Places places) throws IOException;

  /** Forgets the rows before a position, at which a partition starts. */
  default void releaseBefore(long position) throws IOException {}
}
