package io.dovetail.bench;

import io.dovetail.bench.Workload.Rival;
import io.dovetail.bench.data.Dataset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The queries of Pavlopoulou et al. (2022), beside DuckDB and the baseline planners. */
final class PlannerWorkloads {
  private static final String Q8 =
      """
      SELECT n2.n_name, count(*), sum(l_quantity) FROM %s
      WHERE p_partkey = l_partkey AND s_suppkey = l_suppkey AND l_orderkey = o_orderkey AND o_custkey = c_custkey
        AND c_nationkey = n1.n_nationkey AND n1.n_regionkey = r_regionkey AND r_name = 'ASIA' AND s_nationkey = n2.n_nationkey
        AND o_orderdate BETWEEN DATE '1995-01-01' AND DATE '1996-12-31' AND o_orderstatus = 'F' AND p_type = 'SMALL PLATED COPPER'
      GROUP BY n2.n_name
      """;

  private static final String Q9 =
      """
      SELECT n_name, count(*), sum(l_quantity) FROM %s
      WHERE s_suppkey = l_suppkey AND ps_suppkey = l_suppkey AND ps_partkey = l_partkey AND p_partkey = l_partkey
        AND o_orderkey = l_orderkey AND s_nationkey = n_nationkey
        AND extract(YEAR FROM o_orderdate) = 1998 AND substring(p_brand, 6, 2) = '#3'
      GROUP BY n_name
      """;

  private static final String Q17 =
      """
      SELECT i_item_id, s_state, count(*), sum(ss_quantity), sum(sr_return_quantity), sum(cs_quantity) FROM %s
      WHERE d1.d_moy = 4 AND d1.d_year = 2001 AND d1.d_date_sk = ss_sold_date_sk AND i_item_sk = ss_item_sk AND s_store_sk = ss_store_sk
        AND ss_customer_sk = sr_customer_sk AND ss_item_sk = sr_item_sk AND ss_ticket_number = sr_ticket_number
        AND sr_returned_date_sk = d2.d_date_sk AND d2.d_moy BETWEEN 4 AND 10 AND d2.d_year = 2001
        AND sr_customer_sk = cs_bill_customer_sk AND sr_item_sk = cs_item_sk
        AND cs_sold_date_sk = d3.d_date_sk AND d3.d_year BETWEEN 2000 AND 2002
      GROUP BY i_item_id, s_state
      """;

  private static final String Q50 =
      """
      SELECT s_store_name, count(*), sum(sr_returned_date_sk - ss_sold_date_sk) FROM %s
      WHERE d1.d_moy = 8 AND d1.d_year = 2000 AND d1.d_date_sk = sr_returned_date_sk
        AND ss_customer_sk = sr_customer_sk AND ss_item_sk = sr_item_sk AND ss_ticket_number = sr_ticket_number
        AND ss_sold_date_sk = d2.d_date_sk AND ss_store_sk = s_store_sk
      GROUP BY s_store_name
      """;

  /**
   * The conditions on orders keep a fifth of them, but one in thousands if taken as independent.
   */
  private static final String CORRELATED =
      """
      SELECT count(*), sum(l_quantity) FROM %s
      WHERE l_orderkey = o_orderkey AND l_suppkey = ps_suppkey AND ps_availqty < 2500 AND l_partkey = p_partkey AND p_size = 7
        AND o_orderdate < DATE '1993-05-01' AND extract(YEAR FROM o_orderdate) <= 1993 AND o_orderdate - DATE '1992-01-01' < 486
        AND o_orderdate + 30 < DATE '1993-06-01' AND date_trunc('month', o_orderdate) < DATE '1993-05-01' AND o_orderstatus = 'F'
      """;

  static final List<Workload> ALL =
      List.of(
          workload(
              "q8",
              Dataset.TPC_H,
              Q8,
              "part, lineitem, orders, customer, nation n1, region, supplier, nation n2",
              "nation n2, supplier, lineitem, orders, customer, nation n1, region, part",
              List.of()),
          workload(
              "q9",
              Dataset.TPC_H,
              Q9,
              "orders, lineitem, part, supplier, nation, partsupp",
              "nation, supplier, partsupp, lineitem, part, orders",
              List.of(
                  new Rival(
                      "Spark SQL",
                      Peer.SPARK,
                      Q9.formatted("part, supplier, lineitem, partsupp, orders, nation"),
                      0.4))),
          workload(
              "q17",
              Dataset.TPC_DS,
              Q17,
              "date_dim d1, store_sales, store_returns, date_dim d2, catalog_sales, date_dim d3, store, item",
              "item, catalog_sales, date_dim d3, store_returns, store_sales, store, date_dim d2, date_dim d1",
              List.of()),
          workload(
              "q50",
              Dataset.TPC_DS,
              Q50,
              "date_dim d1, store_returns, store_sales, date_dim d2, store",
              "store, store_sales, date_dim d2, store_returns, date_dim d1",
              List.of()),
          workload(
              "correlated",
              Dataset.TPC_H,
              CORRELATED,
              "part, lineitem, orders, partsupp",
              "orders, lineitem, partsupp, part",
              List.of()));

  private PlannerWorkloads() {}

  static String sqlOf(String name) {
    return ALL.stream()
        .filter(workload -> workload.name().equals(name))
        .findFirst()
        .orElseThrow()
        .sql();
  }

  /** The dynamic planner is given the bad FROM order. */
  private static Workload workload(
      String name, Dataset dataset, String sql, String good, String bad, List<Rival> more) {
    List<Rival> rivals = new ArrayList<>(more);
    rivals.add(new Rival("DuckDB", Peer.DUCKDB, sql.formatted(good), OptionalDouble.empty()));
    rivals.add(
        new Rival(
            "written, good order",
            Dovetail.with("dovetail.planner=written"),
            sql.formatted(good),
            1.2));
    rivals.add(
        new Rival(
            "written, bad order",
            Dovetail.with("dovetail.planner=written"),
            sql.formatted(bad),
            name.equals("q9") ? OptionalDouble.of(0.5) : OptionalDouble.empty()));
    rivals.add(
        new Rival(
            "static",
            Dovetail.with("dovetail.planner=static"),
            sql.formatted(bad),
            name.equals("correlated") ? OptionalDouble.of(1) : OptionalDouble.empty()));
    return new Workload(name, dataset, sql.formatted(bad), Optional.empty(), rivals);
  }
}
