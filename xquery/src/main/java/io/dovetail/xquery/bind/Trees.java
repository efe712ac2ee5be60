package io.dovetail.xquery.bind;

import io.dovetail.planner.logical.Lists;
import io.dovetail.xquery.dialect.Dialect;
import io.dovetail.xquery.dialect.Navigation;
import io.dovetail.xquery.files.Projection;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import net.sf.saxon.expr.Assignation;
import net.sf.saxon.expr.AxisExpression;
import net.sf.saxon.expr.Binding;
import net.sf.saxon.expr.BooleanExpression;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.FilterExpression;
import net.sf.saxon.expr.GeneralComparison;
import net.sf.saxon.expr.HomogeneityChecker;
import net.sf.saxon.expr.LocalVariableReference;
import net.sf.saxon.expr.LookupAllExpression;
import net.sf.saxon.expr.LookupExpression;
import net.sf.saxon.expr.QuantifiedExpression;
import net.sf.saxon.expr.SlashExpression;
import net.sf.saxon.expr.StaticProperty;
import net.sf.saxon.expr.StringLiteral;
import net.sf.saxon.expr.SystemFunctionCall;
import net.sf.saxon.expr.ValueComparison;
import net.sf.saxon.expr.flwor.FLWORExpression;
import net.sf.saxon.expr.flwor.TupleExpression;
import net.sf.saxon.expr.instruct.ForEach;
import net.sf.saxon.functions.IntegratedFunctionCall;
import net.sf.saxon.om.AxisInfo;
import net.sf.saxon.om.NamespaceUri;
import net.sf.saxon.om.StructuredQName;
import net.sf.saxon.pattern.NameTest;
import net.sf.saxon.type.BuiltInAtomicType;
import net.sf.saxon.value.Int64Value;

/** Questions about Saxon's expressions as its parser leaves them. */
final class Trees {
  private Trees() {}

  /** A FLWOR's lists of the variables to carry are no part of what was written. */
  static List<Expression> children(Expression parent) {
    List<Expression> children = new ArrayList<>();
    parent.operands().forEach(operand -> children.add(operand.getChildExpression()));
    return Lists.filter(children, child -> !(child instanceof TupleExpression));
  }

  static Stream<Expression> all(Expression tree) {
    return Stream.concat(Stream.of(tree), children(tree).stream().flatMap(Trees::all));
  }

  /** The variables that it reads and does not bind itself. */
  static List<Binding> free(Expression tree) {
    List<Binding> bound = all(tree).flatMap(Trees::boundBy).toList();
    return all(tree)
        .filter(LocalVariableReference.class::isInstance)
        .<Binding>map(reference -> ((LocalVariableReference) reference).getBinding())
        .filter(binding -> bound.stream().noneMatch(own -> isSame(own, binding)))
        .toList();
  }

  @SuppressWarnings("ReferenceEquality")
  static boolean isSame(Object one, Object other) {
    return one == other;
  }

  static Expression unwrapped(Expression expression) {
    return expression instanceof HomogeneityChecker checker
        ? unwrapped(checker.getBaseExpression())
        : expression;
  }

  /** The argument, if it calls that function with just one. */
  static Optional<Expression> argumentOf(String function, Expression expression) {
    return expression instanceof SystemFunctionCall call
            && hasOneArgument(call)
            && call.getFunctionName().equals(NamespaceUri.FN.qName(function))
        ? Optional.of(call.getArg(0))
        : Optional.empty();
  }

  /** Saxon fills in the second argument of {@code sum}. */
  private static boolean hasOneArgument(SystemFunctionCall call) {
    return call.getArity() == 1
        || (call.getArity() == 2
            && call.getArg(1) instanceof net.sf.saxon.expr.Literal zero
            && zero.getGroundedValue() instanceof Int64Value whole
            && whole.longValue() == 0);
  }

  static boolean isNavigation(Expression expression) {
    return expression instanceof IntegratedFunctionCall call
        && call.getFunctionName().equals(Navigation.NAME);
  }

  static boolean readsFiles(Expression tree) {
    return all(tree).anyMatch(part -> Dialect.nameRead(part).isPresent());
  }

