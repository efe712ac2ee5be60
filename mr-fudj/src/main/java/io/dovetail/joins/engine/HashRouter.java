package io.dovetail.joins.engine;

import io.dovetail.core.data.ValueOrder;
import io.dovetail.joins.bulk.Side;
import java.util.function.IntConsumer;

/** For joins of equal buckets. Neighbouring buckets go to neighbouring partitions. */
record HashRouter(int partitions) implements Router {
  @Override
  public void route(Side side, long bucket, long equalHash, int ticket, IntConsumer out) {
    out.accept(partitionOf(bucket, equalHash));
  }

  @Override
  public Scope scope(int partition) {
    return (side, bucket, equalHash) -> partitionOf(bucket, equalHash) == partition;
  }

  int partitionOf(long bucket, long equalHash) {
    long id = bucket + equalHash;
    // Ids beyond the small dense ones are often packed fields, whose low bits say little.
    return id >= 0 && id < partitions
        ? (int) id
        : Math.floorMod(id >>> 20 == 0 ? id : ValueOrder.mix(id), partitions);
  }
}
