package io.dovetail.xquery.bind;

import io.dovetail.planner.logical.Lists;
import io.dovetail.xquery.dialect.Dialect;
import io.dovetail.xquery.files.PathStep;
import io.dovetail.xquery.run.Code;
import io.dovetail.xquery.run.ItemScan;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import net.sf.saxon.expr.AxisExpression;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.FilterExpression;
import net.sf.saxon.expr.LocalVariableReference;
import net.sf.saxon.expr.LookupAllExpression;
import net.sf.saxon.expr.SlashExpression;
import net.sf.saxon.expr.StringLiteral;
import net.sf.saxon.om.AxisInfo;
import net.sf.saxon.pattern.NameTest;
import net.sf.saxon.pattern.NodeKindTest;

/**
 * A path from a collection, cut into the steps that are followed while parsing and the rest.
 *
 * @param hasRest whether more is written after those steps; it applies to each of their items by
 *     itself
 * @param end where the steps end in the text
 */
record PathSource(String collection, List<PathStep> steps, boolean hasRest, int end) {
  /** Empty unless the expression starts at a collection with a literal name. */
  static Optional<PathSource> of(Expression expression, Context context) {
    return parse(expression, expression, context)
        .filter(source -> !source.hasRest || context.places().span(expression).isPresent());
  }

  /** The one predicate that is all of its rest, if there is one that reads no collection. */
  Optional<Expression> onlyPredicate(Expression whole, Context context) {
    Expression last =
        Trees.unwrapped(whole) instanceof SlashExpression path
            ? path.getStep()
            : Trees.unwrapped(whole);
    return Optional.of(last)
        .filter(FilterExpression.class::isInstance)
        .map(filter -> ((FilterExpression) filter).getFilter())
        .filter(
            test ->
                Trees.isTest(test)
                    && !context.readsFiles(test)
                    && context
                        .places()
                        .span(test)
                        .filter(
                            span ->
                                span.start() > end
                                    && context
                                        .text()
                                        .substring(end, span.start())
                                        .strip()
                                        .equals("["))
                        .isPresent());
  }

  PathSource withoutRest() {
    return new PathSource(collection, steps, false, end);
  }

  boolean isPlain() {
    return !hasRest && !endsDeep();
  }

  /** The items that the whole path gives for one item of the steps. */
  Code items(Expression whole, Context context) {
    String nested =
        endsDeep()
            ? "/descendant-or-self::"
                + Objects.requireNonNullElse(steps.get(steps.size() - 1).name(), "*")
            : "";
    return Code.of(
        ItemScan.ITEM + nested, hasRest ? context.written(end, context.span(whole).end()) : "");
  }

  private boolean endsDeep() {
    return !steps.isEmpty() && steps.get(steps.size() - 1).kind() == PathStep.Kind.DESCENDANT;
  }

  private static Optional<PathSource> parse(Expression written, Expression whole, Context context) {
    Expression step = Trees.unwrapped(written);
    Optional<Integer> end = context.places().end(step);
    if (step instanceof LocalVariableReference && !Trees.isSame(context.resolved(step), step)) {
      return of(context.resolved(step), context)
          .filter(PathSource::isPlain)
          .map(source -> new PathSource(source.collection, source.steps, false, end.orElse(0)));
    }
    if (Dialect.nameRead(step).orElse(null) instanceof StringLiteral name) {
      // In parentheses, its start is not that of the whole.
      boolean isFirst =
          context
              .places()
              .span(whole)
              .flatMap(
                  span ->
                      context
                          .places()
                          .span(step)
                          .map(
                              own -> context.text().substring(span.start(), own.start()).isBlank()))
              .orElse(false);
      return end.filter(unused -> isFirst)
          .map(offset -> new PathSource(name.stringify(), List.of(), false, offset));
    }
    Optional<Expression> target = Trees.target(step);
    if (target.isEmpty()) {
      return Optional.empty();
    }
    boolean isDeep =
        step instanceof SlashExpression
            && target.get() instanceof SlashExpression inner
            && context.places().end(inner.getStep()).isEmpty()
            && inner.getStep() instanceof AxisExpression axis
            && axis.getAxis() == AxisInfo.DESCENDANT_OR_SELF;
    return parse(
            isDeep ? ((SlashExpression) target.get()).getStart() : target.get(), whole, context)
        .map(before -> before.then(step, isDeep, context));
  }

  private PathSource then(Expression step, boolean isDeep, Context context) {
    Expression named = step instanceof SlashExpression path ? path.getStep() : step;
    boolean isFiltered = false;
    while (step instanceof SlashExpression
        && named instanceof FilterExpression filter
        && Trees.isTest(filter.getFilter())) {
      named = filter.getBase();
      isFiltered = true;
    }
    Optional<PathStep> next =
        step instanceof SlashExpression ? element(named, isDeep) : member(step);
    Optional<Integer> nextEnd = context.places().end(named);
    boolean canFollow =
        isPlain()
            && context.applies(Rule.PATH)
            && next.isPresent()
            && nextEnd.isPresent()
            && (steps.isEmpty() || isXml(steps.get(0)) == isXml(next.get()))
            && !(isXml(next.get()) && context.places().looksOutward());
    return canFollow
        ? new PathSource(
            collection, Lists.append(steps, next.orElseThrow()), isFiltered, nextEnd.orElseThrow())
        : new PathSource(collection, steps, true, end);
  }

  private static boolean isXml(PathStep step) {
    return step.kind() == PathStep.Kind.CHILD || step.kind() == PathStep.Kind.DESCENDANT;
  }

  private static Optional<PathStep> element(Expression step, boolean isDeep) {
    if (!(step instanceof AxisExpression axis) || axis.getAxis() != AxisInfo.CHILD) {
      return Optional.empty();
    }
    PathStep.Kind kind = isDeep ? PathStep.Kind.DESCENDANT : PathStep.Kind.CHILD;
    return axis.getNodeTest() instanceof NameTest name
            && name.getNodeKind() == net.sf.saxon.type.Type.ELEMENT
        ? Optional.of(new PathStep(kind, name.getMatchingNodeName().getEQName()))
        : Optional.of(new PathStep(kind, null))
            .filter(unused -> NodeKindTest.ELEMENT.equals(axis.getNodeTest()));
  }

  private static Optional<PathStep> member(Expression step) {
    PathStep.Kind kind = Trees.isNavigation(step) ? PathStep.Kind.JSONIQ : PathStep.Kind.LOOKUP;
    boolean isAll =
        step instanceof LookupAllExpression
            || (Trees.isNavigation(step) && Trees.children(step).size() == 1);
    return isAll
        ? Optional.of(new PathStep(kind, null))
        : Trees.key(step).map(key -> new PathStep(kind, key));
  }
}
