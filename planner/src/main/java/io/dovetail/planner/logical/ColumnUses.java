package io.dovetail.planner.logical;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.function.Cast;
import io.dovetail.relational.aggregate.AggregateCall;
import io.dovetail.relational.aggregate.AggregateFunction;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds the columns of tables that a bound query computes on, rather than only carries along. */
public final class ColumnUses {
  private final Set<Origin> computedOn = new HashSet<>();
  private final Set<Origin> madeText = new HashSet<>();

  /** For each column, those of which it is a plain copy. */
  private final Map<ColumnRef, Set<Origin>> origins = new HashMap<>();

  private final Map<Name, Branch> definitions = new HashMap<>();

  /** A column of a table, by the table's lower-case name. */
  public record Origin(String table, int column) {}

  private ColumnUses(Query query) {
    visit(query.result().rows());
    query.result().values().forEach(this::carry);
  }

  /** With {@code keptAsTable}, any column of the result may be computed on later. */
  public static Set<Origin> computedOn(Query query, boolean keptAsTable) {
    ColumnUses uses = new ColumnUses(query);
    if (keptAsTable) {
      query.result().values().forEach(uses::use);
    }
    return uses.computedOn;
  }

  /** Those that it casts to text, or hands to a function that does. */
  public static Set<Origin> madeText(Query query) {
    return new ColumnUses(query).madeText;
  }

  private void visit(Relation node) {
    if (node instanceof With with) {
      definitions.put(with.name(), with.definition());
    } else if (node instanceof Recursion recursion) {
      definitions.put(recursion.latest(), recursion.seed());
    }
    node.inputs().forEach(this::visit);
    if (node instanceof Scan scan) {
      IntStream.range(0, scan.columns().size())
          .forEach(i -> originsOf(scan.columns().get(i)).add(new Origin(scan.table(), i)));
    } else if (node instanceof Project project) {
      project.outputs().forEach(this::define);
    } else if (node instanceof Aggregate || node instanceof GroupingSets) {
      aggregate(node instanceof GroupingSets sets ? sets.aggregate() : (Aggregate) node);
    } else if (node instanceof Reference reference) {
      copy(requireNonNull(definitions.get(reference.name())), node);
    } else if (node instanceof Union union) {
      union.branches().forEach(branch -> copy(branch, node));
    } else if (node instanceof SetOperation operation) {
      List.of(operation.left(), operation.right()).forEach(branch -> copy(branch, node));
    } else if (node instanceof Recursion recursion) {
      List.of(recursion.seed(), recursion.step()).forEach(branch -> copy(branch, node));
    } else if (node instanceof With || node instanceof Unnest) {
      node.expressions().forEach(this::carry);
    } else {
      node.expressions().forEach(this::use);
    }
  }

  private void aggregate(Aggregate aggregate) {
    aggregate.keys().forEach(this::define);
    for (AggregateCall call : Defined.values(aggregate.calls())) {
      call.expressions()
          .forEach(call.function() == AggregateFunction.COUNT ? this::carry : this::use);
    }
  }

  private void copy(Branch branch, Relation into) {
    Lists.<ColumnRef, Expr>zip(into.columns(), branch.values())
        .forEach((column, value) -> define(new Defined<>(column, value)));
  }

  private void define(Defined<Expr> defined) {
    carry(defined.value());
    if (defined.value() instanceof ColumnRef source) {
      originsOf(defined.column()).addAll(Set.copyOf(originsOf(source)));
    }
  }

  private void carry(Expr value) {
    if (value instanceof Call) {
      use(value);
    }
  }

  private void use(Expr expr) {
    if (expr instanceof ColumnRef column) {
      computedOn.addAll(originsOf(column));
    } else if (expr instanceof Call call
        && !(call.function().sqlName().endsWith(" null")
            && call.argument(0) instanceof ColumnRef)) {
      if (call.function() instanceof Cast
          && call.type() == Type.VARCHAR
          && call.argument(0) instanceof ColumnRef column) {
        madeText.addAll(originsOf(column));
      }
      call.arguments().forEach(this::use);
    }
  }

  private Set<Origin> originsOf(ColumnRef column) {
    return origins.computeIfAbsent(column, unused -> new HashSet<>());
  }
}
