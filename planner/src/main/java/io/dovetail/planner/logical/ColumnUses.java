package io.dovetail.planner.logical;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.function.Cast;
import io.dovetail.relational.aggregate.AggregateCall;
import io.dovetail.relational.aggregate.AggregateFunction;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the columns of tables that a query computes on, rather than only carries along. */
public final class ColumnUses {
  private final Set<Origin> computedOn = new HashSet<>();
  private final Set<Origin> madeText = new HashSet<>();

  /** A column of a table, by the table's lower-case name. */
  public record Origin(String table, int column) {}

  private ColumnUses() {}

  /** With {@code keptAsTable}, any column of the result may be computed on later. */
  public static Set<Origin> computedOn(Relation query, boolean keptAsTable) {
    ColumnUses uses = new ColumnUses();
    List<Set<Origin>> result = uses.origins(query);
    if (keptAsTable) {
      result.forEach(uses.computedOn::addAll);
    }
    return uses.computedOn;
  }

  /** Those that it casts to text, or hands to a function that does. */
  public static Set<Origin> madeText(Relation query) {
    ColumnUses uses = new ColumnUses();
    uses.origins(query);
    return uses.madeText;
  }

  /** For each column, those of which it is a plain copy. */
  private List<Set<Origin>> origins(Relation relation) {
    if (relation instanceof Relation.Scan scan) {
      return IntStream.range(0, scan.fields().size())
          .mapToObj(column -> Set.of(new Origin(scan.table(), column)))
          .toList();
    }
    List<Set<Origin>> input =
        relation.inputs().stream().flatMap(inner -> origins(inner).stream()).toList();
    int width = relation.fields().size();
    if (relation instanceof Relation.Union) {
      return IntStream.range(0, width)
          .mapToObj(
              column ->
                  IntStream.range(0, input.size() / width)
                      .mapToObj(part -> input.get(part * width + column))
                      .flatMap(Set::stream)
                      .collect(Collectors.toSet()))
          .toList();
    }
    operands(relation).forEach(operand -> use(operand, input));
    List<Set<Origin>> carried =
        relation instanceof Relation.Compute compute
            ? carry(compute.expressions(), input)
            : relation instanceof Relation.Aggregate aggregate
                ? carry(aggregate.keys(), input)
                : relation instanceof Relation.Outer outer
                        && outer.kind() == Relation.Outer.Kind.MARK
                    ? input.subList(0, width - 1)
                    : input;
    return IntStream.range(0, width)
        .mapToObj(column -> column < carried.size() ? carried.get(column) : Set.<Origin>of())
        .toList();
  }

  private static List<Expr> operands(Relation relation) {
    if (relation instanceof Relation.Aggregate aggregate) {
      return aggregate.calls().stream()
          .filter(
              call -> call.function() != AggregateFunction.COUNT || call.argument() instanceof Call)
          .map(AggregateCall::argument)
          .filter(Objects::nonNull)
          .toList();
    }
    if (relation instanceof Relation.Sort sort) {
      return sort.keys().stream()
          .map(key -> ColumnRef.all(sort.types()).get(key.column()))
          .toList();
    }
    if (relation instanceof Relation.AsOf asOf) {
      return Stream.concat(asOf.keys().stream(), Stream.of(asOf.match())).toList();
    }
    return relation instanceof Relation.Join join
        ? join.conditions()
        : relation instanceof Relation.Outer outer
            ? outer.conditions()
            : relation instanceof Relation.Nearest nearest
                ? List.of(nearest.condition())
                : List.of();
  }

  private List<Set<Origin>> carry(List<Expr> expressions, List<Set<Origin>> input) {
    expressions.stream()
        .filter(expr -> !(expr instanceof ColumnRef))
        .forEach(expr -> use(expr, input));
    return expressions.stream()
        .map(
            expr -> expr instanceof ColumnRef column ? input.get(column.index()) : Set.<Origin>of())
        .toList();
  }

  private void use(Expr expr, List<Set<Origin>> input) {
    if (expr instanceof ColumnRef column) {
      computedOn.addAll(input.get(column.index()));
    } else if (expr instanceof Call call
        && !(call.function().sqlName().toLowerCase(Locale.ROOT).endsWith(" null")
            && call.argument(0) instanceof ColumnRef)) {
      if (call.function() instanceof Cast
          && call.type() == Type.VARCHAR
          && call.argument(0) instanceof ColumnRef column) {
        madeText.addAll(input.get(column.index()));
      }
      call.arguments().forEach(argument -> use(argument, input));
    }
  }
}
