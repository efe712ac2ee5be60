package io.dovetail.engine;

import io.dovetail.core.data.Field;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Literal;
import io.dovetail.planner.logical.Branch;
import io.dovetail.planner.logical.Columns;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Query;
import io.dovetail.planner.logical.Values;
import java.util.List;
import java.util.Set;

/** The result of a statement that only tells something. */
final class Listing {
  private Listing() {}

  /** Rows of texts. */
  static Query of(List<String> headers, List<List<String>> rows) {
    List<Field> fields = Lists.map(headers, name -> new Field(name, Type.VARCHAR));
    Columns columns = new Columns();
    Values values =
        new Values(
            Lists.map(fields, field -> columns.create(field.name(), field.type())),
            Lists.map(rows, row -> Lists.map(row, text -> new Literal(Type.VARCHAR, text))));
    return new Query(new Branch(values, List.copyOf(values.columns())), fields, Set.of(), columns);
  }
}
