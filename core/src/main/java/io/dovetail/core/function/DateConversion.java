package io.dovetail.core.function;

import io.dovetail.core.data.Boxing;
import io.dovetail.core.data.Infinity;
import io.dovetail.core.expr.EnumFunction;
import java.time.LocalDate;
import java.time.LocalDateTime;

/** Dates and timestamps from numbers, and back. */
enum DateConversion implements EnumFunction, RowFunction {
  MAKE_DATE,
  TO_TIMESTAMP,
  /** Either way between a TIMESTAMP and milliseconds since 1970. */
  EPOCH_MS,
  ISFINITE;

  private static final long MILLION = 1_000_000;

  @Override
  public Object apply(BoxedRow row) {
    return switch (this) {
      case MAKE_DATE -> {
        LocalDate date =
            LocalDate.of(
                Math.toIntExact(row.integer(0)),
                Math.toIntExact(row.integer(1)),
                Math.toIntExact(row.integer(2)));
        Infinity.requireFinite(Boxing.toDays(date));
        yield date;
      }
      case ISFINITE -> !Infinity.isInfinite(Boxing.toMicros((LocalDateTime) row.get(0)));
      case TO_TIMESTAMP -> {
        double seconds = (Double) row.get(0);
        if (Double.isInfinite(seconds)) {
          yield Boxing.toTimestamp(seconds > 0 ? Infinity.POSITIVE : Infinity.NEGATIVE);
        }
        // Scaled apart, since a double cannot hold the microseconds of distant years.
        long whole = Cast.nearestLong(seconds);
        long fraction = Math.round((seconds - (double) whole) * MILLION);
        yield Boxing.toTimestamp(Math.addExact(Math.multiplyExact(whole, MILLION), fraction));
      }
      case EPOCH_MS -> {
        if (row.get(0) instanceof LocalDateTime timestamp) {
          long micros = Boxing.toMicros(timestamp);
          yield Infinity.isInfinite(micros) ? micros : Math.floorDiv(micros, 1000L);
        }
        long millis = row.integer(0);
        yield Boxing.toTimestamp(
            Infinity.isInfinite(millis) ? millis : Math.multiplyExact(millis, 1000L));
      }
    };
  }
}
