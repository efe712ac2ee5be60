package io.dovetail.sql.bind;

import io.dovetail.core.Suggestion;
import io.dovetail.core.UserException;
import io.dovetail.sql.syntax.Expression.Identifier;
import io.dovetail.sql.syntax.Expression.Star;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** What a star of the select list stands for. */
final class StarColumns {
  private StarColumns() {}

  /** A name after EXCLUDE that has no table leaves out the columns of that name in all tables. */
  static List<Scope.Entry> of(Star star, Scope scope) {
    List<Scope.Entry> all = scope.star(star.table());
    if (all.isEmpty()) {
      throw new UserException("SELECT * needs a FROM");
    }
    List<Scope.Entry> kept = new ArrayList<>(all);
    for (Identifier excluded : star.excluded()) {
      String name = String.join(".", excluded.parts());
      Predicate<Scope.Entry> named =
          column ->
              column.name().equalsIgnoreCase(name) || column.fullName().equalsIgnoreCase(name);
      if (all.stream().noneMatch(named)) {
        throw excluded
            .place()
            .error(
                "EXCLUDE names "
                    + name
                    + ", which is not among the columns of the *"
                    + Suggestion.of(name, Scope.spellings(all)));
      }
      kept.removeIf(named);
    }
    return kept;
  }
}
