package io.dovetail.xquery.dialect;

import java.util.List;
import java.util.Map;
import net.sf.saxon.expr.BinaryExpression;
import net.sf.saxon.expr.DynamicFunctionCall;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.LocalVariableReference;
import net.sf.saxon.expr.Operand;
import net.sf.saxon.expr.StaticContext;
import net.sf.saxon.expr.SystemFunctionCall;
import net.sf.saxon.expr.parser.Token;
import net.sf.saxon.om.NamespaceUri;
import net.sf.saxon.om.StructuredQName;
import net.sf.saxon.query.XQueryParser;
import net.sf.saxon.trans.XPathException;
import org.jspecify.annotations.Nullable;

/**
 * Saxon's parser. It notes {@link Places}, and puts Dovetail's own in the place of dynamic calls
 * and of the functions that read files.
 */
final class DialectParser extends XQueryParser {
  private final Places places;
  private final Map<String, Extension> readers;

  DialectParser(StaticContext environment, Places places, Map<String, Extension> readers) {
    super(environment);
    this.places = places;
    this.readers = readers;
  }

  @Override
  public Expression parseExpression() throws XPathException {
    int start = t.currentTokenStartOffset;
    Expression parsed = spanning(start, super.parseExpression());
    places.bodyStart = start;
    return parsed;
  }

  @Override
  public Expression parseExprSingle() throws XPathException {
    int start = t.currentTokenStartOffset;
    Expression parsed = spanning(start, super.parseExprSingle());
    places.survey(parsed);
    return parsed;
  }

  @Override
  public Expression parseFunctionCall(@Nullable Expression before) throws XPathException {
    int start = t.currentTokenStartOffset;
    Expression call = replaced(super.parseFunctionCall(before));
    return before == null ? ending(spanning(start, call)) : call;
  }

  @Override
  public Expression parseDynamicFunctionCall(Expression function, @Nullable Expression before)
      throws XPathException {
    return ending(replaced(super.parseDynamicFunctionCall(function, before)));
  }

  /** Saxon reports a variable that is never declared without its place. */
  @Override
  public Expression resolveVariableReference(int offset, StructuredQName name)
      throws XPathException {
    Expression reference = super.resolveVariableReference(offset, name);
    if (!(reference instanceof LocalVariableReference)) {
      places.globals.putIfAbsent("$" + name.getDisplayName(), makeLocation(offset));
    }
    return reference;
  }

  @Override
  protected Expression parseLookup(Expression target) throws XPathException {
    return ending(super.parseLookup(target));
  }

  @Override
  protected Expression parseBasicStep(boolean firstInPattern) throws XPathException {
    return ending(super.parseBasicStep(firstInPattern));
  }

  @Override
  protected Expression parseNamedFunctionReference() throws XPathException {
    places.noteFunction(t.currentTokenValue.replaceFirst(".*[:}]", ""));
    return super.parseNamedFunctionReference();
  }

  /** Saxon parses the attributes of a constructor with a parser of its own. */
  @Override
  protected Expression parseConstructor() throws XPathException {
    return replacedWithin(super.parseConstructor());
  }

  @Override
  public void setLocation(Expression expression, int offset) {
    if (expression instanceof BinaryExpression) {
      places.operators.putIfAbsent(expression, offset);
    }
    super.setLocation(expression, offset);
  }

  private Expression spanning(int start, Expression parsed) {
    places.spans.putIfAbsent(parsed, new Places.Span(start, offset()));
    return parsed;
  }

  private Expression ending(Expression parsed) {
    places.ends.putIfAbsent(parsed, offset());
    return parsed;
  }

  private int offset() {
    return t.currentToken == Token.EOF ? t.input.length() : t.currentTokenStartOffset;
  }

  private Expression replacedWithin(Expression tree) {
    for (Operand operand : tree.operands()) {
      operand.setChildExpression(replacedWithin(operand.getChildExpression()));
    }
    return replaced(tree);
  }

  private Expression replaced(Expression parsed) {
    Expression own = parsed;
    if (parsed instanceof DynamicFunctionCall call) {
      own = Navigation.of(call);
    } else if (parsed instanceof SystemFunctionCall call
        && call.getArity() == 1
        && call.getFunctionName().hasURI(NamespaceUri.FN)) {
      Extension reader = readers.get(call.getFunctionName().getLocalPart());
      own = reader == null ? parsed : reader.of(List.of(call.getArg(0)));
    }
    own.setLocation(parsed.getLocation());
    own.setRetainedStaticContextLocally(env.makeRetainedStaticContext());
    return own;
  }
}
