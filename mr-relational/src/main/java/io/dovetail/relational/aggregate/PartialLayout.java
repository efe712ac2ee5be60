package io.dovetail.relational.aggregate;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * The rows between the partial and the final step: the keys, the states of the plain calls, the
 * values of each {@link Feed}, and, if there is a feed, the number of the one that the row is of. A
 * row has either states or one feed's values; the rest is NULL.
 */
record PartialLayout(List<Expr> keys, List<AggregateCall> calls) implements Serializable {
  /** In place of a feed's number, marks a row of states. */
  static final int STATES = -1;

  Grouping plain() {
    return new Grouping(keys, calls.stream().filter(Accumulator::computes).toList());
  }

  /** What the final step keeps. A holistic call's state is its finished result. */
  Grouping merged() {
    return new Grouping(
        keys,
        calls.stream()
            .map(
                call ->
                    call.function().isHolistic()
                        ? new AggregateCall(
                            AggregateFunction.ANY_VALUE, new ColumnRef(0, call.type()), false)
                        : call)
            .toList());
  }

  List<Feed> feeds() {
    return calls.stream().filter(Feed::isNeededBy).map(Feed::of).distinct().toList();
  }

  List<Type> types() {
    List<Type> types = new ArrayList<>(plain().keyTypes());
    types.addAll(plain().stateTypes());
    List<Feed> feeds = feeds();
    feeds.forEach(feed -> types.addAll(feed.types()));
    if (!feeds.isEmpty()) {
      types.add(Type.BIGINT);
    }
    return List.copyOf(types);
  }

  /** The column at which a feed's values start. */
  int startOf(int feed) {
    return keys.size()
        + plain().stateTypes().size()
        + feeds().stream().limit(feed).mapToInt(earlier -> earlier.values().size()).sum();
  }

  /** Passes on the chosen rows, if there are any. */
  static void send(Block block, IntPredicate isChosen, BlockSink sink) throws IOException {
    int[] chosen = new int[block.rows()];
    int count = 0;
    for (int row = 0; row < chosen.length; row++) {
      chosen[count] = row;
      count += isChosen.test(row) ? 1 : 0;
    }
    if (count > 0) {
      sink.accept(count == block.rows() ? block : block.gather(chosen, 0, count));
    }
  }
}
