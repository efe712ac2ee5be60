package io.dovetail.core.function;

import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.FunctionLibrary;
import java.util.List;
import java.util.Optional;

/** Resolves SQL's operators and usual scalar functions by name. */
public final class StandardFunctions {
  public static final FunctionLibrary LIBRARY = StandardFunctions::resolve;

  private StandardFunctions() {}

  private static Optional<Expr> resolve(String name, List<Expr> arguments) {
    Signature call = new Signature(name, arguments);
    return Optional.ofNullable(IntervalLibrary.resolve(call))
        .or(() -> Optional.ofNullable(Operators.resolve(call)))
        .or(() -> Optional.ofNullable(TextLibrary.resolve(call)))
        .or(() -> Optional.ofNullable(NumberLibrary.resolve(call)))
        .or(() -> Optional.ofNullable(DateLibrary.resolve(call)))
        .map(result -> keepsZone(call, result) ? Zoned.mark(result) : result);
  }

  /** The mark of a constant argument is lost as that is folded. */
  private static boolean keepsZone(Signature call, Expr result) {
    if (call.name().equals("without time zone")) {
      return false;
    }
    return result.type().isTimestamp()
        && !call.name().equals("timezone")
        && call.arguments().stream().anyMatch(Zoned::is);
  }
}
