package io.dovetail.xquery.bind;

import io.dovetail.core.data.Field;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.formats.Table;
import io.dovetail.planner.logical.Branch;
import io.dovetail.planner.logical.Query;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.logical.Unnest;
import io.dovetail.xquery.dialect.Dialect;
import io.dovetail.xquery.files.Projection;
import io.dovetail.xquery.run.Program;
import io.dovetail.xquery.values.Plain;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.flwor.FLWORExpression;

/** Makes the logical plan of a query. Its one column has each item as it is printed. */
public final class XQueryBinder {
  /** What changes the meaning of every comparison or every piece. */
  private static final Pattern WHOLE_QUERY_ONLY =
      Pattern.compile("\\bcollation\\s+[\"']|\\bimport\\s+module\\b");

  /** A plan, and the tables that it scans. */
  public record Bound(Query query, Map<String, Table> tables) {}

  private XQueryBinder() {}

  public static Bound bind(
      String text, Dialect.Parsed parsed, Program program, Optional<Rule> without) {
    Expression body = parsed.body();
    boolean isWhole = WHOLE_QUERY_ONLY.matcher(text).find();
    Context context =
        new Context(text, parsed.places(), program, isWhole ? Optional.of(Rule.ALL) : without);
    FlworBinder flwors = new FlworBinder(context);
    if (!context.applies(Rule.ALL)) {
      context.note(
          body,
          "is not parallel, as "
              + (isWhole
                  ? "the query names a collation or imports a module"
                  : "the rules are turned off"));
    } else if (body instanceof FLWORExpression || flwors.isSource(body)) {
      try {
        return printed(flwors.plan(body, new Tuples(context)), context);
      } catch (NotCovered e) {
        context.note(body, "is not parallel, as " + e.getMessage());
      }
    }
    Tuples one = new Tuples(context);
    return printed(new Fragments.Stream(one, flwors.fragments(one).of(body)), context);
  }

  private static Bound printed(Fragments.Stream stream, Context context) {
    Tuples tuples = stream.tuples();
    Fragment result = stream.result();
    if (result.reads().isEmpty() && tuples.order().isEmpty()) {
      // As a scan, its items are streamed.
      ScanPlan once = new ScanPlan(context, "the query", List.of(), List.of(), Projection.ALL);
      Variable item = new Variable.Scanned(context.newName(), once, false);
      once.addFor(item.reference(), result.code());
      tuples.add(once);
      result = Fragment.of(item, Projection.ALL);
    }
    // It is printed in the scan if nothing after that drops a tuple, as then no item has to travel.
    Expr lines = tuples.value(result, Plain.LINES);
    ColumnRef item = context.columns().create("item", Type.VARCHAR);
    Relation items =
        new Unnest(
            tuples.ordered(),
            Unnest.Kind.ARRAY,
            List.of(lines),
            item,
            context.columns().create("ordinal", Type.BIGINT));
    return new Bound(
        new Query(
            new Branch(items, List.of(item)),
            List.of(new Field("item", Type.VARCHAR)),
            Set.of(),
            context.columns()),
        context.tables());
  }
}
