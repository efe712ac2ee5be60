package io.dovetail.joins.spatial;

import static io.dovetail.joins.spatial.SpatialJoinTest.shape;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.dovetail.core.geometry.PointSets;
import io.dovetail.fudj.InMemoryJoin;
import io.dovetail.fudj.InMemoryJoin.Pair;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** Multipolygons and collections stand for the union of their members. */
class UnionsTest {
  private static final int FIGURES = Integer.getInteger("figures", 60);

  @ParameterizedTest
  @EnumSource
  void joinsAgreeWithTheLattice(Topology topology) {
    List<Figure> figures = figures(topology.name().length(), FIGURES);
    List<Shape> shapes = figures.stream().map(figure -> shape(figure.geometry())).toList();
    List<Pair> expected = new ArrayList<>();
    for (int l = 0; l < figures.size(); l++) {
      for (int r = 0; r < figures.size(); r++) {
        boolean holds = figures.get(l).relates(topology, figures.get(r));
        assertThat(topology.holds(shapes.get(l), shapes.get(r)))
            .as("%s %s %s", figures.get(l).geometry(), topology, figures.get(r).geometry())
            .isEqualTo(holds);
        if (holds) {
          expected.add(new Pair(l, r));
        }
      }
    }
    assertThat(InMemoryJoin.run(new SpatialJoin(topology), shapes, shapes, 7))
        .isNotEmpty()
        .isEqualTo(expected);
  }

  @Test
  void pointsOnSharedEdgesAreInside() {
    for (Figure figure : figures(1, 150)) {
      Shape shape = shape(figure.geometry());
      for (int cell = 0; cell < Figure.SIDE * Figure.SIDE; cell++) {
        int location = figure.locate(cell);
        assertThat(
                List.of(
                    Topology.WITHIN.holds(centre(cell), shape),
                    Topology.TOUCHES.holds(shape, centre(cell)),
                    Metric.PLANE.distance(centre(cell), shape) > 0))
            .as("%s in %s", centre(cell).geometry(), figure.geometry())
            .containsExactly(
                location == Location.INTERIOR,
                location == Location.BOUNDARY,
                location == Location.EXTERIOR);
      }
    }
  }

  @Test
  void distancesAndOverlaysAgreeWithTheLattice() {
    List<Figure> figures = figures(2, 400);
    for (int i = 1; i < figures.size(); i++) {
      Figure a = figures.get(i - 1);
      Figure b = figures.get(i);
      assertThat(Metric.PLANE.distance(shape(a.geometry()), shape(b.geometry())))
          .isCloseTo(a.distance(b), within(1e-12));
      assertCovers(PointSets.intersection(a.geometry(), b.geometry()), a, b, BitSet::and);
      assertCovers(PointSets.union(a.geometry(), b.geometry()), a, b, BitSet::or);
      assertCovers(PointSets.difference(a.geometry(), b.geometry()), a, b, BitSet::andNot);
    }
  }

  @Test
  void tangledRingsEncloseWhatTheyWindRoundAnOddNumberOfTimes() throws ParseException {
    Geometry bowTie = read("POLYGON ((0 0, 4 4, 4 0, 0 4, 0 0))");
    Geometry loop = read("POLYGON ((0 0, 3 0, 3 3, 1 3, 1 1, 4 1, 4 4, 0 4, 0 0))");
    assertThat(PointSets.dissolve(bowTie).getArea()).isEqualTo(8);
    assertThat(PointSets.dissolve(loop).getArea()).isEqualTo(11);
    assertThat(Topology.CONTAINS.holds(shape(bowTie), shape(bowTie))).isTrue();
    assertThat(Topology.COVERS.holds(shape(bowTie), shape(read("LINESTRING (1 2, 3 2)")))).isTrue();
    assertThat(
            PointSets.intersection(bowTie, read("POLYGON ((0 0, 4 0, 4 2, 0 2, 0 0))")).getArea())
        .isEqualTo(4);
  }

  @Test
  void overlaysTakeDegenerateInput() throws ParseException {
    Geometry square = read("POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))");
    for (String text :
        List.of(
            "GEOMETRYCOLLECTION EMPTY",
            "GEOMETRYCOLLECTION (POINT EMPTY, MULTIPOLYGON EMPTY)",
            "MULTIPOINT (EMPTY, (1 1))",
            "LINESTRING (1 1, 1 1)",
            "POLYGON ((1 1, 2 2, 3 3, 1 1))",
            "LINESTRING (1 1, NaN 2, 3 3)")) {
      Geometry odd = read(text);
      assertThat(PointSets.union(odd, square).equalsTopo(square)).as(text).isTrue();
      assertThat(PointSets.difference(odd, square).isEmpty()).as(text).isTrue();
      assertThat(PointSets.intersection(square, odd).isEmpty()).as(text).isEqualTo(odd.isEmpty());
    }
  }

  /** The result is closed, so it has the cells that are left and those on their rims. */
  private static void assertCovers(
      Geometry result, Figure a, Figure b, BiConsumer<BitSet, BitSet> operation) {
    BitSet left = (BitSet) a.cells().clone();
    operation.accept(left, b.cells());
    BitSet expected = new BitSet();
    left.stream()
        .forEach(
            cell -> {
              int across = cell % Figure.SIDE % 2;
              int up = cell / Figure.SIDE % 2;
              for (int row = -up; row <= up; row++) {
                int middle = cell + row * Figure.SIDE;
                expected.set(middle - across, middle + across + 1);
              }
            });
    Shape shape = shape(result);
    assertThat(
            IntStream.range(0, Figure.SIDE * Figure.SIDE)
                .filter(cell -> shape != null && Topology.INTERSECTS.holds(shape, centre(cell)))
                .toArray())
        .as("%s from %s and %s", result, a.geometry(), b.geometry())
        .isEqualTo(expected.stream().toArray());
    assertThat(result.getArea())
        .isEqualTo((double) left.stream().filter(cell -> Figure.dimensionOf(cell) == 2).count());
  }

  private static Shape centre(int cell) {
    int row = cell / Figure.SIDE;
    return Shape.point(cell % Figure.SIDE * 0.5, row * 0.5);
  }

  private static List<Figure> figures(int seed, int count) {
    Random random = new Random(seed);
    return Stream.generate(() -> Figure.random(random)).limit(count).toList();
  }

  private static Geometry read(String text) throws ParseException {
    return new WKTReader().read(text);
  }
}
