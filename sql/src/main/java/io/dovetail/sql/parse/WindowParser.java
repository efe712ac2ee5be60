package io.dovetail.sql.parse;

import io.dovetail.relational.window.Frame;
import io.dovetail.sql.syntax.Expression;
import io.dovetail.sql.syntax.WindowSpec;
import io.dovetail.sql.syntax.WindowSpec.Edge;
import io.dovetail.sql.syntax.WindowSpec.Extent;
import java.util.List;
import java.util.Locale;

/** Parses a window in parentheses. */
final class WindowParser extends Grammar {
  private final ExpressionParser expressions;

  WindowParser(Tokens tokens, ExpressionParser expressions) {
    super(tokens);
    this.expressions = expressions;
  }

  WindowSpec window() {
    expect("(");
    boolean atClause =
        tokens.peek(1).is("by")
            || (at("rows", "range", "groups")
                && !tokens.peek(1).is(")", "order", "rows", "range", "groups"));
    String base = atClause || at(")") ? null : name();
    List<Expression> partition = skip("partition", "by") ? expressions.expressions() : List.of();
    WindowSpec window =
        new WindowSpec(
            base, partition, expressions.orderBy(), at("rows", "range", "groups") ? frame() : null);
    expect(")");
    return window;
  }

  private Extent frame() {
    Token place = tokens.take();
    boolean hasEnd = skip("between");
    Edge start = edge();
    Edge end = new Edge(Frame.Kind.CURRENT_ROW, null);
    if (hasEnd) {
      expect("and");
      end = edge();
    }
    if (start.kind() == Frame.Kind.UNBOUNDED_FOLLOWING
        || end.kind() == Frame.Kind.UNBOUNDED_PRECEDING
        || start.kind().compareTo(end.kind()) > 0) {
      throw place.error(
          ("a frame cannot run from " + start.kind() + " to " + end.kind()).replace('_', ' '));
    }
    return new Extent(
        Frame.Unit.valueOf(place.text().toUpperCase(Locale.ROOT)), start, end, exclusion());
  }

  private Edge edge() {
    if (skip("current", "row")) {
      return new Edge(Frame.Kind.CURRENT_ROW, null);
    }
    Expression offset = skip("unbounded") ? null : expressions.concatenation();
    if (!at("preceding", "following")) {
      throw syntaxError("PRECEDING or FOLLOWING");
    }
    return new Edge(
        Frame.Kind.valueOf(
            (offset == null ? "UNBOUNDED_" : "") + tokens.take().text().toUpperCase(Locale.ROOT)),
        offset);
  }

  private Frame.Exclusion exclusion() {
    if (!skip("exclude")) {
      return Frame.Exclusion.NO_OTHERS;
    }
    for (Frame.Exclusion exclusion : Frame.Exclusion.values()) {
      if (skip(exclusion.name().toLowerCase(Locale.ROOT).split("_", -1))) {
        return exclusion;
      }
    }
    throw syntaxError("CURRENT ROW, GROUP, TIES or NO OTHERS");
  }
}
