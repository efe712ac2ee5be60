package io.dovetail.joins.engine;

import io.dovetail.joins.bulk.Side;

/**
 * The groups that are joined in one place. A row travels with all its buckets, so each place picks
 * out its own.
 */
@FunctionalInterface
interface Scope {
  Scope EVERYTHING = (side, bucket, hash) -> true;

  boolean holds(Side side, long bucket, long equalHash);
}
