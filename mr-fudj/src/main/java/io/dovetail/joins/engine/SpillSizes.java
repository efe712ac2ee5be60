package io.dovetail.joins.engine;

/** The sizes by which a join spills, which its cost model has to know. */
public final class SpillSizes {
  /** For a row of one bucket, in its {@link Assignment} and in {@link Groups}. */
  public static final long ASSIGNED_BYTES_PER_ROW = 24;

  /** The files that a partition is split into. */
  public static final int FAN_OUT = 16;

  /** A file with more than this share of the rows is not split again. */
  public static final double USEFUL_SPLIT = 0.75;

  /** The budget, in the frames of a join's own schedule. */
  public static final int FRAMES = 8;

  /** Those that a schedule may keep; the others are being read or written. */
  public static final int KEPT_FRAMES = FRAMES - 2;

  private SpillSizes() {}
}
