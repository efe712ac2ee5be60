package io.dovetail.fudj;

import java.util.OptionalInt;

/**
 * What a join says of itself, to be planned well. Start from {@link #NONE}; each {@code with}
 * returns a copy. A wrong claim by a {@link FlexibleJoin} costs time, and never a row.
 */
public final class JoinTraits {
  /** Claims nothing. */
  public static final JoinTraits NONE =
      new JoinTraits(false, false, false, OptionalInt.empty(), OptionalInt.empty());

  private final boolean cheapIndex;
  private final boolean wholeIndex;
  private final boolean scatters;
  private final OptionalInt partnersPerLeft;
  private final OptionalInt partnersPerRight;

  private JoinTraits(
      boolean cheapIndex,
      boolean wholeIndex,
      boolean scatters,
      OptionalInt partnersPerLeft,
      OptionalInt partnersPerRight) {
    this.cheapIndex = cheapIndex;
    this.wholeIndex = wholeIndex;
    this.scatters = scatters;
    this.partnersPerLeft = partnersPerLeft;
    this.partnersPerRight = partnersPerRight;
  }

  /**
   * Building and probing the index in {@code joinBuckets} costs about as little per key as a hash
   * table does. A larger side is then broadcast, and the other streams past it in smaller batches.
   */
  public JoinTraits withCheapIndex() {
    return new JoinTraits(true, wholeIndex, scatters, partnersPerLeft, partnersPerRight);
  }

  /**
   * One index of a whole side serves better than one for each bucket. Where a side is broadcast,
   * {@code divide} is then asked for one bucket.
   */
  public JoinTraits withWholeIndex() {
    return new JoinTraits(cheapIndex, true, scatters, partnersPerLeft, partnersPerRight);
  }

  /**
   * A key has several buckets whose ids are unrelated, as a text has one for each token. A shuffle
   * then has as few partitions as memory allows, since a row is copied to each that it touches.
   */
  public JoinTraits withScattering() {
    return new JoinTraits(cheapIndex, wholeIndex, true, partnersPerLeft, partnersPerRight);
  }

  /**
   * A left key has at most so many partners. The planner expects that many, and does not join
   * samples to find out; so claim it only where most keys come close.
   */
  public JoinTraits withPartnersPerLeft(int most) {
    return new JoinTraits(cheapIndex, wholeIndex, scatters, positive(most), partnersPerRight);
  }

  /** As {@link #withPartnersPerLeft}, for a right key. */
  public JoinTraits withPartnersPerRight(int most) {
    return new JoinTraits(cheapIndex, wholeIndex, scatters, partnersPerLeft, positive(most));
  }

  /** The traits of the same join with its sides exchanged. */
  public JoinTraits swapped() {
    return new JoinTraits(cheapIndex, wholeIndex, scatters, partnersPerRight, partnersPerLeft);
  }

  /** See {@link #withCheapIndex}. */
  public boolean cheapIndex() {
    return cheapIndex;
  }

  /** See {@link #withWholeIndex}. */
  public boolean wholeIndex() {
    return wholeIndex;
  }

  /** See {@link #withScattering}. */
  public boolean scatters() {
    return scatters;
  }

  /** See {@link #withPartnersPerLeft}. */
  public OptionalInt partnersPerLeft() {
    return partnersPerLeft;
  }

  /** See {@link #withPartnersPerRight}. */
  public OptionalInt partnersPerRight() {
    return partnersPerRight;
  }

  private static OptionalInt positive(int partners) {
    if (partners < 1) {
      throw new IllegalArgumentException("a bound on partners is at least 1, not " + partners);
    }
    return OptionalInt.of(partners);
  }
}
