package io.dovetail.index;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.DoubleColumn;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.data.Type;
import io.dovetail.core.flow.BlockFunction;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;

/**
 * Adds the three columns that an index is sorted by: a band, which no page leaves, and two places
 * within it. Shapes lie in upright bands of equally many rows (Leutenegger et al., "STR", 1997).
 * Spans lie in bands of similar length, so that a long one does not stretch a page of short ones.
 *
 * @param borders between the bands of shapes
 */
record Packing(IndexKey key, List<Double> borders) implements BlockFunction {
  static final List<Type> TYPES = List.of(Type.BIGINT, Type.DOUBLE, Type.DOUBLE);

  private static final int OCTAVES_PER_BAND = 3;

  static Packing of(IndexKey key, List<Block> sample, int bands) {
    double[] middles =
        sample.stream()
            .flatMap(block -> Stream.of(key.boxes(block)))
            .mapToDouble(box -> middle(box.getMinX(), box.getMaxX()))
            .sorted()
            .toArray();
    return new Packing(
        key,
        IntStream.range(1, middles.length == 0 ? 1 : bands)
            .mapToObj(band -> middles[(int) ((long) band * middles.length / bands)])
            .distinct()
            .toList());
  }

  @Override
  public Block apply(Block block) {
    Envelope[] boxes = key.boxes(block);
    int rows = block.rows();
    long[] bands = new long[rows];
    double[] xs = new double[rows];
    double[] ys = new double[rows];
    for (int row = 0; row < rows; row++) {
      xs[row] = middle(boxes[row].getMinX(), boxes[row].getMaxX());
      ys[row] = middle(boxes[row].getMinY(), boxes[row].getMaxY());
      if (key instanceof IndexKey.Shapes) {
        int found = Collections.binarySearch(borders, xs[row]);
        bands[row] = found < 0 ? ~found : found + 1;
      } else if (key instanceof IndexKey.Span) {
        bands[row] = Math.getExponent(ys[row] - xs[row]) / OCTAVES_PER_BAND;
      }
    }
    boolean upwards = key instanceof IndexKey.Shapes;
    return block
        .with(new LongColumn(Type.BIGINT, bands, rows, null))
        .with(new DoubleColumn(upwards ? ys : xs, rows, null))
        .with(new DoubleColumn(upwards ? xs : ys, rows, null));
  }

  private static double middle(double least, double most) {
    return least / 2 + most / 2;
  }
}
