package io.dovetail.relational.aggregate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dovetail.core.UserException;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Type;
import io.dovetail.core.data.Wkb;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.geometry.Combination;
import io.dovetail.core.geometry.Members;
import io.dovetail.core.job.InlineJobRunner;
import io.dovetail.core.job.Pipeline;
import io.dovetail.relational.Rows;
import io.dovetail.relational.SortTerm;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

class CombinedGeometryTest {
  /** A key, a position, a square and a point. */
  private static final List<Type> TYPES =
      List.of(Type.BIGINT, Type.BIGINT, Type.GEOMETRY, Type.GEOMETRY);

  private static final List<Expr> COLUMNS = ColumnRef.all(TYPES);

  @TempDir Path folder;

  @Test
  void agreesWithOneRowAtATimeAcrossTasks() throws IOException {
    for (int seed = 0; seed < 12; seed++) {
      Random random = new Random(seed);
      int groups = 1 + random.nextInt(seed % 2 == 0 ? 4 : 200);
      List<List<Object>> rows = new ArrayList<>();
      for (long position = 0; position < 500; position++) {
        Geometry square = random.nextInt(6) == 0 ? null : square(random, 20);
        rows.add(
            Arrays.asList(
                (long) random.nextInt(groups),
                position,
                square,
                square == null ? null : square.getCentroid()));
      }
      List<List<Object>> shuffled = new ArrayList<>(rows);
      Collections.shuffle(shuffled, random);
      List<SortTerm> order = List.of(new SortTerm(COLUMNS.get(1), false, false));
      Aggregation aggregation =
          new Aggregation(
              COLUMNS.subList(0, 1),
              List.of(
                  new AggregateCall(AggregateFunction.ST_UNION_AGG, COLUMNS.get(2), false),
                  new AggregateCall(AggregateFunction.ST_EXTENT_AGG, COLUMNS.get(2), false),
                  new AggregateCall(AggregateFunction.ST_COLLECT_AGG, COLUMNS.get(2), false),
                  new AggregateCall(
                      AggregateFunction.ST_MAKELINE_AGG,
                      List.of(COLUMNS.get(3)),
                      false,
                      null,
                      order)));
      InlineJobRunner runner = Rows.runner(folder, seed % 3 == 0 ? 1 << 26 : 8192, 10_000);
      Pipeline.Mapped partials =
          aggregation.partial(Pipeline.of(Rows.store(folder, TYPES, shuffled, 50)));

      List<List<Object>> results =
          Rows.read(runner.store("result", aggregation.complete(partials, 0, 3)));

      assertThat(results).hasSize((int) rows.stream().map(row -> row.get(0)).distinct().count());
      for (List<Object> result : results) {
        assertGroup(
            result,
            rows.stream()
                .filter(row -> row.get(0).equals(result.get(0)))
                .map(row -> (Geometry) row.get(2))
                .filter(Objects::nonNull)
                .toList());
      }
    }
  }

  @Test
  void condensesAUnionAndABoxAsRowsCome() {
    for (Combination combination : List.of(Combination.ST_UNION, Combination.ST_EXTENT)) {
      Accumulator accumulator = filled(combination);

      assertThat(accumulator.bytes(1)).isLessThan(10_000);
      assertThat(((Geometry) accumulator.results(0, 1).get(0)).getArea()).isEqualTo(49);
    }
  }

  @Test
  void refusesAResultThatOutgrowsMemory() {
    assertThatThrownBy(() -> filled(Combination.ST_COLLECT))
        .isInstanceOf(UserException.class)
        .hasMessageContaining("st_collect for one group exceeds 20000 bytes");
  }

  private static Accumulator filled(Combination combination) {
    Random random = new Random(1);
    ColumnBuilder squares = new ColumnBuilder(Type.GEOMETRY, 2000);
    for (int row = 0; row < 2000; row++) {
      squares.add(square(random, 6));
    }
    Accumulator accumulator = new CombinedGeometry(combination, 2000, 20_000);
    accumulator.grow(1);
    accumulator.add(new int[2000], List.of(squares.build()), 2000);
    return accumulator;
  }

  private static void assertGroup(List<Object> result, List<Geometry> squares) {
    if (squares.isEmpty()) {
      assertThat(result.subList(1, 5)).containsOnlyNulls();
      return;
    }
    Geometry union = squares.stream().reduce(Geometry::union).orElseThrow();
    assertThat(((Geometry) result.get(1)).equalsTopo(union)).isTrue();
    assertThat(result.get(2)).isEqualTo(union.getEnvelope());
    assertThat(Members.of((Geometry) result.get(3))).containsExactlyInAnyOrderElementsOf(squares);
    List<Coordinate> centres =
        squares.stream().map(square -> square.getCentroid().getCoordinate()).toList();
    assertThat(((Geometry) result.get(4)).getCoordinates())
        .containsExactlyElementsOf(
            centres.size() == 1 ? Collections.nCopies(2, centres.get(0)) : centres);
  }

  private static Geometry square(Random random, int range) {
    int x = random.nextInt(range);
    int y = random.nextInt(range);
    return Wkb.FACTORY.toGeometry(new Envelope(x, x + 2, y, y + 2));
  }
}
