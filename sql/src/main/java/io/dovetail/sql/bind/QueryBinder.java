package io.dovetail.sql.bind;

import io.dovetail.core.Suggestion;
import io.dovetail.core.UserException;
import io.dovetail.core.data.Field;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Scan;
import io.dovetail.sql.syntax.Alias;
import io.dovetail.sql.syntax.QueryTree;
import io.dovetail.sql.syntax.QueryTree.Combined;
import io.dovetail.sql.syntax.QueryTree.Declaring;
import io.dovetail.sql.syntax.QueryTree.Ordered;
import io.dovetail.sql.syntax.QueryTree.Select;
import io.dovetail.sql.syntax.QueryTree.ValueRows;
import io.dovetail.sql.syntax.TableNames;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Binds queries at one place of a statement.
 *
 * @param tables what WITH has declared there, by lower-case name
 * @param outer the clause that a subquery stands in
 */
record QueryBinder(Context context, Map<String, CommonTable> tables, @Nullable Clause outer) {
  QueryBinder with(String name, CommonTable table) {
    Map<String, CommonTable> more = new HashMap<>(tables);
    more.put(name.toLowerCase(Locale.ROOT), table);
    return new QueryBinder(context, more, outer);
  }

  QueryBinder within(Clause clause) {
    return new QueryBinder(context, tables, clause);
  }

  Bound bind(QueryTree query) {
    if (query instanceof Select select) {
      return new SelectBinder(select, this).bind(OrderBy.NONE);
    }
    if (query instanceof Declaring with) {
      return WithBinder.bind(with, this, inner -> inner.bind(with.body()));
    }
    if (query instanceof Ordered ordered) {
      OrderBy order = OrderBy.of(ordered, this);
      return ordered.body() instanceof Select select
          ? new SelectBinder(select, this).bind(order)
          : order.applyToOutputs(bind(ordered.body()), this);
    }
    SetBinder sets = new SetBinder(this);
    return query instanceof ValueRows values ? sets.values(values) : sets.combine((Combined) query);
  }

  /** A table of a WITH or, failing that, of the catalog. */
  From table(String name, Alias alias) {
    String key = TableNames.key(name);
    CommonTable declared = tables.get(key);
    if (declared != null) {
      return From.of(declared.read(alias.table()), alias, Set.of());
    }
    Catalog catalog = context.catalog();
    Optional<QueryTree.Declaration> view = catalog.view(key);
    if (view.isPresent()) {
      Bound rows = new QueryBinder(context, Map.of(), null).bind(view.get().query());
      return From.of(
          rows,
          new Alias(
              alias.table(),
              Output.names(
                  Output.names(Lists.map(rows.outputs(), Output::name), view.get().name()), alias)),
          Set.of());
    }
    List<Field> fields = catalog.fields(key).orElseThrow(() -> noTable(name));
    List<String> names = Output.names(Lists.map(fields, Field::name), alias);
    Set<Integer> untyped = catalog.untyped(key);
    List<Output> outputs =
        IntStream.range(0, fields.size())
            .mapToObj(
                i ->
                    new Output(
                        names.get(i),
                        context
                            .columns()
                            .create(alias.table() + "." + names.get(i), fields.get(i).type()),
                        untyped.contains(i) ? Output.Typing.UNTYPED : Output.Typing.TYPED))
            .toList();
    return From.of(
        new Bound(new Scan(key, alias.table(), Lists.map(outputs, Output::column)), outputs),
        alias,
        catalog.hidden(key));
  }

  private UserException noTable(String name) {
    List<String> known = context.catalog().tableNames();
    return new UserException(
        "there is no table "
            + name
            + "; "
            + (known.isEmpty() ? "" : "the tables are " + String.join(", ", known) + "; ")
            + "declare it with -t "
            + name
            + "=PATH, or name a file as in FROM '"
            + name
            + ".csv'"
            + Suggestion.of(name, Lists.concat(known, tables.keySet())));
  }
}
