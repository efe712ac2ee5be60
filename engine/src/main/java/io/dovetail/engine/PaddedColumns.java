package io.dovetail.engine;

import io.dovetail.core.UserException;
import io.dovetail.planner.logical.ColumnUses;
import io.dovetail.planner.logical.Query;
import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * A folder such as {@code month=09} holds the number 9. For a query that treats the column as text,
 * with LIKE or {@code ||} for instance, it holds '09'.
 */
final class PaddedColumns {
  private PaddedColumns() {}

  static Query bind(TableCatalog tables, Supplier<Query> binding) {
    tables.keepPadding(false);
    Query withNumbers;
    try {
      withNumbers = binding.get();
    } catch (UserException refusal) {
      return withText(tables, binding).orElseThrow(() -> refusal);
    }
    Set<ColumnUses.Origin> padded = new Guesses(tables).padded();
    return padded.isEmpty() || Collections.disjoint(padded, ColumnUses.madeText(withNumbers))
        ? withNumbers
        : withText(tables, binding).orElse(withNumbers);
  }

  private static Optional<Query> withText(TableCatalog tables, Supplier<Query> binding) {
    if (new Guesses(tables).padded().isEmpty()) {
      return Optional.empty();
    }
    tables.keepPadding(true);
    try {
      return Optional.of(binding.get());
    } catch (UserException needsNumbers) {
      tables.keepPadding(false);
      return Optional.empty();
    }
  }
}
