package io.dovetail.sql.bind;

import io.dovetail.core.Suggestion;
import io.dovetail.core.UserException;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.FunctionLibrary;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.function.Constants;
import io.dovetail.core.function.Untyped;
import io.dovetail.planner.logical.Columns;
import io.dovetail.planner.logical.Lists;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** What all parts of one binding share. */
record Context(
    Catalog catalog, FunctionLibrary functions, Instant now, Columns columns, ItemTypes itemTypes) {
  Context(Catalog catalog, FunctionLibrary functions, Instant now) {
    this(catalog, functions, now, new Columns(), new ItemTypes());
  }

  Expr call(String name, Expr... arguments) {
    return call(name, List.of(arguments));
  }

  Expr call(String name, List<Expr> written) {
    boolean comparesArrays =
        Set.of("<", "<=", ">", ">=").contains(name)
            && written.stream().allMatch(side -> itemTypes.of(side).isPresent());
    List<Expr> arguments =
        comparesArrays ? Lists.map(written, new ArrayBinder(this)::sortKey) : written;
    return Constants.fold(
        functions
            .resolve(name, arguments)
            .orElseThrow(
                () ->
                    new UserException(
                        "the function or operator "
                            + name
                            + " is not supported; docs/functions.md lists those that are"
                            + similarFunction(name))));
  }

  /** The guess at a name that is no function's. */
  String similarFunction(String name) {
    List<String> known = functions.names();
    return known.contains(name) ? "" : Suggestion.of(name, known);
  }

  /** A function either takes no arguments or refuses to. */
  boolean hasFunction(String name) {
    try {
      return functions.resolve(name, List.of()).isPresent();
    } catch (UserException | IllegalArgumentException refused) {
      return true;
    }
  }

  /** The value of a name such as {@code current_date}, in UTC. */
  Optional<Expr> clock(String name) {
    LocalDateTime time =
        LocalDateTime.ofInstant(now, ZoneOffset.UTC).truncatedTo(ChronoUnit.MICROS);
    return Optional.ofNullable(
        switch (name.toLowerCase(Locale.ROOT)) {
          case "current_date" -> new Literal(Type.DATE, time.toLocalDate());
          case "current_time", "localtime" -> new Literal(Type.TIME, time.toLocalTime());
          case "current_timestamp" -> call("timestamptz", new Literal(Type.TIMESTAMP, time));
          case "localtimestamp" -> new Literal(Type.TIMESTAMP, time);
          default -> null;
        });
  }

  /** A new column for the value. */
  Output output(String name, String label, Expr value) {
    Output.Typing typing =
        Untyped.is(value)
            ? Output.Typing.UNTYPED
            : value.equals(Literals.NULL) ? Output.Typing.NULL : Output.Typing.TYPED;
    return new Output(name, itemTypes.like(value, columns.create(label, value.type())), typing);
  }

  /** The same output in a new column. */
  Output copy(Output output, String label) {
    return new Output(
        output.name(),
        itemTypes.like(output.column(), columns.create(label, output.column().type())),
        output.typing());
  }

  boolean takes(String function, Expr argument) {
    try {
      return functions.resolve(function, List.of(argument)).isPresent();
    } catch (UserException | IllegalArgumentException refused) {
      return false;
    }
  }
}
