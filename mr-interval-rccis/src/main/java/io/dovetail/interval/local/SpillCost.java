package io.dovetail.interval.local;

/**
 * What a join does on its tasks' disks.
 *
 * @param written bytes
 * @param read bytes, as often as they are read
 * @param movedRows rows that are written or read
 * @param sortedRows rows that go through an external sort
 * @param files those that are made and deleted
 */
public record SpillCost(
    double written, double read, double movedRows, double sortedRows, double files) {
  public static final SpillCost NONE = new SpillCost(0, 0, 0, 0, 0);

  // Rough fits to bin/bench --spills, where the files stay in the page cache.
  private static final double NANOS_PER_MOVED_ROW = 60;
  private static final double NANOS_PER_SORTED_ROW = 400;
  private static final double NANOS_PER_FILE = 150_000;

  static SpillCost moving(double rowsWritten, double rowsRead, double rowBytes) {
    return new SpillCost(rowsWritten * rowBytes, rowsRead * rowBytes, rowsWritten + rowsRead, 0, 0);
  }

  static SpillCost overhead(double sortedRows, double files) {
    return new SpillCost(0, 0, 0, sortedRows, files);
  }

  SpillCost plus(SpillCost more) {
    return new SpillCost(
        written + more.written,
        read + more.read,
        movedRows + more.movedRows,
        sortedRows + more.sortedRows,
        files + more.files);
  }

  SpillCost times(double factor) {
    return new SpillCost(
        written * factor, read * factor, movedRows * factor, sortedRows * factor, files * factor);
  }

  double nanos() {
    return NANOS_PER_MOVED_ROW * movedRows
        + NANOS_PER_SORTED_ROW * sortedRows
        + NANOS_PER_FILE * files
        + written
        + read;
  }
}
