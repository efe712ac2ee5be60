package io.dovetail.engine;

import io.dovetail.core.RereadException;
import io.dovetail.engine.report.Timeline;
import io.dovetail.engine.run.PlanLoop;
import io.dovetail.engine.run.Site;
import io.dovetail.planner.logical.Query;
import io.dovetail.planner.logical.Scan;
import io.dovetail.planner.logical.Values;
import io.dovetail.planner.rules.Rules;
import io.dovetail.sql.Statement;
import java.io.IOException;
import java.util.List;
import java.util.function.ObjDoubleConsumer;

/** Binds, rewrites and runs the queries of statements. */
record Queries(Definitions definitions, Site site, Timeline timeline) {
  /** Makes a query's logical plan, from the tables as they are now understood. */
  interface Binding {
    Query bind() throws IOException;
  }

  /** Runs a query's last job. */
  interface Ending {
    void take(Query query, PlanLoop.LastJob job) throws IOException;
  }

  interface Work {
    void run() throws IOException;
  }

  /** With {@code keptAsTable}, the result is stored for later statements. */
  Binding of(Statement.Query query, boolean keptAsTable) {
    return () -> {
      definitions.tables.openAhead(query.words());
      return new QueryBinding(definitions.tables, definitions.functions, site.warnings())
          .bind(query, keptAsTable);
    };
  }

  void run(Binding binding, Ending ending) throws IOException {
    untilReadRight(
        () -> {
          Query query = rewritten(binding);
          definitions.tables.keepRejects(site.jobs(), site.warnings());
          PlanLoop.run(query, site, timeline, job -> ending.take(query, job));
        });
  }

  /** Adds its stages, and gives the caller the query and the rows that it is expected to have. */
  void explain(Binding binding, ObjDoubleConsumer<Query> expected) throws IOException {
    untilReadRight(
        () -> {
          Query query = rewritten(binding);
          expected.accept(query, PlanLoop.explain(query, site, timeline));
        });
  }

  /**
   * Starts over whenever a scan finds that a table's first rows were misleading, or that an index
   * is damaged.
   */
  void untilReadRight(Work work) throws IOException {
    int before = timeline.stages().size();
    while (true) {
      try {
        work.run();
        return;
      } catch (RereadException misread) {
        definitions.tables.correct(misread);
        timeline.keepFirst(before);
        site.warnings().accept(misread.getMessage() + "; starting over");
      }
    }
  }

  private Query rewritten(Binding binding) throws IOException {
    Query bound = binding.bind();
    definitions.tables.warnings().forEach(site.warnings());
    Query rewritten = Rules.apply(bound);
    List<Scan> scans =
        rewritten
            .result()
            .rows()
            .nodes()
            .filter(Scan.class::isInstance)
            .map(Scan.class::cast)
            .toList();
    scans.forEach(scan -> definitions.tables.indexWarnings(scan.table()).forEach(site.warnings()));
    // A listing is no query of the user's.
    if (!(bound.result().rows() instanceof Values)) {
      site.hints().check(rewritten);
    }
    return rewritten;
  }
}
