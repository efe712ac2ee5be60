package io.dovetail.xquery.dialect;

import java.util.ArrayList;
import java.util.List;
import net.sf.saxon.expr.DynamicFunctionCall;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.MappingIterator;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.expr.parser.Loc;
import net.sf.saxon.expr.parser.RoleDiagnostic;
import net.sf.saxon.functions.SystemFunction;
import net.sf.saxon.ma.arrays.ArrayItem;
import net.sf.saxon.ma.map.MapItem;
import net.sf.saxon.om.FunctionItem;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.LazySequence;
import net.sf.saxon.om.Sequence;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.om.SequenceTool;
import net.sf.saxon.om.StructuredQName;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.value.AtomicValue;
import net.sf.saxon.value.EmptySequence;
import net.sf.saxon.value.SequenceExtent;
import net.sf.saxon.value.StringValue;
import org.jspecify.annotations.Nullable;

/**
 * JSONiq's {@code $x("key")} and {@code $x()}, which extend the dynamic call to any sequence. A key
 * looks into each map, also those in an array; no key gives an array's members or a map's keys.
 */
public final class Navigation {
  public static final StructuredQName NAME =
      new StructuredQName("dt", DtFunction.NAMESPACE, "navigate");

  private static final List<Extension> BY_ARITY =
      List.of(new Extension(NAME, 1, Navigation::call), new Extension(NAME, 2, Navigation::call));

  private Navigation() {}

  /** In place of a dynamic call, if that has at most one argument. */
  static Expression of(DynamicFunctionCall call) {
    List<Expression> parts = new ArrayList<>();
    call.operands().forEach(operand -> parts.add(operand.getChildExpression()));
    return parts.size() > 2 ? call : BY_ARITY.get(parts.size() - 1).of(parts);
  }

  private static Sequence call(XPathContext context, Sequence[] arguments) throws XPathException {
    GroundedValue key = arguments.length == 1 ? null : arguments[1].materialize();
    SequenceIterator targets = arguments[0].iterate();
    Item first = targets.next();
    Item second = first == null ? null : targets.next();
    if (second == null) {
      return first == null ? EmptySequence.getInstance() : apply(first, key, context);
    }
    SequenceIterator all =
        new net.sf.saxon.tree.iter.PrependSequenceIterator(
            first, new net.sf.saxon.tree.iter.PrependSequenceIterator(second, targets));
    return new LazySequence(
        MappingIterator.map(all, target -> apply(target, key, context).iterate()));
  }

  private static Sequence apply(Item target, @Nullable GroundedValue key, XPathContext context)
      throws XPathException {
    if (target instanceof MapItem map) {
      GroundedValue value =
          key == null ? SequenceTool.toGroundedValue(map.keys()) : map.get(atom(key));
      return value == null ? EmptySequence.getInstance() : value;
    }
    if (target instanceof ArrayItem array) {
      if (key != null && !(key instanceof StringValue text && !text.isUntypedAtomic())) {
        return called(array, key, context);
      }
      List<Item> members = new ArrayList<>();
      array.members().forEach(member -> member.asIterable().forEach(members::add));
      GroundedValue all = SequenceExtent.makeSequenceExtent(members);
      return key == null ? all : call(context, new Sequence[] {all, key});
    }
    return target instanceof FunctionItem function
        ? called(function, key, context)
        : EmptySequence.getInstance();
  }

  private static AtomicValue atom(GroundedValue key) throws XPathException {
    if (key instanceof AtomicValue atom) {
      return atom;
    }
    if (key.getLength() != 1 || key.head().atomize().getLength() != 1) {
      throw new XPathException("a key must be one value", "XPTY0004");
    }
    return key.head().atomize().head();
  }

  private static Sequence called(
      FunctionItem function, @Nullable GroundedValue argument, XPathContext context)
      throws XPathException {
    if (function.getArity() != (argument == null ? 0 : 1)) {
      throw new XPathException(
          "the function takes " + function.getArity() + " arguments", "XPTY0004");
    }
    if (argument == null) {
      return SystemFunction.dynamicCall(function, context);
    }
    return SystemFunction.dynamicCall(
        function,
        context,
        context
            .getConfiguration()
            .getTypeHierarchy()
            .applyFunctionConversionRules(
                argument,
                function.getFunctionItemType().getArgumentTypes()[0],
                () -> new RoleDiagnostic(RoleDiagnostic.FUNCTION, "the function", 0),
                Loc.NONE));
  }
}
