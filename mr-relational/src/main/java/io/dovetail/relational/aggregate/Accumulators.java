package io.dovetail.relational.aggregate;

import io.dovetail.core.data.Type;
import io.dovetail.core.geometry.Combination;

/** Picks the accumulator of a call. */
final class Accumulators {
  private Accumulators() {}

  static Accumulator of(AggregateCall call) {
    return switch (call.function()) {
      case COUNT -> new Count();
      case SUM -> sum(typeOf(call, 0), false);
      case AVG -> sum(typeOf(call, 0), true);
      case MIN, BOOL_AND -> extreme(call.type(), false);
      case MAX, BOOL_OR -> extreme(call.type(), true);
      case ANY_VALUE -> new FirstValue(call.type());
      case BIT_AND -> new Bits(true);
      case BIT_OR -> new Bits(false);
      case ARG_MIN -> new ArgExtreme(call.type(), typeOf(call, 1), false);
      case ARG_MAX -> new ArgExtreme(call.type(), typeOf(call, 1), true);
      case STRING_AGG -> new JoinedText(false);
      case ARRAY_AGG -> new JoinedText(true);
      case ST_UNION_AGG -> new CombinedGeometry(Combination.ST_UNION);
      case ST_EXTENT_AGG -> new CombinedGeometry(Combination.ST_EXTENT);
      case ST_COLLECT_AGG -> new CombinedGeometry(Combination.ST_COLLECT);
      case ST_MAKELINE_AGG -> new CombinedGeometry(Combination.ST_MAKELINE);
      case PERCENTILE_CONT, PERCENTILE_DISC, MODE ->
          throw new IllegalArgumentException(call.function() + " has no running state");
      default -> new Moments(call.function(), call.arguments().size());
    };
  }

  private static Type typeOf(AggregateCall call, int argument) {
    return call.arguments().get(argument).type();
  }

  private static Accumulator sum(Type type, boolean average) {
    return switch (type) {
      case BIGINT -> new LongSum(average);
      case DOUBLE -> new DoubleSum(average);
      case INTERVAL, INTERVAL_NS -> new IntervalSum(type, average);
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
