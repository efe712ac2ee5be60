package io.dovetail.relational.aggregate;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Type;
import io.dovetail.core.data.ValueText;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.function.Coercion;
import io.dovetail.core.function.Constants;
import io.dovetail.core.function.Signature;
import io.dovetail.core.function.TypeMismatch;
import io.dovetail.relational.SortTerm;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Resolves SQL's aggregates by their lower-case names. */
public final class AggregateLibrary {
  /**
   * A call as the query has it.
   *
   * @param arguments none for {@code count(*)}
   * @param withinGroup whether the order was written as WITHIN GROUP
   */
  public record Written(
      String name,
      List<Expr> arguments,
      boolean distinct,
      @Nullable Expr filter,
      List<SortTerm> order,
      boolean withinGroup) {}

  private static final Map<String, AggregateFunction> BY_NAME = byName();

  private AggregateLibrary() {}

  public static Set<String> names() {
    return Set.copyOf(BY_NAME.keySet());
  }

  public static boolean has(String name) {
    return BY_NAME.containsKey(name.toLowerCase(Locale.ROOT));
  }

  /** The call, with its arguments cast as needed. Refuses arguments that do not fit. */
  public static AggregateCall resolve(Written call) {
    AggregateFunction function = requireNonNull(BY_NAME.get(call.name()));
    Expr filter =
        call.filter() == null ? null : Coercion.implicit(call.filter(), Type.BOOLEAN, "FILTER");
    if (function.isHolistic()) {
      return orderedSet(function, call, filter);
    }
    if (call.withinGroup() && function != AggregateFunction.STRING_AGG) {
      throw new UserException(
          call.name() + " takes no WITHIN GROUP; an ORDER BY goes inside its parentheses");
    }
    for (Expr value : SortTerm.values(call.order())) {
      requireOrder(call, value);
      if (call.distinct() && !call.arguments().contains(value)) {
        throw new UserException(
            call.name() + " with DISTINCT can only be ordered by its arguments");
      }
    }
    return new AggregateCall(
        function, arguments(function, call), call.distinct(), filter, call.order());
  }

  private static List<Expr> arguments(AggregateFunction function, Written call) {
    Signature written = new Signature(call.name(), call.arguments());
    if (function == AggregateFunction.COUNT && written.size() == 0 && !call.distinct()) {
      return List.of();
    }
    if (function == AggregateFunction.STRING_AGG) {
      written.expect(1, 2);
      Expr separator =
          written.size() == 2 ? written.get(1, Type.VARCHAR) : new Literal(Type.VARCHAR, ",");
      return List.of(fit(function, call, call.arguments().get(0)), separator);
    }
    written.expect(function.takesPairs() ? 2 : 1);
    if (function.combinesGeometries()) {
      return List.of(written.get(0, Type.GEOMETRY));
    }
    if (call.name().equals("count_if")) {
      return List.of(Coercion.cast(written.get(0, Type.BOOLEAN), Type.BIGINT));
    }
    if (function == AggregateFunction.ARG_MIN || function == AggregateFunction.ARG_MAX) {
      requireOrder(call, call.arguments().get(1));
    }
    return call.arguments().stream().map(argument -> fit(function, call, argument)).toList();
  }

