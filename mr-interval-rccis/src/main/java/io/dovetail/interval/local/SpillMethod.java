package io.dovetail.interval.local;

import java.util.Locale;

/** How an interval join goes through a partition that does not fit in memory. */
public enum SpillMethod {
  /** The engine splits it on disk by bucket, as for any join. */
  SPLIT,
  /** The local join's memory-bounded form works through both sides in order. */
  OWN;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
