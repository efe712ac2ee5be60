package io.dovetail.xquery.bind;

import io.dovetail.core.expr.Expr;
import io.dovetail.xquery.dialect.Dialect;
import io.dovetail.xquery.dialect.Places;
import io.dovetail.xquery.files.Projection;
import io.dovetail.xquery.run.Code;
import io.dovetail.xquery.values.Total;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import net.sf.saxon.expr.Assignation;
import net.sf.saxon.expr.Binding;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.LocalVariableReference;
import net.sf.saxon.expr.SlashExpression;
import net.sf.saxon.expr.TryCatch;
import net.sf.saxon.expr.UserFunctionCall;
import net.sf.saxon.expr.flwor.FLWORExpression;
import net.sf.saxon.expr.flwor.ForClause;
import net.sf.saxon.expr.flwor.LetClause;
import net.sf.saxon.expr.flwor.WhereClause;
import net.sf.saxon.expr.instruct.Choose;
import net.sf.saxon.expr.instruct.ForEach;
import net.sf.saxon.expr.parser.ExpressionTool;

/**
 * Cuts expressions out of the text. Where a part can run as jobs of its own, a variable takes its
 * place: an aggregate over a collection or over a group, or a sequence that is gathered whole.
 */
record Fragments(
    Context context, Tuples tuples, BiFunction<Expression, Tuples, Fragments.Stream> planner) {
  /** Tuples, and what each gives. */
  record Stream(Tuples tuples, Fragment result) {}

  Fragment of(Expression expression) {
    Map<Variable, Projection> reads = new LinkedHashMap<>();
    return new Fragment(code(expression, reads, true, UnaryOperator.identity()), reads);
  }

  /** {@code meaning} gives the variable that stands for one that is read. */
  private Code code(
      Expression expression,
      Map<Variable, Projection> reads,
      boolean mayHoist,
      UnaryOperator<Variable> meaning) {
    Places.Span span = context.span(expression);
    StringBuilder text = new StringBuilder(context.text().substring(span.start(), span.end()));
    List<Expression> kept = new ArrayList<>();
    walk(
        expression,
        mayHoist,
        true,
        kept,
        (part, column) -> {
          Variable value = new Variable.Encoded(context.newName(), column);
          reads.put(value, Projection.ALL);
          blank(
              text,
              context.span(part).start() - span.start(),
              context.span(part).end() - span.start(),
              "$" + value.name().getLocalPart());
        });
    Code code = context.written(text.toString(), span.start());
    List<Binding> free = Trees.free(expression);
    Set<Variable> variables = new LinkedHashSet<>();
    for (Expression part : kept) {
      if (part instanceof LocalVariableReference reference
          && free.stream().anyMatch(binding -> Trees.isSame(binding, reference.getBinding()))) {
        context.variable(reference.getBinding()).map(meaning).ifPresent(variables::add);
      } else if (Dialect.nameRead(part).isPresent()) {
        context.note(part, "is read whole by each task that evaluates it");
      }
    }
    Optional<Variable> focus = context.focusOf(expression);
    if (focus.isPresent()) {
      code = Code.of(focus.get().reference() + " ! (", code, ")");
      reads.put(focus.get(), Projection.ALL);
    }
    for (Variable variable : variables) {
      if (variable instanceof Variable.Constant constant) {
        // Its own constants are bound inside it, so no name can be captured.
        code =
            Code.of(
                "let " + variable.reference() + " := (",
                code(constant.value(), reads, false, meaning),
                ") return (",
                code,
                ")");
      } else {
        reads.put(variable, Trees.projection(expression, variable.name()));
      }
    }
    return code;
  }

  /** Keeps the line ends, so that errors find their place. */
  private static void blank(StringBuilder text, int start, int end, String name) {
    String lines = text.substring(start, end).replaceAll("[^\n]", " ");
    text.replace(
        start,
        end,
        name
            + lines
                .replaceFirst(" {0," + name.length() + "}", "")
                .substring(0, Math.max(0, lines.length() - name.length())));
  }

  private void walk(
      Expression part,
      boolean mayHoist,
      boolean mayGather,
      List<Expression> kept,
      BiConsumer<Expression, Expr> hoist) {
    Optional<Expr> column =
        context.places().span(part).isPresent()
            ? ofGroup(part).or(() -> mayHoist ? ofCollections(part, mayGather) : Optional.empty())
            : Optional.empty();
    if (column.isPresent()) {
      hoist.accept(part, column.get());
      return;
    }
    kept.add(part);
    // A branch that is not taken must raise no error; and a path needs its nodes in their
    // documents.
    boolean isConditional = part instanceof Choose || part instanceof TryCatch;
    boolean mayLookInside =
        part instanceof SlashExpression
            || part instanceof FLWORExpression
            || part instanceof UserFunctionCall
            || part instanceof Assignation
            || part instanceof ForEach;
    List<Expression> children = Trees.children(part);
    for (int i = 0; i < children.size(); i++) {
      walk(
          children.get(i),
          mayHoist && (!isConditional || (part instanceof Choose && i == 0)),
          mayGather && !mayLookInside,
          kept,
          hoist);
    }
  }

  private Optional<Expr> ofCollections(Expression part, boolean mayGather) {
    if (!context.applies(Rule.ALL) || !context.readsFiles(part) || !context.isClosed(part)) {
      return Optional.empty();
    }
    Optional<Total> total = totalOf(part);
    Expression sequence = total.isPresent() ? Trees.children(part).get(0) : part;
    boolean isGathered =
        total.isEmpty()
            && mayGather
            && !(part instanceof LocalVariableReference)
            && Dialect.nameRead(part).isEmpty()
            && !context.places().looksOutward()
            && !context.places().comparesNodes();
    if ((total.isEmpty() && !isGathered)
        || !(context.resolved(sequence) instanceof FLWORExpression
            || PathSource.of(context.resolved(sequence), context).isPresent())) {
      return Optional.empty();
    }
    try {
      Stream stream = planner.apply(sequence, new Tuples(context));
      Grouping all = new Grouping(context, stream.tuples);
      Expr column =
          total.isPresent()
              ? all.total(total.get(), stream.result, place(part))
              : all.gathered(stream.result);
      tuples.join(all::rows);
      if (isGathered) {
        context.note(
            part,
            "runs in parallel, but what is done with its items does not, so they are gathered in one task");
      }
      return Optional.of(column);
    } catch (NotCovered e) {
      context.note(sequence, "is not parallel, as " + e.getMessage());
      return Optional.empty();
    }
  }

  private Optional<Expr> ofGroup(Expression part) {
    Optional<Total> total = totalOf(part);
    if (total.isEmpty() || ExpressionTool.dependsOnFocus(part)) {
      return Optional.empty();
    }
    List<Optional<Variable>> varying =
        Trees.free(part).stream()
            .map(context::variable)
            .filter(variable -> !(variable.orElse(null) instanceof Variable.Constant))
            .toList();
    Expression argument = Trees.children(part).get(0);
    if (varying.size() != 1
        || !(varying.get(0).orElse(null) instanceof Variable.Grouped grouped)
        || !distributes(argument, grouped)
        || context.places().span(argument).isEmpty()) {
      return Optional.empty();
    }
    Map<Variable, Projection> reads = new LinkedHashMap<>();
    Code each =
        code(
            argument,
            reads,
            false,
            variable -> variable instanceof Variable.Grouped ? grouped.before() : variable);
    return Optional.of(
        grouped.grouping().total(total.get(), new Fragment(each, reads), place(part)));
  }

  /** Whether its value for a group is that for each tuple in turn. It reads the variable once. */
  private boolean distributes(Expression expression, Variable.Grouped grouped) {
    Expression part = Trees.unwrapped(expression);
    if (part instanceof LocalVariableReference reference) {
      return context.variable(reference.getBinding()).equals(Optional.of(grouped));
    }
    if (part instanceof FLWORExpression flwor) {
      return flwor.getClauseList().get(0) instanceof ForClause first
          && first.getPositionVariable() == null
          && !first.isAllowingEmpty()
          && distributes(first.getSequence(), grouped)
          && flwor.getClauseList().stream()
              .allMatch(
                  clause ->
                      clause instanceof ForClause
                          || clause instanceof LetClause
                          || clause instanceof WhereClause);
    }
    // A path drops repeated nodes.
    boolean mayRepeat =
        !(grouped.before() instanceof Variable.Scanned scanned
            && scanned.distinct()
            && grouped.grouping().before().scans().size() == 1
            && scanned.scan().hasOneTuplePerItem());
    return !(part instanceof SlashExpression && (mayRepeat || context.places().looksOutward()))
        && Trees.target(part)
            .or(() -> Trees.argumentOf("data", part))
            .filter(target -> distributes(target, grouped))
            .isPresent();
  }

  private Optional<Total> totalOf(Expression part) {
    return Arrays.stream(Total.values())
        .filter(
            total ->
                context.applies(Rule.AGGREGATE)
                    && Trees.argumentOf(total.name().toLowerCase(Locale.ROOT), part).isPresent())
        .findFirst();
  }

  private Code place(Expression call) {
    return context.written("", context.span(call).start());
  }
}
