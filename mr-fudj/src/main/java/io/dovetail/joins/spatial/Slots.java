package io.dovetail.joins.spatial;

/**
 * Cuts an axis into equal slots, of which the outer two have no end. However it rounds, a slot's
 * number never falls as the coordinate grows; its users rely on nothing else.
 */
final class Slots {
  private final double least;
  private final double perUnit;
  private final int last;

  Slots(double least, double greatest, int count) {
    double density = count / (greatest - least);
    boolean divisible = density > 0 && Double.isFinite(density);
    this.least = least;
    this.perUnit = divisible ? density : 0;
    this.last = count - 1;
  }

  int of(double coordinate) {
    return Math.max(0, Math.min(last, (int) ((coordinate - least) * perUnit)));
  }
}
