package io.dovetail.joins.spatial;

import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.core.data.Ordinates;
import io.dovetail.core.data.Wkb;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

class WkbWalkTest {
  @ParameterizedTest
  @EnumSource(Ordinates.class)
  void dropsZAndMFromEveryKindOfMember(Ordinates ordinates) throws ParseException {
    Geometry all =
        new WKTReader()
            .read(
                """
                GEOMETRYCOLLECTION (POINT EMPTY, POLYGON EMPTY, MULTIPOINT ((1 2), (3 4)),
                  GEOMETRYCOLLECTION (MULTILINESTRING (EMPTY, (5 6, 7 8))),
                  MULTIPOLYGON (((0 0, 9 0, 0 9, 0 0), (1 1, 2 1, 1 2, 1 1))), POINT (9 8))""");
    byte[] wkb = Wkb.write(all, ordinates);
    byte[] among = new byte[wkb.length + 6];
    System.arraycopy(wkb, 0, among, 3, wkb.length);
    assertThat(WkbWalk.hasZOrM(among, 3)).isEqualTo(ordinates != Ordinates.XY);
    assertThat(WkbWalk.flat(among, 3, 3 + wkb.length)).isEqualTo(Wkb.write(all, Ordinates.XY));
  }
}
