package io.dovetail.engine;

import io.dovetail.core.data.Wkb;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** A row with a column for every family of join, from ranges so small that ties are the rule. */
record RandomRow(long id, Long k, Long t0, Long t1, Geometry g, String words) {
  static final String COLUMNS =
      "id BIGINT, k BIGINT, t0 BIGINT, t1 BIGINT, g GEOMETRY, words VARCHAR";

  static List<RandomRow> table(Random random, int rows) {
    return LongStream.range(0, rows).mapToObj(id -> of(id, random)).toList();
  }

  private static RandomRow of(long id, Random random) {
    long start = random.nextInt(60);
    long end = start + (random.nextInt(15) == 0 ? 80 : random.nextInt(8));
    double x = random.nextInt(12);
    double y = random.nextInt(12);
    Geometry geometry =
        switch (random.nextInt(8)) {
          case 0 -> Wkb.FACTORY.createPolygon();
          case 1, 2, 3 -> Wkb.FACTORY.createPoint(new Coordinate(x, y));
          default ->
              Wkb.FACTORY.toGeometry(
                  new Envelope(x, x + random.nextInt(5), y, y + 1 + random.nextInt(4)));
        };
    String words =
        random
            .ints(1 + random.nextInt(5), 0, 9)
            .mapToObj(word -> "w" + word)
            .collect(Collectors.joining(" "));
    return new RandomRow(
        id,
        orNull(random, (long) random.nextInt(6)),
        orNull(random, start),
        orNull(random, end),
        orNull(random, geometry),
        orNull(random, words));
  }

  private static <T> T orNull(Random random, T value) {
    return random.nextInt(15) == 0 ? null : value;
  }

  static void addTo(TestDatabase database, String name, List<RandomRow> rows) throws IOException {
    database.add(
        name,
        "id,k,t0,t1,g,words\n" + rows.stream().map(RandomRow::csv).collect(Collectors.joining()),
        Map.of("columns", COLUMNS, "header", "true"));
  }

  private String csv() {
    return Stream.of(id, k, t0, t1, g, words)
        .map(
            value ->
                value == null
                    ? ""
                    : value instanceof Geometry ? "\"" + value + "\"" : value.toString())
        .collect(Collectors.joining(",", "", "\n"));
  }

  boolean hasSpan() {
    return t0 != null && t1 != null;
  }

  boolean hasShape() {
    return g != null && !g.isEmpty();
  }

  double jaccard(RandomRow other) {
    Set<String> mine = new HashSet<>(List.of(words.split(" ")));
    Set<String> union = new HashSet<>(List.of(other.words.split(" ")));
    long shared = union.stream().filter(mine::contains).count();
    union.addAll(mine);
    return (double) shared / union.size();
  }
}
