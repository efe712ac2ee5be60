package io.dovetail.sql.bind;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Comparison;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.function.Untyped;
import io.dovetail.planner.logical.Aggregate;
import io.dovetail.planner.logical.Change;
import io.dovetail.planner.logical.Defined;
import io.dovetail.planner.logical.GroupingSets;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Relation;
import io.dovetail.relational.aggregate.AggregateCall;
import io.dovetail.sql.syntax.Place;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The keys and the aggregate calls of one SELECT. */
final class Grouping {
  private final Context context;
  private final Map<Expr, ColumnRef> keys = new LinkedHashMap<>();
  private final Map<AggregateCall, ColumnRef> calls = new LinkedHashMap<>();

  /** The arguments of each {@code grouping(...)}, by the column that stands for it. */
  private final Map<ColumnRef, List<Expr>> tests = new LinkedHashMap<>();

  private final Map<ColumnRef, Expr> testResults = new HashMap<>();

  /** Where each column is first named outside an aggregate. */
  private final Map<Expr, Place> uses = new HashMap<>();

  private List<Set<Integer>> sets = List.of(Set.of());

  Grouping(Context context) {
    this.context = context;
  }

  boolean hasCalls() {
    return !calls.isEmpty() || !tests.isEmpty();
  }

  boolean isCall(ColumnRef column) {
    return calls.containsValue(column) || tests.containsKey(column);
  }

  void noteUse(Expr column, Place place) {
    uses.putIfAbsent(bare(column), place);
  }

  ColumnRef add(AggregateCall call, String name) {
    return calls.computeIfAbsent(call, unused -> context.columns().create(name, call.type()));
  }

  ColumnRef addTest(List<Expr> arguments, String name) {
    List<Expr> tested = Lists.map(arguments, Grouping::bare);
    ColumnRef column =
        tests.keySet().stream()
            .filter(other -> tested.equals(tests.get(other)))
            .findFirst()
            .orElseGet(() -> context.columns().create(name, Type.BIGINT));
    tests.put(column, tested);
    return column;
  }

  void groupBy(List<List<Expr>> written, boolean distinct, Clause clause) {
    written.forEach(
        set ->
            set.forEach(
                key ->
                    keys.computeIfAbsent(
                        bare(key),
                        unused ->
                            context.columns().create(clause.describe(key), bare(key).type()))));
    List<Expr> order = List.copyOf(keys.keySet());
    Stream<Set<Integer>> all =
        written.stream()
            .map(
                set ->
                    set.stream()
                        .map(key -> order.indexOf(bare(key)))
                        .collect(Collectors.<Integer, Set<Integer>>toCollection(TreeSet::new)));
    sets = (distinct ? all.distinct() : all).toList();
  }

  /** A column without a type is one key, whatever types its uses give it. */
  private static Expr bare(Expr key) {
    return Untyped.is(key) && ((Call) key).argument(0) instanceof ColumnRef column ? column : key;
  }

  /** What the grouping reads of a row. */
  List<Expr> reads() {
    return Lists.concat(
        keys.keySet(),
        calls.keySet().stream().flatMap(call -> call.expressions().stream()).toList());
  }

  Relation group(Relation input) {
    Aggregate aggregate =
        new Aggregate(
            input,
            Lists.map(keys.entrySet(), key -> new Defined<>(key.getValue(), key.getKey())),
            Lists.map(calls.entrySet(), call -> new Defined<>(call.getValue(), call.getKey())));
    if (sets.size() == 1) {
      tests.forEach((column, arguments) -> testResults.put(column, absent(arguments, sets.get(0))));
      return aggregate;
    }
    ColumnRef set = context.columns().create("grouping set", Type.BIGINT);
    tests.forEach((column, arguments) -> testResults.put(column, absent(arguments, set)));
    return new GroupingSets(aggregate, sets, set);
  }

  private Expr absent(List<Expr> arguments, ColumnRef set) {
    List<Expr> branches = new ArrayList<>();
    for (int i = 0; i < sets.size(); i++) {
      if (i < sets.size() - 1) {
        branches.add(Comparison.EQUAL.of(set, Literals.number(i)));
      }
      branches.add(absent(arguments, sets.get(i)));
    }
    return context.call("case", branches);
  }

  /** A bit for each argument that is no key of the set; the last argument's is the lowest. */
  private Expr absent(List<Expr> arguments, Set<Integer> set) {
    List<Expr> order = List.copyOf(keys.keySet());
    if (!order.containsAll(arguments) || arguments.isEmpty() || arguments.size() >= Long.SIZE) {
      throw new UserException("grouping takes 1 to 63 of the expressions in GROUP BY");
    }
    return Literals.number(
        arguments.stream()
            .mapToLong(key -> set.contains(order.indexOf(key)) ? 0 : 1)
            .reduce(0, (bits, bit) -> bits * 2 + bit));
  }

  /** A select item that is a constant and a key is NULL in the sets that lack it. */
  Expr asKey(Expr item) {
    return sets.size() > 1 && item instanceof Literal && keys.containsKey(item)
        ? requireNonNull(keys.get(item))
        : item;
  }

  /** Moves expressions from the columns of the input onto those of {@link #group}. */
  Change overGroups(Relation input, Clause clause) {
    Set<ColumnRef> ungrouped = Set.copyOf(input.columns());
    return expr -> overGroups(expr, ungrouped, clause);
  }

  private Expr overGroups(Expr expr, Set<ColumnRef> ungrouped, Clause clause) {
    ColumnRef key = keys.get(expr);
    if (key != null && !(expr instanceof Literal)) {
      return key;
    }
    if (expr instanceof ColumnRef column) {
      if (ungrouped.contains(column)) {
        throw uses.getOrDefault(column, Place.NONE)
            .error(
                "the column "
                    + clause.describe(column)
                    + " must be in GROUP BY or inside an aggregate");
      }
      return testResults.getOrDefault(column, column);
    }
    return expr instanceof Call call
        ? new Call(
            call.function(),
            call.type(),
            Lists.map(call.arguments(), argument -> overGroups(argument, ungrouped, clause)))
        : expr;
  }
}
