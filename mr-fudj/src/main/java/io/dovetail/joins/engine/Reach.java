package io.dovetail.joins.engine;

/** Which partners the rows that are joined in one place meet there. */
enum Reach {
  ALL,
  /** All that share one of the place's buckets. */
  OWN_BUCKETS,
  SOME;

  boolean meetsAll(Assignment<?> rows, int row) {
    return this == ALL || (this == OWN_BUCKETS && rows.start(row + 1) - rows.start(row) <= 1);
  }
}
