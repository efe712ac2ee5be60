package io.dovetail.xquery.dialect;

import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.sf.saxon.expr.AxisExpression;
import net.sf.saxon.expr.BinaryExpression;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.IdentityComparison;
import net.sf.saxon.expr.RootExpression;
import net.sf.saxon.expr.SlashExpression;
import net.sf.saxon.expr.StringLiteral;
import net.sf.saxon.expr.SystemFunctionCall;
import net.sf.saxon.expr.VennExpression;
import net.sf.saxon.om.AxisInfo;

/** Where in the query's text the parser met its expressions, as offsets. */
public final class Places {
  /** From the first character to the next token. */
  public record Span(int start, int end) {}

  final IdentityHashMap<Expression, Span> spans = new IdentityHashMap<>();
  final IdentityHashMap<Expression, Integer> ends = new IdentityHashMap<>();
  final IdentityHashMap<Expression, Integer> operators = new IdentityHashMap<>();
  final Map<String, net.sf.saxon.s9api.Location> globals = new HashMap<>();
  private final Set<Expression> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<String> collections = new LinkedHashSet<>();
  private boolean computesCollections;

  /** That of the expression that was completed last. */
  int bodyStart;

  private boolean looksOutward;
  private boolean comparesNodes;

  private static final Set<String> OUTWARD =
      Set.of(
          "root",
          "path",
          "base-uri",
          "lang",
          "id",
          "idref",
          "element-with-id",
          "generate-id",
          "function-lookup",
          "innermost",
          "outermost");

  /** Known of a function call, and of whatever the grammar calls an ExprSingle. */
  public Optional<Span> span(Expression expression) {
    return Optional.ofNullable(spans.get(expression));
  }

  /** Where a step ends, without its predicates. */
  public Optional<Integer> end(Expression step) {
    return Optional.ofNullable(ends.get(step));
  }

  /** Notes the spans of a binary operator's operands, and returns the operator as written. */
  public Optional<String> split(BinaryExpression binary, String text) {
    Span whole = spans.get(binary);
    Integer at = operators.get(binary);
    Matcher operator = Pattern.compile("and|eq|[lg][te]|[<>]?=|[<>]").matcher(text);
    if (whole == null || at == null || !operator.region(at, text.length()).lookingAt()) {
      return Optional.empty();
    }
    spans.putIfAbsent(binary.getLhsExpression(), new Span(whole.start, at));
    spans.putIfAbsent(binary.getRhsExpression(), new Span(operator.end(), whole.end));
    return Optional.of(operator.group());
  }

  /**
   * Whether anything in the query goes from a node to what is around it, which a node that was cut
   * out of its document has lost.
   */
  public boolean looksOutward() {
    return looksOutward;
  }

  /** Whether anything depends on the identity or order of nodes that come by different ways. */
  public boolean comparesNodes() {
    return comparesNodes;
  }

  /** Where the prolog ends. */
  public int bodyStart() {
    return bodyStart;
  }

  public List<String> collections() {
    return List.copyOf(collections);
  }

  public boolean computesCollections() {
    return computesCollections;
  }

  void noteFunction(String name) {
    looksOutward |= OUTWARD.contains(name);
  }

  void survey(Expression expression) {
    if (!seen.add(expression)) {
      return;
    }
    Optional<Expression> name = Dialect.nameRead(expression);
    if (name.orElse(null) instanceof StringLiteral literal) {
      collections.add(literal.stringify());
    } else {
      computesCollections |= name.isPresent();
    }
    if (expression instanceof SystemFunctionCall call) {
      noteFunction(call.getFunctionName().getLocalPart());
    }
    looksOutward |=
        expression instanceof RootExpression
            || (expression instanceof AxisExpression axis
                && !AxisInfo.isSubtreeAxis[axis.getAxis()]);
    comparesNodes |=
        expression instanceof VennExpression
            || expression instanceof IdentityComparison
            || (expression instanceof SlashExpression path
                && path.getStart() instanceof net.sf.saxon.expr.instruct.Block);
    expression.operands().forEach(operand -> survey(operand.getChildExpression()));
  }
}
