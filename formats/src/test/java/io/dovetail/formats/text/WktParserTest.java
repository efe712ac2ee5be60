package io.dovetail.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.core.data.BytesColumn;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.GeneralWkt;
import io.dovetail.core.data.Type;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WktParserTest {
  private final Random random = new Random(9);
  private final WktParser parser = new WktParser();
  private int ordinates;

  @Test
  void commonShapesGiveTheBytesThatJtsGives() {
    for (int i = 0; i < 2000; i++) {
      String text = shape();
      assertThat(common(text)).as(text).isEqualTo(GeneralWkt.toWkb(text));
    }
  }

  @Test
  void damagedTextIsNeverReadOtherwiseThanByJts() {
    int accepted = 0;
    for (int i = 0; i < 10_000; i++) {
      StringBuilder damaged = new StringBuilder(shape());
      int at = random.nextInt(damaged.length());
      damaged.replace(
          at,
          at + random.nextInt(2),
          List.of("", " ", ",", "(", ")", "-", ".", "e", "1", "Z").get(random.nextInt(10)));
      byte[] fast = common(damaged.toString());
      if (fast.length > 0) {
        accepted++;
        assertThat(fast).as(damaged.toString()).isEqualTo(GeneralWkt.toWkb(damaged.toString()));
      } else {
        accepts(damaged.toString());
      }
    }
    assertThat(accepted).isBetween(500, 9500);
  }

  @Test
  void leavesRareShapesToJts() {
    for (String text :
        List.of(
            "POINT EMPTY",
            "POINT Z EMPTY",
            "pointzm(1 2 3 4)",
            "MULTIPOINT (1 2, 3 4)",
            "GEOMETRYCOLLECTION (POINT EMPTY, POINT (1 2))")) {
      assertThat(parser.resembles(text.getBytes(UTF_8), 0, text.length())).as(text).isTrue();
      assertThat(accepts(text)).as(text).isTrue();
    }
  }

  @Test
  void refusesBadText() {
    for (String text :
        List.of(
            "POINT (1 2) x",
            "POINT (1 2))",
            "POINT EMPTY (1 2)",
            "POINT EMPTY x",
            "POINT (1)",
            "POINT (1 2, 3 4)",
            "POINT (1 2",
            "POINT (1e999 2)",
            "LINESTRING (1 2)",
            "POLYGON ((0 0, 1 0, 1 1, 0 1))",
            "GEOMETRYCOLLECTION (".repeat(50_000))) {
      assertThat(accepts(text)).as(text).isFalse();
    }
  }

  private boolean accepts(String text) {
    return parser.add(text.getBytes(UTF_8), 0, text.length(), new ColumnBuilder(Type.GEOMETRY, 1));
  }

  /** Empty if the text is left to JTS. */
  private byte[] common(String text) {
    ColumnBuilder column = new ColumnBuilder(Type.GEOMETRY, 1);
    return parser.addCommon(text.getBytes(UTF_8), 0, text.length(), column)
        ? ((BytesColumn) column.build()).copy(0)
        : new byte[0];
  }

  private String shape() {
    ordinates = random.nextInt(2, 5);
    Supplier<String> point = () -> "(" + position() + ")";
    Supplier<String> line = () -> list(2, this::position);
    Supplier<String> polygon = () -> list(1, this::ring);
    return switch (random.nextInt(6)) {
      case 0 -> "POINT " + point.get();
      case 1 -> "LineString" + line.get();
      case 2 -> "polygon " + polygon.get();
      case 3 -> "MULTIPOINT " + list(1, point);
      case 4 -> "MULTILINESTRING  " + list(1, line);
      default -> "MULTIPOLYGON" + list(1, polygon);
    };
  }

  private String ring() {
    String first = position();
    return "( " + String.join(",", first, position(), position(), first) + " )";
  }

  private String list(int least, Supplier<String> item) {
    return Stream.generate(item)
        .limit(random.nextInt(least, least + 3))
        .collect(Collectors.joining(random.nextBoolean() ? ", " : ",", "(", ")"));
  }

  private String position() {
    return Stream.generate(this::number).limit(ordinates).collect(Collectors.joining(" "));
  }

  private String number() {
    return switch (random.nextInt(4)) {
      case 0 -> String.valueOf(random.nextInt(-5, 5));
      case 1 -> String.valueOf(random.nextInt() / 1e6);
      case 2 -> String.valueOf(random.nextGaussian() * Math.pow(10, random.nextInt(-30, 30)));
      default -> "-0.0";
    };
  }
}
