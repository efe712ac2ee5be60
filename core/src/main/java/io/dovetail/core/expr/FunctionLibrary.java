package io.dovetail.core.expr;

import java.util.List;
import java.util.Optional;

/** A family of SQL functions. */
@FunctionalInterface
public interface FunctionLibrary {
  /**
   * The call of a function, with its arguments cast as needed; empty if the name is not one of this
   * family. A NULL {@link Literal} fits any parameter, whatever its type.
   *
   * @param name in lower case
   * @throws io.dovetail.core.UserException if the arguments do not fit
   */
  Optional<Expr> resolve(String name, List<Expr> arguments);

  /** The names to offer in place of a misspelt one. */
  default List<String> names() {
    return List.of();
  }
}
