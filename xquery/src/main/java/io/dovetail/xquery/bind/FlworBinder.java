package io.dovetail.xquery.bind;

import static java.util.Objects.requireNonNull;

import io.dovetail.planner.logical.Lists;
import io.dovetail.relational.SortTerm;
import io.dovetail.xquery.files.Projection;
import io.dovetail.xquery.run.Code;
import io.dovetail.xquery.values.Form;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import net.sf.saxon.expr.Atomizer;
import net.sf.saxon.expr.Binding;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.LocalVariableReference;
import net.sf.saxon.expr.StringLiteral;
import net.sf.saxon.expr.flwor.Clause;
import net.sf.saxon.expr.flwor.FLWORExpression;
import net.sf.saxon.expr.flwor.ForClause;
import net.sf.saxon.expr.flwor.GroupByClause;
import net.sf.saxon.expr.flwor.LetClause;
import net.sf.saxon.expr.flwor.OrderByClause;
import net.sf.saxon.expr.flwor.TupleExpression;
import net.sf.saxon.expr.flwor.WhereClause;
import net.sf.saxon.om.StructuredQName;
import net.sf.saxon.type.AnyItemType;
import net.sf.saxon.type.FunctionItemType;
import net.sf.saxon.value.SequenceType;

/** Plans a FLWOR or a path over collections, clause by clause. */
record FlworBinder(Context context) {
  Fragments fragments(Tuples tuples) {
    return new Fragments(context, tuples, this::plan);
  }

  /** Goes on from the given tuples. */
  Fragments.Stream plan(Expression written, Tuples start) {
    Expression expression = context.resolved(written);
    if (!(expression instanceof FLWORExpression flwor)) {
      if (!isSource(expression)) {
        throw new NotCovered(
            "it is neither a FLWOR nor a path from a collection that treats each item by itself");
      }
      return new Fragments.Stream(
          start,
          Fragment.of(scan(context.newName(), expression, Projection.ALL, start), Projection.ALL));
    }
    Tuples tuples = start;
    for (Clause clause : flwor.getClauseList()) {
      if (clause instanceof GroupByClause group) {
        tuples = group(group, tuples);
      } else {
        bind(
            clause,
            flwor,
            new WhereBinder(this, context, tuples, new WhereBinder.Filtering(tuples)));
      }
    }
    Expression result = context.resolved(flwor.getReturnClause());
    boolean continues =
        result instanceof FLWORExpression inner
            ? inner.getClauseList().get(0) instanceof ForClause first
                && isSource(first.getSequence())
                && (tuples.scans().isEmpty() || keepsOrder(inner))
            : isSource(result);
    if (continues && !tuples.isRearranged()) {
      return plan(result, tuples);
    }
    if (!tuples.isRearranged()
        && !tuples.scans().isEmpty()
        && tuples.scans().stream().noneMatch(ScanPlan::readsFiles)) {
      throw new NotCovered("none of its for clauses ranges over a path from a collection");
    }
    return new Fragments.Stream(tuples, fragments(tuples).of(flwor.getReturnClause()));
  }

  static boolean keepsOrder(FLWORExpression flwor) {
    return flwor.getClauseList().stream()
        .allMatch(
            clause ->
                clause instanceof ForClause
                    || clause instanceof LetClause
                    || clause instanceof WhereClause);
  }

  boolean isSource(Expression expression) {
    return context.isClosed(expression)
        && PathSource.of(context.resolved(expression), context).isPresent();
  }

  void bind(Clause clause, FLWORExpression flwor, WhereBinder where) {
    Tuples tuples = where.tuples();
    if (clause instanceof ForClause each
        && each.getPositionVariable() == null
        && !each.isAllowingEmpty()) {
      bindFor(
          each.getRangeVariable(),
          each.getRangeVariable().getRequiredType(),
          each.getSequence(),
          flwor,
          where);
    } else if (clause instanceof LetClause let) {
      bindLet(let, tuples);
    } else if (clause instanceof WhereClause condition) {
      where.bind(condition.getPredicate());
    } else if (clause instanceof OrderByClause order) {
      sort(order, tuples);
    } else {
      throw new NotCovered("at, count, allowing empty and windows need all tuples in one place");
    }
  }

  /** {@code scope} is the expression in which the variable can be read. */
  void bindFor(
      Binding binding,
      SequenceType type,
      Expression sequence,
      Expression scope,
      WhereBinder where) {
    Tuples tuples = where.tuples();
    requireUntyped(type.getPrimaryType() == AnyItemType.getInstance());
    StructuredQName name = binding.getVariableQName();
    if (isSource(sequence)) {
      context.bind(
          binding, scan(name, context.resolved(sequence), Trees.projection(scope, name), tuples));
      return;
    }
    // As in collection("c")/a[id = $other/id], where the predicate is a join's condition.
    Optional<PathSource> source = PathSource.of(sequence, context);
    Optional<Expression> predicate = source.flatMap(path -> path.onlyPredicate(sequence, context));
    if (predicate
            .filter(
                test ->
                    Trees.free(test).stream()
                        .noneMatch(outer -> outer.getVariableQName().equals(name)))
            .isPresent()
        && context.applies(Rule.JOIN)
        && !context.places().looksOutward()
        && !context.places().comparesNodes()) {
      Variable item =
          scan(name, source.orElseThrow().withoutRest(), sequence, Projection.ALL, tuples);
      context.withFocus(item, () -> where.bind(predicate.get()));
      context.bind(binding, item);
      return;
    }
    Fragment items = fragments(tuples).of(sequence);
    ScanPlan scan =
        items.reads().isEmpty()
            ? new ScanPlan(
                context, "$" + name.getDisplayName(), List.of(), List.of(), Projection.ALL)
            : items
                .scan()
                .filter(
                    own ->
                        !tuples.isRearranged()
                            && tuples.scans().indexOf(own) == tuples.scans().size() - 1
                            && !tuples.scans().isEmpty())
                .orElseThrow(
                    () ->
                        new NotCovered(
                            "the items of $"
                                + name.getDisplayName()
                                + " depend on more than the collection just before"));
    if (items.reads().isEmpty()) {
      tuples.add(scan);
    }
    Variable variable = new Variable.Scanned(name, scan, false);
    scan.addFor(variable.reference(), items.code());
    context.bind(binding, variable);
  }

