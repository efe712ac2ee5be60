package io.dovetail.bench;

import io.dovetail.bench.Workload.Rival;
import io.dovetail.bench.data.Dataset;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Every workload. */
final class Workloads {
  private static final String INTERVALS =
      """
      SELECT count(*), sum(a.id + b.id) FROM rides a JOIN outages b ON a.t0 < b.t1 AND b.t0 < a.t1
      """;

  private static final String SEDONA_SPATIAL =
      """
      SELECT %s count(*), sum(p.id + f.id)
      FROM (SELECT id, ST_GeomFromWKT(wkt) AS shape FROM parks) p
      JOIN (SELECT id, ST_Point(x, y) AS place FROM fires) f ON ST_Contains(p.shape, f.place)
      """;

  // Two sets with a Jaccard similarity of 4/5 or more share one of the size / 5 + 1 rarest words
  // of each. Only such pairs, of compatible sizes, are verified; all of it in integers.
  // The last step is sensitive: with one WHERE clause in place of `measured`, DuckDB is slower.
  private static final String DUCKDB_TEXT =
      """
      WITH sets AS (
        SELECT id, stars, list_distinct(string_split(body, ' ')) AS words FROM reviews),
      postings AS (SELECT id, stars, len(words) AS size, unnest(words) AS word FROM sets),
      frequencies AS (SELECT word, count(*) AS frequency FROM postings GROUP BY word),
      prefixes AS (
        SELECT id, stars, size, word FROM postings JOIN frequencies USING (word)
        QUALIFY row_number() OVER (PARTITION BY id ORDER BY frequency, word) <= size // 5 + 1),
      candidates AS (
        SELECT DISTINCT a.id AS a_id, b.id AS b_id FROM prefixes a JOIN prefixes b USING (word)
        WHERE a.stars = 5 AND b.stars = 4 AND 4 * a.size <= 5 * b.size AND 4 * b.size <= 5 * a.size),
      measured AS (
        SELECT a_id, b_id, len(list_intersect(a.words, b.words)) AS shared,
          len(a.words) + len(b.words) AS sizes
        FROM candidates JOIN sets a ON a.id = a_id JOIN sets b ON b.id = b_id)
      SELECT count(*), sum(a_id + b_id) FROM measured WHERE 5 * shared >= 4 * (sizes - shared)
      """;

  private static final List<Workload> HEADLINE =
      List.of(
          new Workload(
              "intervals",
              Dataset.INTERVALS,
              INTERVALS,
              Optional.of(Answer.ofRows("33231002,166184245062404")),
              List.of(new Rival("DuckDB", Peer.DUCKDB, INTERVALS, 0.4))),
          new Workload(
              "spatial",
              Dataset.SPATIAL,
              """
          SELECT count(*), sum(p.id + f.id) FROM parks p, fires f
          WHERE ST_Contains(p.wkt, ST_Point(f.x, f.y))
          """,
              Optional.of(Answer.ofRows("2411187,6274390607569")),
              List.of(
                  new Rival("Sedona", Peer.SEDONA, SEDONA_SPATIAL.formatted(""), 0.125),
                  new Rival(
                      "Sedona, broadcast hint",
                      Peer.SEDONA,
                      SEDONA_SPATIAL.formatted("/*+ BROADCAST(p) */"),
                      OptionalDouble.empty()))),
          new Workload(
              "text",
              Dataset.TEXT,
              """
          SELECT count(*), sum(a.id + b.id) FROM reviews a, reviews b
          WHERE a.stars = 5 AND b.stars = 4
            AND jaccard(word_tokens(a.body), word_tokens(b.body)) >= 0.8
          """,
              Optional.of(Answer.ofRows("60479,22093192503")),
              List.of(new Rival("DuckDB", Peer.DUCKDB, DUCKDB_TEXT, 0.15))),
          new Workload(
              "chain",
              Dataset.CHAIN,
              """
          SELECT count(*), sum(a.id + b.id + c.id) FROM c1 a, c2 b, c3 c
          WHERE allen_overlaps(span(a.t0, a.t1), span(b.t0, b.t1))
            AND allen_overlaps(span(b.t0, b.t1), span(c.t0, c.t1))
          """,
              Optional.of(Answer.ofRows("12998796,19497475004129")),
              List.of(
                  new Rival(
                      "DuckDB",
                      Peer.DUCKDB,
                      """
              SELECT count(*), sum(a.id + b.id + c.id) FROM c1 a
              JOIN c2 b ON a.t0 < b.t0 AND b.t0 < a.t1 AND a.t1 < b.t1
              JOIN c3 c ON b.t0 < c.t0 AND c.t0 < b.t1 AND b.t1 < c.t1
              """,
                      0.5))),
          new Workload(
              "sequence",
              Dataset.SEQUENCE,
              """
          SELECT count(*), sum(a.id + b.id + c.id) FROM s1 a, s2 b, s3 c
          WHERE allen_before(span(a.t0, a.t1), span(b.t0, b.t1))
            AND allen_before(span(b.t0, b.t1), span(c.t0, c.t1))
          """,
              Optional.of(Answer.ofRows("410815153,920540753366")),
              List.of(
                  new Rival(
                      "DuckDB",
                      Peer.DUCKDB,
                      """
              SELECT count(*), sum(a.id + b.id + c.id) FROM s1 a
              JOIN s2 b ON a.t1 < b.t0 JOIN s3 c ON b.t1 < c.t0
              """,
                      0.5))));

  static final List<Workload> ALL =
      Stream.of(
              HEADLINE,
              EverydayWorkloads.ALL,
              TpchWorkloads.ALL,
              MultiwayWorkloads.ALL,
              PlannerWorkloads.ALL,
              IndexWorkloads.ALL,
              FurtherWorkloads.ALL)
          .flatMap(List::stream)
          .toList();

  private Workloads() {}

  static List<Workload> named(String name) {
    return name.equals(TpchWorkloads.NAME)
        ? TpchWorkloads.ALL
        : ALL.stream().filter(workload -> workload.name().equals(name)).toList();
  }
}
