package io.dovetail.bench;

import io.dovetail.bench.Workload.Rival;
import io.dovetail.bench.data.Dataset;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The joins that people run every day, each beside the tool that they would otherwise use. */
final class EverydayWorkloads {
  private static final String PER_ROW =
      """
      SELECT count(*), sum(n * n) FROM (
        SELECT a.id, count(b.id) n FROM rides a LEFT JOIN outages b ON a.t0 < b.t1 AND b.t0 < a.t1 GROUP BY a.id) x
      """;
  private static final String AS_OF =
      "SELECT count(*), sum(q.id) FROM trades t ASOF JOIN quotes q ON q.symbol = t.symbol AND q.t <= t.t";
  private static final String EQUI =
      "SELECT count(*), sum(a.t0 + b.t0) FROM rides4 a JOIN outages4 b ON a.id = b.id";
  private static final String DISTINCT = "SELECT count(DISTINCT t0), count(*) FROM rides4";
  private static final String GENOME =
      """
      SELECT count(*) FROM reads a JOIN features b
      ON a.chrom = b.chrom AND a.chrom_start < b.chrom_end AND b.chrom_start < a.chrom_end
      """;
  private static final String POLYGONS =
      "SELECT count(*), sum(a.id + b.id) FROM parks a JOIN parks b ON ST_Intersects(a.wkt, b.wkt) AND a.id < b.id";
  private static final String TYPOS =
      "SELECT count(*), sum(a.id + b.id) FROM people a, people b WHERE a.id < b.id AND edit_distance(a.name, b.name) <= 2";

  private static final String INSIDE = "ST_Contains(p.wkt, ST_Point(f.x, f.y))";
  private static final String MIRRORED = "ST_Contains(p.wkt, ST_Point(f.y, f.x))";
  private static final String FIRES =
      "SELECT count(*), sum(p.id + f.id) FROM parks p, fires f WHERE ";
  private static final String UNION =
      """
      SELECT count(*), sum(park + fire) FROM (
        SELECT p.id AS park, f.id AS fire FROM parks p, fires f WHERE %s
        UNION SELECT p.id, f.id FROM parks p, fires f WHERE %s) x
      """
          .formatted(INSIDE, MIRRORED);

  static final List<Workload> ALL =
      List.of(
          besideDuckDb("per-row", Dataset.INTERVALS, PER_ROW, "5000000,348421806", 0.6),
          besideDuckDb("asof", Dataset.MARKET, AS_OF, "4999499,12497503957553", 1),
          besideDuckDb("equi", Dataset.FOURFOLD_INTERVALS, EQUI, "20000000,79995035544364211", 1.5),
          besideDuckDb("distinct", Dataset.FOURFOLD_INTERVALS, DISTINCT, "19949795,20000000", 1.5),
          of(
              "genome",
              Dataset.GENOME,
              GENOME,
              "6646777",
              new Rival("bedtools", Program.BEDTOOLS, "intersect -sorted -a reads -b features", 1)),
          of(
              "points",
              Dataset.SPATIAL,
              FIRES + INSIDE,
              "2411187,6274390607569",
              new Rival("GEOS", Program.GEOS, "pip parks fires", 0.5)),
          of(
              "polygons",
              Dataset.SPATIAL,
              POLYGONS,
              "173147,34969495946",
              new Rival("GEOS", Program.GEOS, "poly parks fires", 1)),
          of(
              "typos",
              Dataset.PEOPLE,
              TYPOS,
              "738973,221518049497",
              new Rival("baseline", Program.BASELINE, TYPOS, 0.25)),
          of(
              "either",
              Dataset.SPATIAL,
              FIRES + INSIDE + " OR " + MIRRORED,
              "2523357,6565852905201",
              new Rival(
                  "one predicate", Dovetail.with(), FIRES + INSIDE, OptionalDouble.of(2.5), false),
              new Rival("UNION", Dovetail.with(), UNION, OptionalDouble.empty())));

  private EverydayWorkloads() {}

  private static Workload besideDuckDb(
      String name, Dataset dataset, String sql, String known, double target) {
    return of(name, dataset.inParquet(), sql, known, new Rival("DuckDB", Peer.DUCKDB, sql, target));
  }

  private static Workload of(
      String name, Dataset dataset, String sql, String known, Rival... rivals) {
    return new Workload(name, dataset, sql, Optional.of(Answer.ofRows(known)), List.of(rivals));
  }
}
