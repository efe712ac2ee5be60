package io.dovetail.xquery.dialect;

import java.util.Collections;
import java.util.List;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.functions.IntegratedFunctionLibrary;
import net.sf.saxon.lib.ExtensionFunctionCall;
import net.sf.saxon.lib.ExtensionFunctionDefinition;
import net.sf.saxon.om.Sequence;
import net.sf.saxon.om.StructuredQName;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.value.SequenceType;

/** A function written in Java, whose arguments may be any sequences. */
final class Extension extends ExtensionFunctionDefinition {
  /** What it computes. */
  interface Body {
    Sequence call(XPathContext context, Sequence[] arguments) throws XPathException;
  }

  private final StructuredQName name;
  private final int arity;
  private final Body body;

  Extension(StructuredQName name, int arity, Body body) {
    this.name = name;
    this.arity = arity;
    this.body = body;
  }

  Expression of(List<Expression> arguments) {
    return IntegratedFunctionLibrary.makeFunctionCall(this, arguments.toArray(Expression[]::new));
  }

  @Override
  public StructuredQName getFunctionQName() {
    return name;
  }

  @Override
  public SequenceType[] getArgumentTypes() {
    return Collections.nCopies(arity, SequenceType.ANY_SEQUENCE).toArray(SequenceType[]::new);
  }

  @Override
  public SequenceType getResultType(SequenceType[] supplied) {
    return SequenceType.ANY_SEQUENCE;
  }

  @Override
  public boolean trustResultType() {
    return true;
  }

  @Override
  public ExtensionFunctionCall makeCallExpression() {
    return new ExtensionFunctionCall() {
      @Override
      public Sequence call(XPathContext context, Sequence[] arguments) throws XPathException {
        return body.call(context, arguments);
      }
    };
  }
}
