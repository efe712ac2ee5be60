package io.dovetail.sql.bind;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Field;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.FunctionLibrary;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Query;
import io.dovetail.sql.syntax.QueryTree;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Resolves a query's names and types. It refuses by name whatever it does not know. */
public final class Binder {
  private final Catalog catalog;
  private final FunctionLibrary functions;
  private final Instant now;

  public Binder(Catalog catalog, FunctionLibrary functions, Instant now) {
    this.catalog = catalog;
    this.functions = functions;
    this.now = now;
  }

  public Query bind(QueryTree tree) {
    return tree.place().marking(() -> query(tree));
  }

  private Query query(QueryTree tree) {
    Context context = new Context(catalog, functions, now);
    Bound result = new QueryBinder(context, Map.of(), null).bind(tree).withGeometries(context);
    List<Field> fields =
        Lists.map(result.outputs(), output -> new Field(output.name(), output.column().type()));
    for (Field field : fields) {
      if (field.type() == Type.TOKENS) {
        throw new UserException(
            field.name()
                + " is a set of tokens, which a result cannot hold; compare it with jaccard");
      }
    }
    Set<Integer> untyped =
        IntStream.range(0, fields.size())
            .filter(i -> result.outputs().get(i).typing() == Output.Typing.UNTYPED)
            .boxed()
            .collect(Collectors.toUnmodifiableSet());
    return new Query(result.branch(), fields, untyped, context.columns());
  }
}
