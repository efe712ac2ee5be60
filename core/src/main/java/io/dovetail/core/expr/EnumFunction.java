package io.dovetail.core.expr;

import java.util.Locale;

/** A function that is an enum's constant, and has that constant's name in SQL. */
public interface EnumFunction extends ScalarFunction {
  String name();

  @Override
  default String sqlName() {
    return name().toLowerCase(Locale.ROOT);
  }
}
