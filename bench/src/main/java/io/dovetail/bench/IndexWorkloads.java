package io.dovetail.bench;

import io.dovetail.bench.data.Dataset;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Queries with indexes, beside the same without. */
final class IndexWorkloads {
  private static final String PROBES =
      "SELECT count(*), sum(b.id) FROM generate_series(1, 200) p(n) JOIN ";

  static final List<Workload> ALL =
      List.of(
          of(
              "index-span",
              Dataset.INTERVALS,
              "CREATE INDEX i ON rides (span(t0, t1))",
              PROBES + "rides b ON b.t0 < n * 4999999 + 1000 AND n * 4999999 < b.t1"),
          of(
              "index-key",
              Dataset.INTERVALS,
              "CREATE INDEX i ON rides (id)",
              PROBES + "rides b ON b.id = n * 24999"),
          of(
              "index-shape",
              Dataset.SPATIAL,
              "CREATE INDEX i ON parks (wkt)",
              PROBES + "parks b ON ST_DWithin(b.wkt, ST_Point(n * 4.9, n * 377 % 1000), 5)"),
          of(
              "index-q9",
              Dataset.TPC_H,
              "CREATE INDEX i ON lineitem (l_partkey); CREATE INDEX j ON lineitem (l_orderkey)",
              PlannerWorkloads.sqlOf("q9")),
          of(
              "index-q17",
              Dataset.TPC_DS,
              """
          CREATE INDEX i ON store_sales (ss_sold_date_sk); CREATE INDEX j ON store_returns (sr_returned_date_sk);
          CREATE INDEX k ON catalog_sales (cs_sold_date_sk)
          """,
              PlannerWorkloads.sqlOf("q17")));

  private IndexWorkloads() {}

  private static Workload of(String name, Dataset dataset, String indexes, String sql) {
    return new Workload(
        name,
        dataset,
        sql,
        Optional.empty(),
        List.of(new Workload.Rival("no index", Dovetail.with(), sql, OptionalDouble.empty())),
        Optional.empty(),
        Optional.of(indexes));
  }
}
