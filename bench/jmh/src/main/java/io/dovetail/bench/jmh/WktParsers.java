package io.dovetail.bench.jmh;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Type;
import io.dovetail.core.data.Wkb;
import io.dovetail.formats.text.ValueParser;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.io.WKTWriter;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** WKT with 64,000 positions of six decimal places, read into a column of WKB. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 7, time = 1)
@Measurement(iterations = 4, time = 1)
@SuppressWarnings("NullAway.Init")
public class WktParsers {
  private static final int POSITIONS = 64_000;

  /** 1 for points. */
  @Param({"1", "32"})
  public int corners;

  private List<byte[]> texts;

  @Setup
  public void draw() {
    Random random = new Random(1);
    WKTWriter writer = new WKTWriter();
    writer.setPrecisionModel(new PrecisionModel(1e6));
    texts =
        Stream.generate(() -> writer.write(shape(random)).getBytes(UTF_8))
            .limit(POSITIONS / corners)
            .toList();
  }

  @Benchmark
  public Column dovetail() {
    ValueParser parser = new ValueParser(true);
    ColumnBuilder column = new ColumnBuilder(Type.GEOMETRY, texts.size());
    for (byte[] text : texts) {
      if (!parser.add(text, 0, text.length, column)) {
        throw new IllegalStateException(parser.geometryProblem());
      }
    }
    return column.build();
  }

  @Benchmark
  public Column jts() throws ParseException {
    WKTReader reader = new WKTReader(Wkb.FACTORY);
    ColumnBuilder column = new ColumnBuilder(Type.GEOMETRY, texts.size());
    for (byte[] text : texts) {
      byte[] wkb = Wkb.write(reader.read(new String(text, UTF_8)));
      column.addBytes(wkb, 0, wkb.length);
    }
    return column.build();
  }

  private Geometry shape(Random random) {
    Geometry point =
        Wkb.FACTORY.createPoint(
            new Coordinate(random.nextDouble(-180, 180), random.nextDouble(-90, 90)));
    return corners == 1 ? point : point.buffer(0.01, corners / 4);
  }
}
