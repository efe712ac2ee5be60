package io.dovetail.joins.engine;

import io.dovetail.joins.bulk.Side;
import java.io.Serializable;
import java.util.function.IntConsumer;

/** Decides which partitions the rows of a bucket go to. Each matching pair of rows meets in one. */
interface Router extends Serializable {
  int partitions();

  /** Gives the partitions for one bucket of a row; {@code ticket} varies from row to row. */
  void route(Side side, long bucket, long equalHash, int ticket, IntConsumer partitions);

  /** The groups that a partition joins. */
  Scope scope(int partition);

  /** Whether other partitions join the same groups too. */
  default boolean isShared(int partition) {
    return false;
  }
}
