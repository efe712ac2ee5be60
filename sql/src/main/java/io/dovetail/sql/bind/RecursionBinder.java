package io.dovetail.sql.bind;

import io.dovetail.core.UserException;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Name;
import io.dovetail.planner.logical.Recursion;
import io.dovetail.planner.logical.Reference;
import io.dovetail.planner.logical.Relation;
import io.dovetail.sql.syntax.Alias;
import io.dovetail.sql.syntax.QueryTree;
import io.dovetail.sql.syntax.QueryTree.Combined;
import io.dovetail.sql.syntax.QueryTree.Declaring;
import io.dovetail.sql.syntax.QueryTree.Link;
import io.dovetail.sql.syntax.QueryTree.SetOperator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Binds one table of a WITH RECURSIVE, which need not read itself. */
record RecursionBinder(Alias table, QueryBinder around) {
  Bound bind(QueryTree query) {
    if (query instanceof Declaring with) {
      return WithBinder.bind(
          with, around, inner -> new RecursionBinder(table, inner).bind(with.body()));
    }
    if (!(query instanceof Combined chain)) {
      return around.bind(query);
    }
    int last = chain.links().size() - 1;
    Link step = chain.links().get(last);
    return step.operator() != SetOperator.UNION
        ? around.bind(query)
        : recursion(
                around
                    .bind(new Combined(chain.first(), chain.links().subList(0, last)))
                    .renamed(table),
                step)
            .orElseGet(() -> around.bind(query));
  }

  /** The step may widen the types that it reads, and is then bound again. */
  private Optional<Bound> recursion(Bound seed, Link link) {
    Context context = around.context();
    SetBinder sets = new SetBinder(around);
    Name latest = Name.create(table.table(), context.columns());
    List<Output> read =
        Lists.map(
            seed.outputs(),
            output ->
                output.typing() == Output.Typing.NULL
                    ? new Output(output.name(), output.column(), Output.Typing.UNTYPED)
                    : output);
    while (true) {
      Bound step =
          around.with(table.table(), CommonTable.named(latest, read, context)).bind(link.operand());
      if (!readsOnce(step.rows(), latest)) {
        return Optional.empty();
      }
      List<Output> common = sets.common(List.of(new Bound(seed.rows(), read), step), "UNION");
      if (shapes(common).equals(shapes(read))) {
        return Optional.of(
            new Bound(
                new Recursion(
                    latest,
                    Name.create(table.table(), context.columns()),
                    SetBinder.cast(seed, common),
                    SetBinder.cast(step, common),
                    !link.all(),
                    Lists.map(common, Output::column)),
                common));
      }
      read = common;
    }
  }

  private List<Optional<?>> shapes(List<Output> outputs) {
    return outputs.stream()
        .flatMap(
            output ->
                Stream.<Optional<?>>of(
                    Optional.of(output.typing()),
                    Optional.of(output.column().type()),
                    around.context().itemTypes().of(output.column())))
        .toList();
  }

  /** Twice, it would pair only the rows of one round, and so miss some. */
  private boolean readsOnce(Relation step, Name latest) {
    long reads =
        step.nodes()
            .filter(node -> node instanceof Reference reference && reference.name().equals(latest))
            .count();
    if (reads > 1) {
      throw new UserException(
          "the recursive table "
              + table.table()
              + " can read itself only once; join it to the table that it grows by");
    }
    return reads == 1;
  }
}
