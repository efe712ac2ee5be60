package io.dovetail.xquery.dialect;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.function.Coercion;
import io.dovetail.interval.sql.IntervalFunctions;
import io.dovetail.joins.sql.spatial.SpatialFunctions;
import io.dovetail.joins.sql.text.TextFunctions;
import io.dovetail.planner.logical.Lists;
import io.dovetail.xquery.values.Form;
import io.dovetail.xquery.values.Plain;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.functions.IntegratedFunctionCall;
import net.sf.saxon.om.Sequence;
import net.sf.saxon.om.StructuredQName;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.value.BooleanValue;
import net.sf.saxon.value.DoubleValue;
import net.sf.saxon.value.EmptySequence;
import net.sf.saxon.value.Int64Value;
import net.sf.saxon.value.StringValue;

/**
 * A function in the namespace {@code dt}. It is its SQL, so it means the same as a join's condition
 * and anywhere else.
 */
public record DtFunction(String name, List<Form> parameters, Function<List<Expr>, Expr> sql) {
  public static final String NAMESPACE = "urn:dovetail";

  private static final List<Form> TEXTS = List.of(Plain.TEXT, Plain.TEXT);
  private static final List<String> TOPOLOGY =
      List.of(
          "contains",
          "within",
          "covers",
          "coveredby",
          "intersects",
          "touches",
          "crosses",
          "overlaps",
          "equals");
  private static final List<String> INTERVALS =
      List.of(
          "interval-overlapping",
          "interval-covers",
          "interval-covered-by",
          "allen-before",
          "allen-after",
          "allen-meets",
          "allen-met-by",
          "allen-overlaps",
          "allen-overlapped-by",
          "allen-starts",
          "allen-started-by",
          "allen-finishes",
          "allen-finished-by",
          "allen-contains",
          "allen-during",
          "allen-equals");

  static final List<DtFunction> ALL =
      Stream.of(
              TOPOLOGY.stream().map(name -> spatial("st-" + name, TEXTS)),
              INTERVALS.stream()
                  .map(
                      name ->
                          new DtFunction(
                              name,
                              Collections.nCopies(4, Plain.NUMBER),
                              ends ->
                                  call(
                                      name,
                                      List.of(
                                          call("span", ends.subList(0, 2)),
                                          call("span", ends.subList(2, 4)))))),
              Stream.of(
                  spatial("st-distance", TEXTS),
                  spatial("st-dwithin", List.of(Plain.TEXT, Plain.TEXT, Plain.NUMBER)),
                  new DtFunction(
                      "st-point",
                      List.of(Plain.NUMBER, Plain.NUMBER),
                      place -> Coercion.cast(call("st-point", place), Type.VARCHAR)),
                  new DtFunction(
                      "jaccard",
                      TEXTS,
                      texts ->
                          call(
                              "jaccard",
                              Lists.map(texts, text -> call("word-tokens", List.of(text))))),
                  new DtFunction("edit-distance", TEXTS, texts -> call("edit-distance", texts))))
          .flatMap(Function.identity())
          .toList();

  /** The one that the expression calls. */
  public static Optional<DtFunction> calledBy(Expression expression) {
    return ALL.stream()
        .filter(
            function ->
                expression instanceof IntegratedFunctionCall call
                    && function.qualifiedName().equals(call.getFunctionName()))
        .findFirst();
  }

  Extension definition() {
    return new Extension(qualifiedName(), parameters.size(), this::evaluate);
  }

  private StructuredQName qualifiedName() {
    return new StructuredQName("dt", NAMESPACE, name);
  }

  private Sequence evaluate(XPathContext context, Sequence[] arguments) throws XPathException {
    Form.Setting setting =
        new Form.Setting(
            (Processor) context.getConfiguration().getProcessor(), context.getImplicitTimezone());
    List<Column> columns = new ArrayList<>();
    for (Form parameter : parameters) {
      ColumnBuilder column = new ColumnBuilder(parameter.type(), 1);
      parameter.add(arguments[columns.size()].materialize(), column, setting);
      columns.add(column.build());
    }
    Block row = new Block(1, columns);
    try {
      Object value = sql.apply(ColumnRef.all(row.types())).evaluate(row).get(0);
      return value instanceof Boolean truth
          ? BooleanValue.get(truth)
          : value instanceof Long whole
              ? new Int64Value(whole)
              : value instanceof Double real
                  ? new DoubleValue(real)
                  : value instanceof String text
                      ? new StringValue(text)
                      : EmptySequence.getInstance();
    } catch (UserException e) {
      throw new XPathException(e.getMessage(), "FORG0001");
    }
  }

  private static DtFunction spatial(String name, List<Form> parameters) {
    return new DtFunction(
        name,
        parameters,
        arguments ->
            call(
                name,
                Lists.map(
                    arguments,
                    value ->
                        value.type() == Type.VARCHAR
                            ? Coercion.cast(value, Type.GEOMETRY)
                            : value)));
  }

  private static Expr call(String name, List<Expr> arguments) {
    return Stream.of(IntervalFunctions.LIBRARY, TextFunctions.LIBRARY, SpatialFunctions.LIBRARY)
        .flatMap(
            library -> library.resolve(name.replace('-', '_'), List.copyOf(arguments)).stream())
        .findFirst()
        .orElseThrow();
  }
}
