package io.dovetail.sql.bind;

import io.dovetail.core.UserException;
import io.dovetail.core.expr.Expr;
import io.dovetail.sql.syntax.WindowSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What the clauses of one SELECT share while they are bound. */
final class SelectParts {
  static final String LIST = "the select list";

  private final Map<String, WindowSpec> windows;
  private final Grouping grouping;
  private final List<Selected> items = new ArrayList<>();

  /** An item of the select list, with its header and what plans call it. */
  record Selected(String name, String label, Expr value) {}

  SelectParts(Map<String, WindowSpec> windows, Grouping grouping) {
    this.windows = windows;
    this.grouping = grouping;
  }

  Map<String, WindowSpec> windows() {
    return windows;
  }

  Grouping grouping() {
    return grouping;
  }

  /** Those bound so far. */
  List<Selected> items() {
    return items;
  }

  Optional<Expr> item(List<String> name) {
    List<Expr> found =
        items.stream()
            .filter(item -> name.size() == 1 && item.name().equalsIgnoreCase(name.get(0)))
            .map(Selected::value)
            .distinct()
            .toList();
    if (found.size() > 1) {
      throw new UserException(
          "the name " + name.get(0) + " is ambiguous: the select list has it twice");
    }
    return found.stream().findFirst();
  }
}
