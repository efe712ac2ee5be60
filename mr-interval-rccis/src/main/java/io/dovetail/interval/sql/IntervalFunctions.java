package io.dovetail.interval.sql;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Comparison;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.FunctionLibrary;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.expr.ScalarFunction;
import io.dovetail.core.function.Coercion;
import io.dovetail.core.function.Constants;
import io.dovetail.core.function.Logic;
import io.dovetail.core.function.Signature;
import io.dovetail.core.function.StandardFunctions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Resolves {@code span} and the functions of spans. A predicate becomes the comparisons of ends
 * that define it, so the planner has only comparisons to recognise.
 */
public final class IntervalFunctions {
  public static final FunctionLibrary LIBRARY = IntervalFunctions::resolve;

  /** The name, its inverse, and the comparisons of [s, e) with [S, E). */
  private static final List<String> PREDICATES =
      List.of(
          "interval_overlapping interval_overlapping s<E S<e",
          "interval_before interval_after e<S",
          "allen_before allen_after e<S",
          "interval_meets interval_met_by e=S",
          "allen_meets allen_met_by e=S",
          "interval_overlaps interval_overlapped_by s<S S<e e<E",
          "allen_overlaps allen_overlapped_by s<S S<e e<E",
          "interval_equals interval_equals s=S e=E",
          "allen_equals allen_equals s=S e=E",
          "interval_starts interval_started_by s=S e<=E",
          "interval_ends interval_ended_by e=E S<=s",
          "interval_covers interval_covered_by s<=S E<=e",
          "allen_starts allen_started_by s=S e<E",
          "allen_finishes allen_finished_by e=E S<s",
          "allen_contains allen_during s<S E<e");

  /** The last two are the names in Carman's thesis. */
  private static final Set<String> HELPERS =
      Set.of(
          "span_start",
          "span_end",
          "span_length",
          "span_intersection",
          "overlap_length",
          "duration_from_interval",
          "get_overlapping_interval");

  private static final String NOT_A_VALUE =
      "a span is not a value; write it inside an interval function, as in interval_overlapping(span(a.t0, a.t1), span(b.t0, b.t1))";

  private IntervalFunctions() {}

  /** Only ever an argument of another function, which takes it apart. */
  private enum Span implements ScalarFunction {
    INSTANCE;

    @Override
    public String sqlName() {
      return "span";
    }

    @Override
    public Column evaluate(Call call, Block block) {
      throw new UserException(NOT_A_VALUE);
    }
  }

  public static boolean takesSpans(String function) {
    return function.startsWith("interval_")
        || function.startsWith("allen_")
        || HELPERS.contains(function);
  }

  /** Refuses a span where a value is wanted. */
  public static Expr unlessSpan(Expr expr) {
    if (isSpan(expr)) {
      throw new UserException(NOT_A_VALUE);
    }
    return expr;
  }

  private static boolean isSpan(Expr expr) {
    return expr instanceof Call call && call.function() == Span.INSTANCE;
  }

  private static Optional<Expr> resolve(String name, List<Expr> arguments) {
    Signature call = new Signature(name, arguments);
    if (name.equals("span")) {
      call.expect(2);
      return Optional.of(new Call(Span.INSTANCE, Type.BOOLEAN, arguments));
    }
    for (String predicate : PREDICATES) {
      List<String> words = List.of(predicate.split(" "));
      int inverse = words.subList(0, 2).indexOf(name);
      if (inverse >= 0) {
        List<Expr> ends = ends(call, 2);
        Collections.rotate(ends, 2 * inverse);
        return Optional.of(
            Logic.AND.of(words.stream().skip(2).map(word -> comparison(word, ends)).toList()));
      }
    }
    return HELPERS.contains(name) ? Optional.of(helper(call)) : Optional.empty();
  }

  private static Expr helper(Signature call) {
    return switch (call.name()) {
      case "span_start" -> ends(call, 1).get(0);
      case "span_end" -> ends(call, 1).get(1);
      case "span_length", "duration_from_interval" ->
          length(ends(call, 1).get(0), ends(call, 1).get(1));
      default -> {
        List<Expr> ends = ends(call, 2);
        Expr start = standard("greatest", ends.get(0), ends.get(2));
        Expr end = standard("least", ends.get(1), ends.get(3));
        Expr none = new Literal(start.type(), null);
        Expr overlap = Logic.AND.of(List.of(comparison("s<E", ends), comparison("S<e", ends)));
        yield call.name().equals("overlap_length")
            ? overlapLength(ends, overlap, length(start, end))
            : new Call(
                Span.INSTANCE, Type.BOOLEAN, List.of(standard("case", overlap, start, none), end));
      }
    };
  }

  private static Expr overlapLength(List<Expr> ends, Expr overlap, Expr ifSo) {
    Expr length =
        standard(
            "case",
            overlap,
            ifSo,
            standard("not", overlap),
            new Literal(Type.BIGINT, 0L),
            new Literal(ifSo.type(), null));
    return new Call(
        OverlapLength.INSTANCE,
        length.type(),
        List.of(ends.get(0), ends.get(1), ends.get(2), ends.get(3), length));
  }

  private static Expr length(Expr start, Expr end) {
    return start.type().isNumeric() ? standard("-", end, start) : SpanLength.of(start, end);
  }

  private static Expr standard(String function, Expr... arguments) {
    return StandardFunctions.LIBRARY.resolve(function, List.of(arguments)).orElseThrow();
  }

  private static Expr comparison(String written, List<Expr> ends) {
    Comparison comparison =
        written.contains("<=")
            ? Comparison.LESS_OR_EQUAL
            : written.contains("<") ? Comparison.LESS : Comparison.EQUAL;
    return comparison.of(
        ends.get("seSE".indexOf(written.charAt(0))),
        ends.get("seSE".indexOf(written.charAt(written.length() - 1))));
  }

  /** The start and the end of each argument, all of one type. */
  private static List<Expr> ends(Signature call, int spans) {
    call.expect(spans);
    List<Expr> written = new ArrayList<>();
    for (Expr argument : call.arguments()) {
      if (!isSpan(argument)) {
        throw new UserException(
            call.name() + " takes spans, not a " + argument.type() + "; write span(start, end)");
      }
      written.addAll(((Call) argument).arguments());
    }
    if (written.stream().allMatch(Constants::isNull)) {
      written.replaceAll(end -> Coercion.cast(end, Type.BIGINT));
    }
    List<Expr> typed = new Signature(call.name(), written).unified();
    Type type = typed.get(0).type();
    if (!type.isNumeric() && type != Type.DATE && type != Type.TIME && !type.isTimestamp()) {
      throw new UserException(
          "a span is of numbers, dates or times, not of " + type + "; CAST its ends");
    }
    List<Expr> ends = new ArrayList<>();
    for (int i = 0; i < typed.size(); i++) {
      ends.add(
          Constants.fold(
              new Call(
                  i % 2 == 0 ? SpanEnd.START : SpanEnd.END,
                  type,
                  typed.subList(i - i % 2, i - i % 2 + 2))));
    }
    return ends;
  }
}
