package io.dovetail.xquery.bind;

import io.dovetail.core.expr.Expr;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.OuterJoin;
import io.dovetail.xquery.values.Plain;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import net.sf.saxon.expr.AndExpression;
import net.sf.saxon.expr.ComparisonExpression;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.LocalVariableReference;
import net.sf.saxon.expr.QuantifiedExpression;
import net.sf.saxon.expr.StringLiteral;
import net.sf.saxon.expr.flwor.FLWORExpression;
import net.sf.saxon.expr.flwor.ForClause;
import net.sf.saxon.expr.parser.Token;

/**
 * Puts each part of a condition where it belongs: in a scan, in a join, or in a semi or anti join.
 *
 * @param conditions takes those that are not tested in a scan of the tuples
 */
record WhereBinder(
    FlworBinder flwors, Context context, Tuples tuples, Consumer<List<Expr>> conditions) {
  void bind(Expression condition) {
    if (condition instanceof AndExpression both
        && context.places().split(both, context.text()).isPresent()) {
      Trees.children(both).forEach(this::bind);
      return;
    }
    if (context.applies(Rule.JOIN)
        && context.readsFiles(condition)
        && bindQuantifier(condition, true)) {
      return;
    }
    Fragments fragments = flwors.fragments(tuples);
    boolean joinsScans =
        Stream.concat(
                    Trees.free(condition).stream().map(context::variable),
                    Stream.of(context.focusOf(condition)))
                .flatMap(Optional::stream)
                .flatMap(
                    variable ->
                        variable instanceof Variable.Scanned scanned
                            ? Stream.of(scanned.scan())
                            : Stream.empty())
                .distinct()
                .count()
            > 1;
    List<Expr> known =
        joinsScans
            ? new Conditions(context, tuples, fragments, tuples.scans()).of(condition)
            : List.of();
    if (known.isEmpty()) {
      bind(fragments.of(condition));
      noteRequiredText(condition);
    } else {
      conditions.accept(known);
    }
  }

  private void bind(Fragment test) {
    Optional<ScanPlan> scan =
        test.scan().filter(own -> tuples.scans().contains(own) && context.applies(Rule.FILTER));
    if (scan.isPresent()) {
      scan.get().filter(test.code());
    } else {
      conditions.accept(List.of(tuples.evaluate(test.in("boolean"), Plain.TRUTH)));
    }
  }

  /** For {@code $item/member eq "text"}. */
  private void noteRequiredText(Expression condition) {
    if (!context.applies(Rule.FILTER)
        || !(condition instanceof ComparisonExpression comparison)
        || comparison.getSingletonOperator() != Token.FEQ) {
      return;
    }
    List<Expression> sides =
        Lists.map(Trees.children(condition), side -> Trees.unwrapped(context.resolved(side)));
    for (int side = 0; side < 2; side++) {
      Optional<String> member = Trees.member(sides.get(side));
      if (member.isPresent()
          && sides.get(1 - side) instanceof StringLiteral text
          && Trees.children(sides.get(side)).get(0) instanceof LocalVariableReference reference
          && context.variable(reference.getBinding()).orElse(null) instanceof Variable.Scanned item
          && item.distinct()
          && tuples.scans().contains(item.scan())) {
        item.scan().require(member.get(), text.stringify());
      }
    }
  }

  /** False if it is none that ranges over a collection. */
  private boolean bindQuantifier(Expression condition, boolean wanted) {
    Optional<Expression> negated = Trees.argumentOf("not", condition);
    if (negated.isPresent()) {
      return bindQuantifier(negated.get(), !wanted);
    }
    Tuples inner = new Tuples(context);
    List<Expr> correlated = new ArrayList<>();
    WhereBinder within = new WhereBinder(flwors, context, inner, correlated::addAll);
    Optional<Expression> empty = Trees.argumentOf("empty", condition);
    boolean needsPartner = wanted;
    if (condition instanceof QuantifiedExpression quantifier
        && flwors.isSource(quantifier.getSequence())) {
      within.bindRanges(quantifier);
      needsPartner = wanted == (quantifier.getOperator() == Token.SOME);
    } else if (empty.or(() -> Trees.argumentOf("exists", condition)).orElse(null)
            instanceof FLWORExpression flwor
        && flwor.getClauseList().get(0) instanceof ForClause first
        && flwors.isSource(first.getSequence())
        && FlworBinder.keepsOrder(flwor)) {
      flwor.getClauseList().forEach(clause -> flwors.bind(clause, flwor, within));
      within.bind(flwors.fragments(inner).of(flwor.getReturnClause()).in("exists"));
      needsPartner = wanted == empty.isEmpty();
    } else {
      return false;
    }
    OuterJoin.Kind kind = needsPartner ? OuterJoin.Kind.SEMI : OuterJoin.Kind.ANTI;
    if (!isOutermost()) {
      throw new NotCovered("one quantifier over a collection lies in another");
    }
    tuples.change(rows -> new OuterJoin(kind, rows, inner.rows(), correlated));
    return true;
  }

  private boolean isOutermost() {
    return conditions instanceof Filtering;
  }

  /** The conditions of a FLWOR itself. */
  record Filtering(Tuples tuples) implements Consumer<List<Expr>> {
    @Override
    public void accept(List<Expr> conditions) {
      tuples.change(rows -> new io.dovetail.planner.logical.Filter(rows, conditions));
    }
  }

  /** Keeps the tuples that witness {@code some}, or that refute {@code every}. */
  private void bindRanges(QuantifiedExpression quantifier) {
    flwors.bindFor(
        quantifier, quantifier.getRequiredType(), quantifier.getSequence(), quantifier, this);
    Expression test = quantifier.getAction();
    if (test instanceof QuantifiedExpression next
        && next.getOperator() == quantifier.getOperator()
        && context.places().span(next).isEmpty()) {
      bindRanges(next);
    } else if (quantifier.getOperator() == Token.SOME) {
      bind(test);
    } else {
      Trees.argumentOf("not", test)
          .ifPresentOrElse(this::bind, () -> bind(flwors.fragments(tuples).of(test).in("not")));
    }
  }
}
