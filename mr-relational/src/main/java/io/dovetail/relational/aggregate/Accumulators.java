package io.dovetail.relational.aggregate;

import io.dovetail.core.data.Type;

/** Picks the accumulator of a call. */
final class Accumulators {
  private Accumulators() {}

  static Accumulator of(AggregateCall call) {
    return switch (call.function()) {
      case COUNT -> new Count();
      case SUM -> sum(typeOf(call, 0), false);
      case AVG -> sum(typeOf(call, 0), true);
      case MIN -> extreme(call.type(), false);
      case MAX -> extreme(call.type(), true);
      case ANY_VALUE -> new FirstValue(call.type());
    };
  }

  private static Type typeOf(AggregateCall call, int argument) {
    return call.arguments().get(argument).type();
  }

  private static Accumulator sum(Type type, boolean average) {
    return switch (type) {
      case BIGINT -> new LongSum(average);
      case DOUBLE -> new DoubleSum(average);
      case DECIMAL -> new DecimalSum(average);
      default -> throw new IllegalArgumentException("cannot add values of type " + type);
    };
  }

  private static Accumulator extreme(Type type, boolean greatest) {
    return type.storage() == Type.Storage.BYTES
        ? new BytesExtreme(type, greatest)
        : new NumberExtreme(type, greatest);
  }
}
