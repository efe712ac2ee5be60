package io.dovetail.xquery.bind;

import io.dovetail.formats.Table;
import io.dovetail.planner.logical.Columns;
import io.dovetail.xquery.dialect.Places;
import io.dovetail.xquery.run.Code;
import io.dovetail.xquery.run.ItemScan;
import io.dovetail.xquery.run.ItemTable;
import io.dovetail.xquery.run.Program;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.sf.saxon.expr.Binding;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.LocalVariableReference;
import net.sf.saxon.expr.parser.ExpressionTool;
import net.sf.saxon.om.StructuredQName;
import org.jspecify.annotations.Nullable;

/**
 * What the binding of one query shares: its text, its variables, and the scans and notes that it
 * has made.
 */
final class Context {
  private final String text;
  private final Places places;
  private final Program program;
  private final Optional<Rule> without;
  private final Columns columns = new Columns();
  private final IdentityHashMap<Binding, Variable> variables = new IdentityHashMap<>();
  private final Map<String, Table> tables = new LinkedHashMap<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private int numbers;
  private @Nullable Variable focus;

  Context(String text, Places places, Program program, Optional<Rule> without) {
    this.text = text;
    this.places = places;
    this.program = program;
    this.without = without;
  }

  String text() {
    return text;
  }

  Places places() {
    return places;
  }

  Program program() {
    return program;
  }

  Columns columns() {
    return columns;
  }

  Map<String, Table> tables() {
    return tables;
  }

  boolean applies(Rule rule) {
    return without.filter(off -> off == rule || off == Rule.ALL).isEmpty();
  }

  int nextNumber() {
    return ++numbers;
  }

  StructuredQName newName() {
    return new StructuredQName("", "", Code.OWN + nextNumber());
  }

  void bind(Binding binding, Variable variable) {
    variables.put(binding, variable);
  }

  Optional<Variable> variable(Binding binding) {
    return Optional.ofNullable(variables.get(binding));
  }

  /** Binds a predicate, in which the variable is the context item. */
  void withFocus(Variable item, Runnable binding) {
    focus = item;
    try {
      binding.run();
    } finally {
      focus = null;
    }
  }

  /** The variable that the expression reads as its context item. */
  Optional<Variable> focusOf(Expression expression) {
    return Optional.ofNullable(focus).filter(unused -> ExpressionTool.dependsOnFocus(expression));
  }

  /** The value in place of a constant's name. */
  Expression resolved(Expression expression) {
    return expression instanceof LocalVariableReference reference
            && variables.get(reference.getBinding()) instanceof Variable.Constant constant
        ? resolved(constant.value())
        : expression;
  }

  /** Whether it is the same in all tuples. */
  boolean isClosed(Expression expression) {
    return !ExpressionTool.dependsOnFocus(expression)
        && Trees.free(expression).stream()
            .allMatch(binding -> variables.get(binding) instanceof Variable.Constant);
  }

  /** Itself, or through a constant. */
  boolean readsFiles(Expression expression) {
    return Trees.readsFiles(expression)
        || Trees.free(expression).stream()
            .anyMatch(
                binding ->
                    variables.get(binding) instanceof Variable.Constant constant
                        && readsFiles(constant.value()));
  }

  Places.Span span(Expression expression) {
    return places
        .span(expression)
        .orElseThrow(() -> new NotCovered("the place of one of its parts is not known"));
  }

  /** Text that stands in the query at an offset. */
  Code written(String piece, int offset) {
    int line = 1 + (int) text.chars().limit(offset).filter(c -> c == '\n').count();
    return new Code(
        List.of(new Code.Piece(piece, line, offset - text.lastIndexOf('\n', offset - 1))));
  }

  Code written(int start, int end) {
    return written(text.substring(start, end), start);
  }

  /** Tells, for explain, why a part is not parallel. */
  void note(Expression part, String why) {
    notes.add(
        places
                .span(part)
                .map(
                    span ->
                        "{"
                            + written(span.start(), span.end()).describe()
                            + "} at line "
                            + written("", span.start()).pieces().get(0).line())
                .orElse("a part")
            + " "
            + why);
  }

  /** The first scan shows the notes. */
  void register(String name, ItemScan scan, String how) {
    tables.putIfAbsent(
        name,
        new ItemTable(
            scan,
            Stream.concat(Stream.of(how), notes.stream().filter(unused -> tables.isEmpty()))
                .collect(Collectors.joining("; "))));
  }
}
