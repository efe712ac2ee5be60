package io.dovetail.bench;

import io.dovetail.bench.Workload.Rival;
import io.dovetail.bench.data.Dataset;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Outer, nearest, user-defined and skewed joins, scans of each format, and writing a result. */
final class FurtherWorkloads {
  /** Stands for the project's folder in a query. */
  static final String HOME = "${home}";

  private static final String IN_PARKS =
      "SELECT count(p.id), sum(p.id + f.id) FROM fires f %s JOIN parks p ON ST_Contains(p.wkt, ST_Point(f.x, f.y))";
  private static final String NEAREST =
      "SELECT count(*), sum(f.id) FROM (SELECT id, ST_Point(x, y) AS place FROM fires WHERE id < 1000000) f JOIN (SELECT id, %s AS shape FROM parks) p ON ST_KNN(f.place, p.shape, 5, false)";

  /** The tables' 1000 units become 10 degrees at the equator, and each park its box. */
  private static final String NEAR_PARKS =
      "SELECT count(*) > 0 FROM (SELECT ST_MakeEnvelope(ST_XMin(wkt) / 100, ST_YMin(wkt) / 100, ST_XMax(wkt) / 100, ST_YMax(wkt) / 100) AS shape FROM parks) p JOIN fires f ON ST_DWithin(%s, ST_Point(f.x / 100, f.y / 100), %s)";

  private static final String SIMILAR =
      "SELECT count(*), sum(a.id + b.id) FROM names a, names b WHERE edit_distance(a.name, b.name) <= 2";
  private static final String SCAN =
      "SELECT kind, count(*), max(id), max(station), max(day), sum(amount), max(quality) FROM readings GROUP BY kind";
  private static final String PAIRS =
      "SELECT a.id AS ride, b.id AS outage FROM rides a JOIN outages b ON a.t0 < b.t1 AND b.t0 < a.t1";

  private static final String PARSED =
      """
      SELECT count(*), sum(r.id + n.id) FROM (SELECT id, %s AS address FROM requests) r
      JOIN (SELECT id, %s AS low, CAST(power(2, 32 - CAST(split_part(block, '/', 2) AS BIGINT)) AS BIGINT) AS size FROM networks) n
      ON r.address BETWEEN n.low AND n.low + n.size - 1
      """
          .formatted(address("ip"), address("split_part(block, '/', 1)"));

  static final List<Workload> ALL =
      Stream.concat(
              Stream.of(
                  new Workload(
                      "left",
                      Dataset.SPATIAL,
                      IN_PARKS.formatted("LEFT"),
                      Optional.of(Answer.ofRows("2411187,6274390607569")),
                      List.of(
                          new Rival(
                              "inner join", Dovetail.with(), IN_PARKS.formatted("INNER"), 1.5))),
                  of(
                      "nearest",
                      Dataset.SPATIAL,
                      NEAREST.formatted("wkt"),
                      new Rival(
                          "Sedona", Peer.SEDONA, NEAREST.formatted("ST_GeomFromWKT(wkt)"), 1)),
                  of(
                      "geography",
                      Dataset.SPATIAL,
                      NEAR_PARKS.formatted("p.shape::geography", "55.5"),
                      new Rival(
                          "planar", Dovetail.with(), NEAR_PARKS.formatted("p.shape", "0.0005"), 2)),
                  of(
                      "own-join",
                      Dataset.NETWORKS,
                      "CREATE OR REPLACE JOIN in_block(address VARCHAR, block VARCHAR) RETURNS BOOLEAN AS 'example.CidrJoin' AT '"
                          + HOME
                          + "/examples/cidr-join/target/cidr-join.jar'; SELECT count(*), sum(r.id + n.id) FROM requests r JOIN networks n ON in_block(r.ip, n.block)",
                      new Rival(
                          "BETWEEN on numbers",
                          Dovetail.with(),
                          "SELECT count(*), sum(r.id + n.id) FROM requests r JOIN networks n ON r.address BETWEEN n.low AND n.high",
                          OptionalDouble.empty()),
                      new Rival("BETWEEN on the parsed texts", Dovetail.with(), PARSED, 1.2)),
                  of(
                      "duplicates",
                      Dataset.NAMES,
                      SIMILAR,
                      new Rival(
                          "elimination",
                          Dovetail.with("dovetail.join.duplicates=eliminate"),
                          SIMILAR,
                          OptionalDouble.empty())),
                  of(
                      "hot-key",
                      Dataset.SKEWED,
                      "SELECT count(*), sum(c.id + s.id) FROM crowd c JOIN sites s ON c.k = s.k"),
                  of(
                      "hot-spot",
                      Dataset.SKEWED,
                      "SELECT count(*), sum(c.id + s.id) FROM crowd c JOIN sites s ON ST_DWithin(ST_Point(c.x, c.y), ST_Point(s.x, s.y), 0.1)"),
                  of(
                      "hot-token",
                      Dataset.SKEWED,
                      "SELECT count(*), sum(a.id + b.id) FROM notes a JOIN notes b ON jaccard(word_tokens(a.body), word_tokens(b.body)) >= 0.5"),
                  new Workload(
                      "write",
                      Dataset.INTERVALS,
                      PAIRS,
                      Optional.of(Answer.ofRows("33231002,166184245062404")),
                      List.of(new Rival("DuckDB", Peer.DUCKDB, PAIRS, OptionalDouble.empty())),
                      Optional.of("SELECT count(*), sum(ride + outage) FROM written"))),
              Stream.of("csv", "csv.gz", "parquet", "jsonl", "json", "xml", "avro")
                  .map(FurtherWorkloads::scan))
          .toList();

  private FurtherWorkloads() {}

  private static String address(String dotted) {
    return IntStream.rangeClosed(1, 4)
        .mapToObj(
            octet ->
                "CAST(split_part(%s, '.', %d) AS BIGINT) * %d"
                    .formatted(dotted, octet, 1 << (32 - 8 * octet)))
        .collect(Collectors.joining(" + "));
  }

  private static Workload of(String name, Dataset dataset, String sql, Rival... rivals) {
    return new Workload(name, dataset, sql, Optional.empty(), List.of(rivals));
  }

  /** DuckDB reads XML and Avro only through extensions that it would download. */
  private static Workload scan(String format) {
    Rival duckDb =
        new Rival(
            "DuckDB",
            Peer.DUCKDB,
            SCAN,
            format.equals("csv") ? OptionalDouble.of(2.5) : OptionalDouble.empty());
    return new Workload(
        "scan-" + format,
        Dataset.readings(format),
        SCAN,
        Optional.empty(),
        format.equals("xml") || format.equals("avro") ? List.of() : List.of(duckDb));
  }
}
