package io.dovetail.relational.window;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.job.Pipeline;
import io.dovetail.relational.SortTerm;
import io.dovetail.relational.sort.KeyRuns;
import io.dovetail.relational.sort.SortKey;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The calls over one window. They share one shuffle and one sort.
 *
 * @param top if present, the only rows that are wanted; all calls are then ranks
 */
public record Windowing(
    List<Expr> partition, List<SortTerm> order, List<WindowCall> calls, Optional<Top> top) {
  public Windowing {
    partition = List.copyOf(partition);
    order = List.copyOf(order);
    calls = List.copyOf(calls);
    if (top.isPresent()
        && !(top.get().ranking().isRank() && calls.stream().allMatch(Windowing::isRank))) {
      throw new IllegalArgumentException("only ranks can be computed from the top rows alone");
    }
  }

  /** Fuses onto the job that makes the rows what drops those that cannot be among the top. */
  public Pipeline partial(Pipeline rows) {
    if (top.isEmpty()) {
      return rows;
    }
    List<Expr> inputs = ColumnRef.all(rows.types());
    List<Expr> columns = withKeys(inputs);
    Pipeline keyed = rows.project(columns);
    return keyed.then(new PartialTop(keysIn(columns), top.get()), keyed.types()).project(inputs);
  }

  /** The rows' columns, then one for each call. The caller has applied {@link #partial}. */
  public Pipeline complete(Pipeline.Mapped rows, int reducers) {
    List<Expr> inputs = ColumnRef.all(rows.types());
    List<Expr> columns = withKeys(inputs);
    List<Expr> leading = partition.stream().distinct().toList();
    List<Expr> shuffled = Stream.concat(leading.stream(), columns.stream()).distinct().toList();
    Pipeline sorted =
        KeyRuns.sorted(
                rows.project(shuffled),
                leading.size(),
                keysIn(shuffled).order(),
                leading.isEmpty() ? 1 : reducers)
            .project(
                columns.stream()
                    .<Expr>map(column -> new ColumnRef(shuffled.indexOf(column), column.type()))
                    .toList());
    List<Type> types =
        Stream.concat(rows.types().stream(), calls.stream().map(WindowCall::type)).toList();
    if (calls.stream().allMatch(Windowing::isRank)) {
      List<WindowFunction> ranks =
          calls.stream().map(call -> ((WindowCall.Positional) call).function()).toList();
      return sorted.then(
          new ComputeRanks(keysIn(columns), inputs.size(), ranks, top.orElse(null)), types);
    }
    return sorted.then(new ComputeCalls(keysIn(columns), inputs.size(), order, calls), types);
  }

  /** The inputs, then the keys that are not among them. */
  private List<Expr> withKeys(List<Expr> inputs) {
    return Stream.of(inputs, partition, SortTerm.values(order))
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  private Keys keysIn(List<Expr> columns) {
    return new Keys(
        partition.stream().map(key -> new SortKey(columns.indexOf(key), false, false)).toList(),
        order.stream()
            .map(
                term ->
                    new SortKey(
                        columns.indexOf(term.value()), term.descending(), term.nullsFirst()))
            .toList());
  }

  private static boolean isRank(WindowCall call) {
    return call instanceof WindowCall.Positional positional && positional.function().isRank();
  }
}
