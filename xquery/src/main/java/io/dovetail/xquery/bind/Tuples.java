package io.dovetail.xquery.bind;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Expr;
import io.dovetail.planner.logical.Defined;
import io.dovetail.planner.logical.Join;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Numbered;
import io.dovetail.planner.logical.Project;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.logical.Sort;
import io.dovetail.planner.logical.Values;
import io.dovetail.relational.SortTerm;
import io.dovetail.xquery.files.Projection;
import io.dovetail.xquery.run.Code;
import io.dovetail.xquery.run.Evaluate;
import io.dovetail.xquery.values.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * The stream of a FLWOR's tuples so far. Later clauses add columns to its scans, so its relation is
 * made last.
 */
final class Tuples {
  private final Context context;
  private final List<ScanPlan> scans = new ArrayList<>();
  private Supplier<Relation> rows = () -> Values.ONE_ROW;
  private List<SortTerm> order = List.of();
  private boolean isOneRow = true;
  private boolean isScan;
  private boolean isRearranged;

  Tuples(Context context) {
    this.context = context;
  }

  Relation rows() {
    return rows.get();
  }

  /** In the language's order. */
  Relation ordered() {
    return (isScan && !isRearranged) || order.isEmpty()
        ? rows()
        : new Sort(rows(), order, 0, OptionalLong.empty());
  }

  List<ScanPlan> scans() {
    return scans;
  }

  List<SortTerm> order() {
    return order;
  }

  /** Whether they have been grouped or sorted. */
  boolean isRearranged() {
    return isRearranged;
  }

  void add(ScanPlan scan) {
    if (isRearranged) {
      throw new NotCovered("a for clause follows its group by or order by");
    }
    boolean isFirst = isOneRow;
    join(scan::relation);
    isScan = isFirst;
    scans.add(scan);
    order = Lists.append(order, new SortTerm(scan.position(), false, false));
  }

  void join(Supplier<Relation> other) {
    boolean isFirst = isOneRow;
    change(own -> isFirst ? other.get() : new Join(List.of(own, other.get()), List.of()));
  }

  void change(UnaryOperator<Relation> step) {
    Supplier<Relation> before = rows;
    rows = () -> step.apply(before.get());
    isOneRow = false;
    isScan = false;
  }

  void sortBy(List<SortTerm> terms) {
    order = Lists.concat(terms, order);
    isRearranged = true;
  }

  Expr value(Fragment fragment, Form form) {
    return values(fragment, List.of(form)).get(0);
  }

  /**
   * The fragment in each form. It is evaluated in the scan, unless something after that may drop
   * the tuple.
   */
  List<Expr> values(Fragment fragment, List<Form> forms) {
    if (isScan
        && (fragment.reads().isEmpty() || fragment.scan().equals(Optional.of(scans.get(0))))) {
      return Lists.map(forms, form -> scans.get(0).output(fragment.code(), form));
    }
    if (forms.size() == 1) {
      return List.of(evaluate(fragment, forms.get(0)));
    }
    // Numbering keeps the planner from evaluating it again for each form.
    Defined<Expr> once = context.columns().define(evaluate(fragment, Form.Whole.ALL));
    change(own -> Numbered.of(Project.extending(own, List.of(once)), context.columns()));
    Variable value = new Variable.Encoded(context.newName(), once.column());
    Fragment again =
        new Fragment(
            Code.of(
                fragment
                    .code()
                    .firstWritten()
                    .map(
                        place ->
                            new Code(List.of(new Code.Piece("", place.line(), place.column()))))
                    .orElse(Code.of()),
                value.reference()),
            Map.of(value, Projection.ALL));
    return Lists.map(forms, form -> evaluate(again, form));
  }

  Expr evaluate(Fragment fragment, Form form) {
    List<Variable> reads = List.copyOf(fragment.reads().keySet());
    return new Call(
        new Evaluate(
            context.program(), Lists.map(reads, Variable::reference), fragment.code(), form),
        form.type(),
        Lists.map(
            reads, variable -> encoded(variable, requireNonNull(fragment.reads().get(variable)))));
  }

  /** What has to travel of a variable. */
  Expr encoded(Variable variable, Projection read) {
    if (variable instanceof Variable.Encoded encoded) {
      return encoded.column();
    }
    if (context.places().looksOutward() || context.places().comparesNodes()) {
      throw new NotCovered(
          "its items would travel between tasks, but the query "
              + (context.places().looksOutward()
                  ? "looks at what is around nodes"
                  : "compares nodes by identity"));
    }
    Projection projection = context.applies(Rule.PROJECTION) ? read : Projection.ALL;
    return variable instanceof Variable.Scanned scanned
        ? scanned.scan().output(Code.of(variable.reference()), new Form.Whole(projection))
        : ((Variable.Grouped) variable)
            .grouping()
            .gathered(((Variable.Grouped) variable).before(), projection);
  }
}
