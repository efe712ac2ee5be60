package io.dovetail.core.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

class WktTextTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "POINT EMPTY",
        "POINT (0.30000000000000004 -0)",
        "POINT (0.000000000000000012345678901234567 1E-300)",
        "POINT (2E23 -1.7976931348623157E308)",
        "LINESTRING (12345678 0.0001, Infinity NaN)",
        "POLYGON ((0 0, 9 0, 0 9, 0 0), (1 1, 2 1, 1 2, 1 1))",
        "MULTIPOINT ((1 2), EMPTY)",
        "MULTILINESTRING ((1 2, 3 4), (5 6, 7 8))",
        "MULTIPOLYGON (EMPTY, ((0 0, 9 0, 0 9, 0 0)))",
        "GEOMETRYCOLLECTION (POLYGON EMPTY, GEOMETRYCOLLECTION (POINT (1 2)), MULTIPOINT EMPTY)"
      })
  void writesWhatWasRead(String text) throws ParseException {
    assertThat(ValueText.of(new WKTReader().read(text))).isEqualTo(text);
  }

  @Test
  void everyOrdinateReadsBackEqual() throws ParseException {
    Random random = new Random(1);
    for (int round = 0; round < 5000; round++) {
      Geometry point =
          Wkb.FACTORY.createPoint(
              new Coordinate(
                  Math.scalb(random.nextDouble() - 0.5, random.nextInt(-1074, 1024)),
                  Math.scalb(random.nextDouble() - 0.5, random.nextInt(-80, 80))));
      assertThat(Wkb.write(new WKTReader().read(ValueText.of(point)))).isEqualTo(Wkb.write(point));
    }
  }
}
