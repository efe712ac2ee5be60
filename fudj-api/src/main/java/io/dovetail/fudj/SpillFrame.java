package io.dovetail.fudj;

/** Some rows of one side in memory, each with its stretch of the {@link Spilling.Axis}. */
public interface SpillFrame {
  /** How many rows it has; at least one. */
  int size();

  /** Where a row's stretch begins. */
  long low(int row);

  /** Where a row's stretch ends. */
  long high(int row);

  /** The memory that joining it takes. */
  long bytes();

  /** A copy of the first {@code count} of some rows, which is at least one. */
  SpillFrame select(int[] rows, int count);
}
