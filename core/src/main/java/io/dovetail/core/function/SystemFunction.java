package io.dovetail.core.function;

import io.dovetail.core.UserException;
import io.dovetail.core.crs.ReferenceSystem;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.EnumFunction;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import java.util.ArrayList;
import java.util.List;

/**
 * The functions that set or ask for a reference system. That belongs to a column and not to a
 * value, so the planner replaces these calls once a query is bound, and none is folded before.
 * Systems are given as VARCHAR.
 */
public enum SystemFunction implements EnumFunction {
  ST_SETSRID,
  ST_SRID,
  ST_ASEWKT,
  /** Takes the geometry, perhaps its system, and the one that is wanted. */
  ST_TRANSFORM;

  public Expr bind(Signature call) {
    boolean asks = this == ST_SRID || this == ST_ASEWKT;
    call.expect(asks ? 1 : 2, asks ? 1 : this == ST_SETSRID ? 2 : 4);
    // DuckDB's always_xy.
    boolean hasFlag = call.size() == 4;
    if (hasFlag && !call.get(3, Type.BOOLEAN).equals(Literal.TRUE)) {
      throw new UserException(
          "ST_Transform always takes x first; make its fourth argument true, or leave it out");
    }
    Expr geometry =
        call.get(0).type().isSpatial()
            ? call.get(0)
            : this == ST_SETSRID
                ? Coercion.cast(call.get(0), Type.GEOMETRY)
                : call.get(0, Type.GEOMETRY);
    List<Expr> arguments = new ArrayList<>(List.of(geometry));
    for (int i = 1; i < Math.min(3, call.size()); i++) {
      Expr system = call.get(i);
      arguments.add(
          system.type() == Type.VARCHAR
              ? system
              : Coercion.cast(
                  system.type().isNumeric()
                      ? Coercion.cast(system, Type.BIGINT)
                      : call.get(i, Type.BIGINT),
                  Type.VARCHAR));
    }
    return new Call(
        this,
        this == ST_SRID ? Type.BIGINT : this == ST_ASEWKT ? Type.VARCHAR : geometry.type(),
        arguments);
  }

  public static boolean occursIn(Expr expr) {
    if (expr instanceof Call call) {
      for (Expr argument : call.arguments()) {
        if (occursIn(argument)) {
          return true;
        }
      }
      return call.function() instanceof SystemFunction;
    }
    return false;
  }

  static boolean isExtendedText(String text) {
    return text.regionMatches(true, 0, "SRID=", 0, "SRID=".length()) && text.indexOf(';') > 0;
  }

  /** The value of a literal such as {@code 'SRID=4326;POINT(1 2)'}. */
  static Expr ofExtendedText(Cast cast, String text, Type type) {
    int end = text.indexOf(';');
    Expr geometry =
        Coercion.convert(cast, new Literal(Type.VARCHAR, text.substring(end + 1)), Type.GEOMETRY);
    String srid =
        String.valueOf(ReferenceSystem.named(text.substring("SRID=".length(), end)).srid());
    return Coercion.cast(
        new Call(ST_SETSRID, Type.GEOMETRY, List.of(geometry, new Literal(Type.VARCHAR, srid))),
        type);
  }

  @Override
  public Column evaluate(Call call, Block block) {
    throw new UserException(
        sqlName() + " cannot stand where a constant is needed; write its value");
  }
}