  /**
   * Brings {@code f(fraction) WITHIN GROUP (ORDER BY x)} and {@code f(x, fraction)} to one form.
   */
  private static AggregateCall orderedSet(
      AggregateFunction named, Written call, @Nullable Expr filter) {
    Signature written = new Signature(call.name(), call.arguments());
    boolean median = call.name().equals("median");
    int fractions = median || named == AggregateFunction.MODE ? 0 : 1;
    boolean standard =
        call.name().startsWith("percentile_")
            || (named == AggregateFunction.MODE && (call.withinGroup() || written.size() == 0));
    if (standard && (!call.withinGroup() || call.order().size() != 1)) {
      throw new UserException(call.name() + " needs WITHIN GROUP (ORDER BY ...) with one value");
    }
    if (!standard && !call.order().isEmpty()) {
      throw new UserException(call.name() + " orders by its argument, and takes no ORDER BY");
    }
    written.expect(fractions + (standard ? 0 : 1));
    Expr value = standard ? call.order().get(0).value() : call.arguments().get(0);
    if (named == AggregateFunction.PERCENTILE_CONT && value.type() == Type.DATE) {
      value = Coercion.cast(value, Type.TIMESTAMP);
    }
    boolean discrete =
        median && named.resultType(value.type()).isEmpty() && !Constants.isNull(value);
    AggregateFunction function = discrete ? AggregateFunction.PERCENTILE_DISC : named;
    value = fit(function, call, value);
    List<Expr> arguments =
        function == AggregateFunction.MODE
            ? List.of(value)
            : List.of(value, median ? new Literal(Type.DOUBLE, 0.5) : fraction(written));
    SortTerm order = new SortTerm(value, standard && call.order().get(0).descending(), false);
    return new AggregateCall(function, arguments, call.distinct(), filter, List.of(order));
  }

  private static Literal fraction(Signature written) {
    Expr argument = written.get(written.size() - 1, Type.DOUBLE);
    if (!argument.columns().isEmpty()) {
      throw new UserException("the fraction of " + written.name() + " must be a constant");
    }
    Literal fraction = Constants.evaluate(argument);
    if (fraction.value() instanceof Double number && !(number >= 0 && number <= 1)) {
      throw new UserException(
          "the fraction of "
              + written.name()
              + " must be from 0 to 1, not "
              + ValueText.of(number));
    }
    return fraction;
  }

  /** The argument if the function takes its type; a NULL is given one that it takes. */
  private static Expr fit(AggregateFunction function, Written call, Expr argument) {
    if (function.resultType(argument.type()).isPresent()) {
      return argument;
    }
    Type wanted =
        switch (function) {
          case BOOL_AND, BOOL_OR -> Type.BOOLEAN;
          case BIT_AND, BIT_OR -> Type.BIGINT;
          case STRING_AGG, ARRAY_AGG -> Type.VARCHAR;
          default -> Type.DECIMAL;
        };
    if (!Constants.isNull(argument)) {
      throw TypeMismatch.wanting(call.name(), wanted, argument);
    }
    return Coercion.cast(argument, wanted == Type.DECIMAL ? Type.BIGINT : wanted);
  }

  private static void requireOrder(Written call, Expr value) {
    if (!AggregateFunction.hasOrder(value.type())) {
      throw new UserException(call.name() + " cannot order rows by a " + value.type());
    }
  }

  private static Map<String, AggregateFunction> byName() {
    Map<String, AggregateFunction> names = new HashMap<>();
    for (AggregateFunction function : AggregateFunction.values()) {
      names.put(function.sqlName(), function);
    }
    names.put("count_if", AggregateFunction.SUM);
    names.put("every", AggregateFunction.BOOL_AND);
    names.put("min_by", AggregateFunction.ARG_MIN);
    names.put("max_by", AggregateFunction.ARG_MAX);
    names.put("listagg", AggregateFunction.STRING_AGG);
    names.put("median", AggregateFunction.PERCENTILE_CONT);
    names.put("quantile_cont", AggregateFunction.PERCENTILE_CONT);
    names.put("quantile_disc", AggregateFunction.PERCENTILE_DISC);
    names.put("variance", AggregateFunction.VAR_SAMP);
    names.put("stddev", AggregateFunction.STDDEV_SAMP);
    names.put("st_union_aggr", AggregateFunction.ST_UNION_AGG);
    names.put("st_extent", AggregateFunction.ST_EXTENT_AGG);
    names.put("st_envelope_agg", AggregateFunction.ST_EXTENT_AGG);
    names.put("st_envelope_aggr", AggregateFunction.ST_EXTENT_AGG);
    return Map.copyOf(names);
  }
}
