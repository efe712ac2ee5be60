package io.dovetail.engine;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Field;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.FunctionLibrary;
import io.dovetail.core.function.UserFunction;
import io.dovetail.core.hadoop.UserJars;
import io.dovetail.joins.user.UserJoin;
import io.dovetail.planner.logical.Query;
import io.dovetail.schemas.StoredJoin;
import io.dovetail.sql.Statement;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The functions that a query can call: the script's, then the built-in ones, then the catalog's
 * joins.
 */
final class Functions implements FunctionLibrary {
  private final UserJars jars;
  private final JoinCatalog catalog;
  private final Map<String, FunctionLibrary> own = new HashMap<>();

  Functions(UserJars jars, JoinCatalog catalog) {
    this.jars = jars;
    this.catalog = catalog;
  }

  /** Runs a statement that defines or drops one. The catalog changes only if {@code lasting}. */
  void define(Statement statement, boolean lasting) throws IOException {
    if (statement instanceof Statement.CreateFunction function) {
      create(function);
    } else if (statement instanceof Statement.CreateJoin join) {
      if (!JoinCatalog.isName(join.name()) || BuiltIns.has(join.name())) {
        throw new UserException(
            "a join cannot be called "
                + join.name()
                + "; choose a name of letters, digits and _ that no built-in function has");
      }
      own.put(
          join.name(),
          UserJoin.library(
              join.name(),
              jars.load(join.className(), join.jar()),
              Field.types(join.parameters())));
      if (lasting) {
        catalog.create(join);
      }
    } else if (statement instanceof Statement.DropJoin drop && lasting) {
      own.remove(drop.name());
      catalog.drop(drop);
    }
  }

  /** The result of SHOW JOINS. */
  Query joins() throws IOException {
    List<List<String>> rows = new ArrayList<>();
    for (StoredJoin join : catalog.all()) {
      String parameters =
          IntStream.range(0, join.getTypes().size())
              .mapToObj(i -> join.getParameters().get(i) + " " + join.getTypes().get(i))
              .collect(Collectors.joining(", "));
      rows.add(
          List.of(join.getName(), parameters, join.getClassName(), catalog.jarOf(join).orElse("")));
    }
    return Listing.of(List.of("name", "parameters", "class", "jar"), rows);
  }

  @Override
  public Optional<Expr> resolve(String name, List<Expr> arguments) {
    return own.getOrDefault(name, BuiltIns::function)
        .resolve(name, arguments)
        .or(() -> fromCatalog(name).flatMap(join -> join.resolve(name, arguments)));
  }

  /**
   * With a class alone, whose name starts with a capital, the method is named as the function is.
   */
  private void create(Statement.CreateFunction function) throws IOException {
    String target = function.method().replace("::", ".").replace('#', '.');
    int dot = target.lastIndexOf('.');
    boolean namesMethod =
        dot > 0 && dot + 1 < target.length() && !Character.isUpperCase(target.charAt(dot + 1));
    Class<?> owner = jars.load(namesMethod ? target.substring(0, dot) : target, function.jar());
    own.put(
        function.name(),
        UserFunction.library(
            function.name(), owner, namesMethod ? target.substring(dot + 1) : function.name()));
  }

  private Optional<FunctionLibrary> fromCatalog(String name) {
    try {
      Optional<StoredJoin> stored = catalog.find(name);
      if (stored.isPresent()) {
        own.put(
            name,
            UserJoin.library(
                name,
                jars.load(stored.get().getClassName(), catalog.jarOf(stored.get())),
                stored.get().getTypes().stream().map(Type::valueOf).toList()));
      }
      return Optional.ofNullable(own.get(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public List<String> names() {
    return Stream.concat(own.keySet().stream(), BuiltIns.names().stream()).toList();
  }
}
