package io.dovetail.sql.bind;

import io.dovetail.planner.logical.Branch;
import io.dovetail.planner.logical.Name;
import io.dovetail.planner.logical.Recursion;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.logical.Sort;
import io.dovetail.planner.logical.With;
import io.dovetail.sql.syntax.QueryTree.Declaration;
import io.dovetail.sql.syntax.QueryTree.Declaring;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** Binds the tables of a WITH, and puts their definitions around the query that follows. */
final class WithBinder {
  private WithBinder() {}

  static Bound bind(Declaring with, QueryBinder around, Function<QueryBinder, Bound> body) {
    QueryBinder inner = around;
    for (Declaration table : with.recursive() ? with.tables() : List.<Declaration>of()) {
      String name = table.name().table();
      inner =
          inner.with(
              name,
              CommonTable.refusing(
                  "WITH RECURSIVE reads "
                      + name
                      + " before it has rows; only later tables can, and the last part of "
                      + name
                      + " AS (first rows UNION [ALL] further rows)"));
    }
    Map<Name, Branch> definitions = new LinkedHashMap<>();
    for (Declaration table : with.tables()) {
      QueryBinder place = inner;
      Supplier<Bound> definition =
          () ->
              (with.recursive()
                      ? new RecursionBinder(table.name(), place).bind(table.query())
                      : place.bind(table.query()))
                  .renamed(table.name());
      Bound defined = definition.get();
      Name name = Name.create(table.name().table(), around.context().columns());
      if (table.inlined() && !(defined.rows() instanceof Recursion)) {
        inner = inner.with(name.text(), alias -> definition.get());
      } else {
        definitions.put(name, defined.branch());
        inner =
            inner.with(name.text(), CommonTable.named(name, defined.outputs(), around.context()));
      }
    }
    Bound result = body.apply(inner);
    return result.over(define(definitions, result.rows()));
  }

  /** A sort stays on top, as only there it orders the result. */
  private static Relation define(Map<Name, Branch> definitions, Relation body) {
    if (body instanceof Sort sort) {
      return sort.with(List.of(define(definitions, sort.input())));
    }
    List<Map.Entry<Name, Branch>> innermostFirst = new ArrayList<>(definitions.entrySet());
    Collections.reverse(innermostFirst);
    Relation rows = body;
    for (Map.Entry<Name, Branch> definition : innermostFirst) {
      rows = new With(definition.getKey(), definition.getValue(), rows);
    }
    return rows;
  }
}
