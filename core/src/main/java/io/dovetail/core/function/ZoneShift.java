package io.dovetail.core.function;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Boxing;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.Infinity;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.expr.ScalarFunction;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** {@code timezone(zone, timestamp)}, where the zone is a text or an INTERVAL east of UTC. */
enum ZoneShift implements ScalarFunction {
  /** From the zone's clocks. A time that they skip or repeat is read as the later instant. */
  TO_UTC,
  TO_LOCAL;

  static Expr resolve(Signature call) {
    call.expect(2);
    Expr zone = call.get(0, call.get(0).type() == Type.INTERVAL ? Type.INTERVAL : Type.VARCHAR);
    Expr written = call.arguments().get(1);
    Expr value = DateLibrary.timestamp(call, 1);
    if (zone instanceof Literal constant && constant.value() != null) {
      ZoneNames.rules(constant.value());
    }
    // PostgreSQL takes a date or a quoted text for a timestamp with a zone.
    boolean isLocal = written.type().isTimestamp() && !Zoned.is(written);
    return new Call(isLocal ? TO_UTC : TO_LOCAL, value.type(), List.of(zone, value));
  }

  @Override
  public String sqlName() {
    return "timezone";
  }

  @Override
  public Column evaluate(Call call, Block block) {
    Map<Object, ZoneRules> zones = new HashMap<>();
    return BoxedRow.map(
        call,
        block,
        row ->
            shift((LocalDateTime) row.get(1), zones.computeIfAbsent(row.get(0), ZoneNames::rules)));
  }

  private LocalDateTime shift(LocalDateTime time, ZoneRules zone) {
    if (Infinity.isInfinite(Boxing.toMicros(time))) {
      return time;
    }
    if (this == TO_LOCAL) {
      return time.plusSeconds(zone.getOffset(time.toInstant(ZoneOffset.UTC)).getTotalSeconds());
    }
    ZoneOffsetTransition change = zone.getTransition(time);
    ZoneOffset offset =
        change != null && change.isOverlap() ? change.getOffsetAfter() : zone.getOffset(time);
    return time.minusSeconds(offset.getTotalSeconds());
  }
}