  /**
   * What a step, a lookup or a predicate is applied to, if it treats each of those items by itself.
   */
  static Optional<Expression> target(Expression expression) {
    Expression step = unwrapped(expression);
    boolean eachAlone =
        step instanceof LookupExpression
            || step instanceof LookupAllExpression
            || isNavigation(step)
            || (step instanceof FilterExpression filter && isTest(filter.getFilter()))
            || ((step instanceof SlashExpression || step instanceof ForEach)
                && ignoresPosition(children(step).get(1)));
    return eachAlone ? Optional.of(unwrapped(children(step).get(0))) : Optional.empty();
  }

  /** Whether a predicate is sure to be a condition, and not a position. */
  static boolean isTest(Expression predicate) {
    Expression test = unwrapped(predicate);
    boolean isNoNumber =
        test instanceof ValueComparison
            || test instanceof GeneralComparison
            || test instanceof BooleanExpression
            || test instanceof QuantifiedExpression
            || test instanceof AxisExpression
            || (test instanceof SlashExpression path && path.getStep() instanceof AxisExpression)
            || (test instanceof SystemFunctionCall call
                && call.getTargetFunction().getResultItemType() == BuiltInAtomicType.BOOLEAN);
    return isNoNumber && ignoresPosition(test);
  }

  /** The key that a lookup or a navigation names. */
  static Optional<String> key(Expression step) {
    List<Expression> parts = children(step);
    return (step instanceof LookupExpression || isNavigation(step))
            && parts.size() == 2
            && parts.get(1) instanceof StringLiteral key
        ? Optional.of(key.stringify())
        : Optional.empty();
  }

  /** The key, or the local name of the children, that a step takes whole. */
  static Optional<String> member(Expression step) {
    return step instanceof SlashExpression path && path.getStep() instanceof AxisExpression axis
        ? firstStep(axis).map(Projection::names).flatMap(names -> names.stream().findFirst())
        : key(step);
  }

  /**
   * What the expression reads of a variable's items. It goes by name, as {@code group by} binds
   * each name anew.
   */
  static Projection projection(Expression tree, StructuredQName variable) {
    Predicate<Expression> isVariable =
        part ->
            part instanceof LocalVariableReference reference
                && reference.getBinding().getVariableQName().equals(variable);
    List<Expression> parts = children(tree);
    Optional<Projection> own =
        parts.isEmpty() || !isVariable.test(parts.get(0))
            ? Optional.empty()
            : tree instanceof SlashExpression path
                ? firstStep(path.getStep())
                : argumentOf("count", tree).isPresent()
                    ? Optional.of(Projection.NOTHING)
                    : key(tree).map(key -> new Projection(List.of(key)));
    return parts.stream()
        .skip(own.isPresent() ? 1 : 0)
        .map(part -> projection(part, variable))
        .reduce(
            own.orElse(isVariable.test(tree) ? Projection.ALL : Projection.NOTHING),
            Projection::and);
  }

  private static Optional<Projection> firstStep(Expression step) {
    if (step instanceof FilterExpression filter) {
      return firstStep(filter.getBase());
    }
    if (step instanceof AxisExpression axis && axis.getAxis() == AxisInfo.ATTRIBUTE) {
      return Optional.of(Projection.NOTHING);
    }
    return step instanceof AxisExpression axis
            && axis.getAxis() == AxisInfo.CHILD
            && axis.getNodeTest() instanceof NameTest name
            && name.getNodeKind() == net.sf.saxon.type.Type.ELEMENT
        ? Optional.of(new Projection(List.of(name.getLocalPart())))
        : Optional.empty();
  }

  private static boolean ignoresPosition(Expression expression) {
    return (expression.getDependencies()
            & (StaticProperty.DEPENDS_ON_POSITION | StaticProperty.DEPENDS_ON_LAST))
        == 0;
  }

  private static Stream<Binding> boundBy(Expression expression) {
    if (expression instanceof FLWORExpression flwor) {
      return flwor.getClauseList().stream()
          .flatMap(clause -> Stream.of(clause.getRangeVariables()));
    }
    return expression instanceof Assignation assignation ? Stream.of(assignation) : Stream.empty();
  }
}
