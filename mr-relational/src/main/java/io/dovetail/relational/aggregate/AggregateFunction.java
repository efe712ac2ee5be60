package io.dovetail.relational.aggregate;

import io.dovetail.core.data.Type;
import java.util.Locale;
import java.util.Optional;

/**
 * The aggregate functions. All but ARRAY_AGG skip NULLs, and all but the counts give NULL for no
 * values.
 */
public enum AggregateFunction {
  COUNT,
  SUM,
  MIN,
  MAX,
  AVG,
  ANY_VALUE,
  BOOL_AND,
  BOOL_OR,
  BIT_AND,
  BIT_OR,
  /** Of a result and a value to compare. */
  ARG_MIN,
  ARG_MAX,
  /** Of a value and the separator before it. */
  STRING_AGG,
  ARRAY_AGG,
  /** Of a value and a fraction that is the same in all rows of a group. */
  PERCENTILE_CONT,
  PERCENTILE_DISC,
  MODE,
  ST_UNION_AGG,
  ST_EXTENT_AGG,
  ST_COLLECT_AGG,
  ST_MAKELINE_AGG,
  VAR_SAMP,
  VAR_POP,
  STDDEV_SAMP,
  STDDEV_POP,
  /** Of y and x, as are all that follow. */
  COVAR_SAMP,
  COVAR_POP,
  CORR,
  REGR_COUNT,
  REGR_AVGX,
  REGR_AVGY,
  REGR_SXX,
  REGR_SYY,
  REGR_SXY,
  REGR_SLOPE,
  REGR_INTERCEPT,
  REGR_R2;

  /** The type of the result; empty if the function does not take such a first argument. */
  public Optional<Type> resultType(Type argument) {
    Optional<Type> same = Optional.of(argument);
    return switch (this) {
      case COUNT -> Optional.of(Type.BIGINT);
      case ANY_VALUE, ARG_MIN, ARG_MAX, MODE -> same;
      case SUM -> same.filter(type -> type.isNumeric() || type.isInterval());
      case AVG -> argument.isNumeric() ? Optional.of(Type.DOUBLE) : same.filter(Type::isInterval);
      case MIN, MAX, PERCENTILE_DISC -> same.filter(AggregateFunction::hasOrder);
      case BOOL_AND, BOOL_OR -> same.filter(Type.BOOLEAN::equals);
      case BIT_AND, BIT_OR -> same.filter(Type.BIGINT::equals);
      case STRING_AGG, ARRAY_AGG ->
          same.filter(type -> type != Type.TOKENS).map(type -> Type.VARCHAR);
      case PERCENTILE_CONT ->
          argument.isNumeric() ? Optional.of(Type.DOUBLE) : same.filter(AggregateFunction::isTime);
      case ST_UNION_AGG, ST_EXTENT_AGG, ST_COLLECT_AGG, ST_MAKELINE_AGG ->
          same.filter(Type.GEOMETRY::equals);
      case REGR_COUNT -> same.filter(Type::isNumeric).map(type -> Type.BIGINT);
      default -> same.filter(Type::isNumeric).map(type -> Type.DOUBLE);
    };
  }

  static boolean hasOrder(Type type) {
    return !type.isSpatial() && type != Type.TOKENS;
  }

  /** Whether each row may lengthen the result. */
  public boolean grows() {
    return switch (this) {
      case STRING_AGG, ARRAY_AGG, ST_UNION_AGG, ST_COLLECT_AGG, ST_MAKELINE_AGG -> true;
      default -> false;
    };
  }

  boolean combinesGeometries() {
    return name().startsWith("ST_");
  }

  String sqlName() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether it reads two values of each row. */
  boolean takesPairs() {
    return this == ARG_MIN || this == ARG_MAX || compareTo(COVAR_SAMP) >= 0;
  }

  /** Whether DISTINCT can change the result. */
  boolean heedsDuplicates() {
    return switch (this) {
      case MIN,
          MAX,
          ANY_VALUE,
          BOOL_AND,
          BOOL_OR,
          BIT_AND,
          BIT_OR,
          ARG_MIN,
          ARG_MAX,
          ST_UNION_AGG,
          ST_EXTENT_AGG ->
          false;
      default -> true;
    };
  }

  /** Whether the order in which rows are added can change the result. */
  boolean heedsOrder() {
    return switch (this) {
      case ANY_VALUE, ARG_MIN, ARG_MAX, STRING_AGG, ARRAY_AGG, ST_COLLECT_AGG, ST_MAKELINE_AGG ->
          true;
      default -> false;
    };
  }

  /** Whether it has no state, but is read off all of a group's values once they are sorted. */
  boolean isHolistic() {
    return this == PERCENTILE_CONT || this == PERCENTILE_DISC || this == MODE;
  }

  private static boolean isTime(Type type) {
    return type == Type.TIME || type.isTimestamp() || type.isInterval();
  }
}