  private Variable scan(StructuredQName name, Expression path, Projection read, Tuples tuples) {
    return scan(name, PathSource.of(path, context).orElseThrow(), path, read, tuples);
  }

  private Variable scan(
      StructuredQName name, PathSource source, Expression path, Projection read, Tuples tuples) {
    Code items = source.items(path, context);
    for (Binding binding : source.hasRest() ? Trees.free(path) : List.<Binding>of()) {
      Variable.Constant constant = (Variable.Constant) context.variable(binding).orElseThrow();
      if (!context.readsFiles(constant.value())) {
        items =
            Code.of(
                "let " + constant.reference() + " := (",
                fragments(tuples).of(constant.value()).code(),
                ") return (",
                items,
                ")");
      } else if (PathSource.of(constant.value(), context).isEmpty()
          || Trees.free(path).stream().filter(binding::equals).count() > 1) {
        throw new NotCovered(
            "its predicate reads a collection through $" + constant.name().getDisplayName());
      }
    }
    String label =
        name.getLocalPart().startsWith(Code.OWN)
            ? source.collection()
            : "$" + name.getDisplayName();
    ScanPlan scan =
        new ScanPlan(
            context,
            label,
            requireNonNull(context.program().collections().get(source.collection())),
            source.steps(),
            source.isPlain()
                    && context.applies(Rule.PROJECTION)
                    && !context.places().looksOutward()
                    && !source.steps().isEmpty()
                ? read
                : Projection.ALL);
    tuples.add(scan);
    Variable variable = new Variable.Scanned(name, scan, source.isPlain());
    scan.addFor(variable.reference(), items);
    return variable;
  }

  private void bindLet(LetClause let, Tuples tuples) {
    requireUntyped(let.getRangeVariable().getRequiredType().equals(SequenceType.ANY_SEQUENCE));
    StructuredQName name = let.getRangeVariable().getVariableQName();
    // The key of a group by is atomized there.
    Expression value =
        let.getSequence() instanceof Atomizer atoms ? atoms.getBaseExpression() : let.getSequence();
    if (context.isClosed(value)
        && (!context.readsFiles(value) || value instanceof FLWORExpression || isSource(value))) {
      context.bind(let.getRangeVariable(), new Variable.Constant(name, value));
      return;
    }
    if (value.getItemType() instanceof FunctionItemType type
        && !type.isMapType()
        && !type.isArrayType()) {
      throw new NotCovered(
          "$" + name.getDisplayName() + " is a function, which cannot travel between tasks");
    }
    Fragment fragment = fragments(tuples).of(value);
    Optional<ScanPlan> scan = fragment.scan().filter(tuples.scans()::contains);
    Variable variable =
        scan.isPresent()
            ? new Variable.Scanned(name, scan.get(), false)
            : new Variable.Encoded(name, tuples.evaluate(fragment, Form.Whole.ALL));
    scan.ifPresent(
        own -> own.add(Code.of("let " + variable.reference() + " := (", fragment.code(), ")")));
    context.bind(let.getRangeVariable(), variable);
  }

  private void sort(OrderByClause clause, Tuples tuples) {
    tuples.sortBy(
        java.util.stream.StreamSupport.stream(clause.getSortKeyDefinitions().spliterator(), false)
            .map(
                key ->
                    new SortTerm(
                        tuples.value(
                            fragments(tuples).of(key.getSortKey()),
                            new Form.Key(key.getEmptyLeast())),
                        key.getOrder() instanceof StringLiteral order
                            && order.stringify().equals("descending"),
                        false))
            .toList());
  }

  private Tuples group(GroupByClause clause, Tuples before) {
    Grouping grouping = new Grouping(context, before);
    List<LocalVariableReference> keys = references(clause.getGroupingTupleExpression());
    List<LocalVariableReference> all =
        Lists.concat(keys, references(clause.getRetainedTupleExpression()));
    for (int i = 0; i < all.size(); i++) {
      Variable old = context.variable(all.get(i).getBinding()).orElseThrow();
      if (old instanceof Variable.Constant) {
        throw new NotCovered(
            "its group by repeats $"
                + old.name().getDisplayName()
                + " for each tuple; bind that outside the FLWOR");
      }
      context.bind(
          clause.getRangeVariables()[i],
          i < keys.size()
              ? new Variable.Encoded(old.name(), grouping.by(old))
              : new Variable.Grouped(old.name(), old, grouping));
    }
    Tuples after = new Tuples(context);
    after.join(grouping::rows);
    after.sortBy(List.of(grouping.order()));
    return after;
  }

  private static List<LocalVariableReference> references(TupleExpression tuple) {
    return IntStream.range(0, tuple.getSize()).mapToObj(tuple::getSlot).toList();
  }

  private static void requireUntyped(boolean isUntyped) {
    if (!isUntyped) {
      throw new NotCovered("one of its variables is declared with a type");
    }
  }
}
