package io.dovetail.sql.parse;

import io.dovetail.sql.syntax.Alias;
import io.dovetail.sql.syntax.Expression;
import io.dovetail.sql.syntax.Expression.Constant;
import io.dovetail.sql.syntax.Expression.RowValue;
import io.dovetail.sql.syntax.Expression.Star;
import io.dovetail.sql.syntax.OrderTerm;
import io.dovetail.sql.syntax.Place;
import io.dovetail.sql.syntax.QueryTree;
import io.dovetail.sql.syntax.QueryTree.Combined;
import io.dovetail.sql.syntax.QueryTree.Declaration;
import io.dovetail.sql.syntax.QueryTree.Declaring;
import io.dovetail.sql.syntax.QueryTree.GroupBy;
import io.dovetail.sql.syntax.QueryTree.Item;
import io.dovetail.sql.syntax.QueryTree.Link;
import io.dovetail.sql.syntax.QueryTree.Ordered;
import io.dovetail.sql.syntax.QueryTree.Select;
import io.dovetail.sql.syntax.QueryTree.SetOperator;
import io.dovetail.sql.syntax.QueryTree.ValueRows;
import io.dovetail.sql.syntax.TableTree;
import io.dovetail.sql.syntax.WindowSpec;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Parses a query's clauses. */
public final class QueryParser extends Grammar {
  private static final int MAX_DEPTH = 200;

  private final ExpressionParser expressions;

  private QueryParser(Tokens tokens) {
    super(tokens);
    this.expressions = new ExpressionParser(tokens, this::subquery);
  }

  /** Parses the rest of the tokens. */
  public static QueryTree parse(Tokens tokens) {
    requireShallow(tokens);
    QueryParser parser = new QueryParser(tokens);
    QueryTree query = parser.query();
    if (!tokens.atEnd()) {
      throw parser.syntaxError("the end of the query");
    }
    return query;
  }

  private static void requireShallow(Tokens tokens) {
    int depth = 0;
    for (int ahead = 0; ahead < tokens.remaining(); ahead++) {
      Token token = tokens.peek(ahead);
      depth += token.is("(", "[") ? 1 : token.is(")", "]") ? -1 : 0;
      if (depth > MAX_DEPTH) {
        throw token.error("parentheses may be nested at most " + MAX_DEPTH + " deep");
      }
    }
  }

  private QueryTree subquery() {
    return parenthesised(this::query);
  }

  private QueryTree query() {
    if (!skip("with")) {
      return ordered(combined(this::intersection, "union", "except"));
    }
    boolean recursive = !tokens.peek(1).is("as", "(") && skip("recursive");
    return new Declaring(
        recursive,
        list(this::declaration),
        ordered(combined(this::intersection, "union", "except")));
  }

  private Declaration declaration() {
    Alias name = new Alias(name(), columnNames());
    expect("as");
    boolean inlined = !skip("materialized") && skip("not", "materialized");
    return new Declaration(name, inlined, subquery());
  }

  private QueryTree ordered(QueryTree body) {
    Place orderPlace = here();
    List<OrderTerm> order = expressions.orderBy();
    Place limitPlace = here();
    Expression offset = offset();
    Expression limit = null;
    boolean withTies = false;
    if (skip("limit")) {
      limit = skip("all") ? Constant.NULL : expressions.expression();
      if (offset == null && skip(",")) {
        offset = limit;
        limit = skip("all") ? Constant.NULL : expressions.expression();
      }
    } else if (skip("fetch", "first") || skip("fetch", "next")) {
      limit =
          at("row", "rows") ? new Constant(Constant.Kind.NUMBER, "1") : expressions.expression();
      expect(at("row") ? "row" : "rows");
      withTies = skip("with", "ties");
      if (!withTies) {
        expect("only");
      }
    }
    offset = offset == null ? offset() : offset;
    return order.isEmpty() && offset == null && limit == null
        ? body
        : new Ordered(
            body,
            order,
            offset,
            limit,
            withTies,
            offset == null && limit == null ? orderPlace : limitPlace);
  }

  private @Nullable Expression offset() {
    Expression offset = expressions.after("offset");
    if (offset != null && at("row", "rows")) {
      tokens.take();
    }
    return offset;
  }

  private QueryTree intersection() {
    return combined(this::operand, "intersect");
  }

  private QueryTree combined(Supplier<QueryTree> operand, String... operators) {
    QueryTree first = operand.get();
    List<Link> links = new ArrayList<>();
    while (at(operators)) {
      Place place = here();
      SetOperator operator = SetOperator.valueOf(tokens.take().text().toUpperCase(Locale.ROOT));
      links.add(new Link(operator, !skip("distinct") && skip("all"), operand.get(), place));
    }
    return links.isEmpty() ? first : new Combined(first, links);
  }

  private QueryTree operand() {
    if (at("(")) {
      return subquery();
    }
    Place place = here();
    return skip("values")
        ? new ValueRows(list(() -> RowValue.itemsOf(expressions.expression())), place)
        : select();
  }

  private Select select() {
    Place place = here();
    expect("select");
    boolean distinct = !skip("all") && skip("distinct");
    List<Expression> distinctOn =
        distinct && skip("on") ? parenthesised(expressions::expressions) : List.of();
    List<Item> items = list(this::item);
    TableTree from =
        skip("from") ? new FromParser(tokens, expressions, this::subquery).from() : null;
    Expression where = expressions.after("where");
    GroupBy groupBy = skip("group", "by") ? new GroupByParser(tokens, expressions).groupBy() : null;
    Expression having = expressions.after("having");
    Map<String, WindowSpec> windows = windows();
    Expression qualify = expressions.after("qualify");
    return new Select(
        distinct && distinctOn.isEmpty(),
        distinctOn,
        items,
        from,
        where,
        groupBy,
        having,
        windows.isEmpty() ? windows() : windows,
        qualify,
        place);
  }

  private Item item() {
    Expression value = expressions.expression();
    if (value instanceof Star) {
      return new Item(value, null);
    }
    boolean announced = skip("as");
    if (tokens.peek(0).kind() == Token.Kind.STRING) {
      if (tokens.peek(-1).kind() == Token.Kind.STRING) {
        throw tokens.peek(0).error("one string straight after another is not supported");
      }
      return new Item(value, tokens.take().text());
    }
    return new Item(value, announced || Keywords.isBareAlias(tokens) ? anyName() : null);
  }

  private Map<String, WindowSpec> windows() {
    Map<String, WindowSpec> windows = new LinkedHashMap<>();
    for (boolean more = skip("window"); more; more = skip(",")) {
      Token place = tokens.peek(0);
      String name = name();
      expect("as");
      if (windows.put(place.lower(), new WindowParser(tokens, expressions).window()) != null) {
        throw place.error("WINDOW defines " + name + " twice");
      }
    }
    return windows;
  }
}
