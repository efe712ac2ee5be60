package io.dovetail.formats.text;

import io.dovetail.core.data.Type;

/** A way in which all the values of a column may turn out to be readable. */
enum Reading {
  BOOLEAN(Type.BOOLEAN, Style.PLAIN),
  WHOLE(Type.BIGINT, Style.PLAIN),
  SPACED_WHOLE(Type.BIGINT, Style.SPACED),
  /** Digits and plain spaces alone, as in phone numbers. */
  CODE(Type.VARCHAR, Style.PLAIN),
  /** IP addresses, some of which look like numbers with points between their thousands. */
  ADDRESS(Type.VARCHAR, Style.PLAIN),
  NUMBER(Type.DOUBLE, Style.PLAIN),
  POINT_WHOLE(Type.BIGINT, Style.POINT),
  POINT_NUMBER(Type.DOUBLE, Style.POINT),
  COMMA_WHOLE(Type.BIGINT, Style.COMMA),
  COMMA_NUMBER(Type.DOUBLE, Style.COMMA),
  DATE(Type.DATE, Style.PLAIN),
  TIMESTAMP(Type.TIMESTAMP, Style.PLAIN),
  TIMESTAMP_NS(Type.TIMESTAMP_NS, Style.PLAIN),
  DAY_FIRST_DATE(Type.DATE, Style.DAY_FIRST),
  DAY_FIRST_TIMESTAMP(Type.TIMESTAMP, Style.DAY_FIRST),
  DAY_FIRST_TIMESTAMP_NS(Type.TIMESTAMP_NS, Style.DAY_FIRST),
  MONTH_FIRST_DATE(Type.DATE, Style.MONTH_FIRST),
  MONTH_FIRST_TIMESTAMP(Type.TIMESTAMP, Style.MONTH_FIRST),
  MONTH_FIRST_TIMESTAMP_NS(Type.TIMESTAMP_NS, Style.MONTH_FIRST),
  YEAR_FIRST_DATE(Type.DATE, Style.YEAR_FIRST),
  YEAR_FIRST_TIMESTAMP(Type.TIMESTAMP, Style.YEAR_FIRST),
  YEAR_FIRST_TIMESTAMP_NS(Type.TIMESTAMP_NS, Style.YEAR_FIRST),
  /** Each value is a date in one order or another, perhaps with a year of two digits. */
  SOME_DATE(Type.TIMESTAMP, Style.PLAIN),
  TIME(Type.TIME, Style.PLAIN),
  GEOMETRY(Type.GEOMETRY, Style.PLAIN),
  /** Lists such as 101,102, in which nothing shows that the comma marks thousands. */
  LIST(Type.VARCHAR, Style.PLAIN);

  final Type type;
  final Style style;

  Reading(Type type, Style style) {
    this.type = type;
    this.style = style;
  }

  boolean isOfQuantities() {
    return type.isNumeric() || isOfDates() || type == Type.TIME;
  }

  boolean isOfDates() {
    return type == Type.DATE || type.isTimestamp();
  }
}
