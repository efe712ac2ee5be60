package io.dovetail.relational.aggregate;

import io.dovetail.core.data.Type;
import java.util.Optional;

/** The aggregate functions. All skip NULLs, and all but COUNT give NULL for no values. */
public enum AggregateFunction {
  COUNT,
  SUM,
  MIN,
  MAX,
  AVG,
  ANY_VALUE;

  /** The type of the result; empty if the function does not take such an argument. */
  public Optional<Type> resultType(Type argument) {
    return switch (this) {
      case COUNT -> Optional.of(Type.BIGINT);
      case ANY_VALUE -> Optional.of(argument);
      case SUM -> Optional.of(argument).filter(Type::isNumeric);
      case AVG -> Optional.of(argument).filter(Type::isNumeric).map(type -> Type.DOUBLE);
      case MIN, MAX ->
          Optional.of(argument).filter(type -> type != Type.GEOMETRY && type != Type.TOKENS);
    };
  }

  /** Whether DISTINCT can change the result. */
  boolean heedsDuplicates() {
    return this != MIN && this != MAX && this != ANY_VALUE;
  }

  /** Whether ORDER BY can change the result. */
  boolean heedsOrder() {
    return this == ANY_VALUE;
  }
}
