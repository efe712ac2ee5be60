package io.dovetail.interval.local;

import io.dovetail.fudj.FrameFile;
import io.dovetail.fudj.SpillArea;
import io.dovetail.fudj.SpillFrame;
import io.dovetail.fudj.Spilling;
import io.dovetail.joins.engine.SpillSizes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** A disk of lists, where a row is a low end, a high end and an id, and takes one byte. */
final class FakeArea implements SpillArea {
  record Row(boolean smaller, long low, long high, int id) {}

  /** Those that were joined, as the smaller side's id and the larger's. */
  final List<String> pairs = new ArrayList<>();

  long rowsWritten;
  long rowsRead;
  long mostHeld;

  private final int frameRows;
  private final boolean listsPairs;
  private final List<FrameFile> sides = new ArrayList<>();

  FakeArea(int frameRows, boolean listsPairs) {
    this.frameRows = frameRows;
    this.listsPairs = listsPairs;
  }

  void run(Spilling<Row, Row> spilling, List<Row> smaller, List<Row> larger) throws IOException {
    Comparator<Row> order =
        spilling.left().order().stream()
            .map(Comparator::<Row>comparingLong)
            .reduce(Comparator::thenComparing)
            .orElseThrow();
    for (List<Row> side : List.of(smaller, larger)) {
      FrameFile file = newFile();
      file.append(new Rows(side.stream().sorted(order).toList()));
      sides.add(file);
    }
    spilling.schedule().run(this);
  }

  @Override
  public FrameFile smaller() {
    return sides.get(0);
  }

  @Override
  public FrameFile larger() {
    return sides.get(1);
  }

  @Override
  public long memory() {
    return SpillSizes.KEPT_FRAMES * frameBytes();
  }

  @Override
  public long frameBytes() {
    return frameRows;
  }

  @Override
  public FrameFile newFile() {
    return new ListFile();
  }

  @Override
  public void join(List<SpillFrame> held, SpillFrame passing) {
    mostHeld = Math.max(mostHeld, held.stream().mapToLong(SpillFrame::bytes).sum());
    for (SpillFrame frame : listsPairs ? held : List.<SpillFrame>of()) {
      for (Row a : ((Rows) frame).rows) {
        for (Row b : ((Rows) passing).rows) {
          if (a.low <= b.high && b.low <= a.high) {
            pairs.add(a.smaller ? a.id + " " + b.id : b.id + " " + a.id);
          }
        }
      }
    }
  }

  private record Rows(List<Row> rows) implements SpillFrame {
    @Override
    public int size() {
      return rows.size();
    }

    @Override
    public long low(int row) {
      return rows.get(row).low;
    }

    @Override
    public long high(int row) {
      return rows.get(row).high;
    }

    @Override
    public long bytes() {
      return size();
    }

    @Override
    public SpillFrame select(int[] chosen, int count) {
      return new Rows(Arrays.stream(chosen, 0, count).mapToObj(rows::get).toList());
    }
  }

  private final class ListFile implements FrameFile {
    private final List<Row> rows = new ArrayList<>();

    private List<Row> frame(int index) {
      return rows.subList(index * frameRows, Math.min(rows.size(), (index + 1) * frameRows));
    }

    @Override
    public void append(SpillFrame more) {
      rows.addAll(((Rows) more).rows);
      rowsWritten += more.size();
    }

    @Override
    public void finish() {}

    @Override
    public int size() {
      return (rows.size() + frameRows - 1) / frameRows;
    }

    @Override
    public long low(int index) {
      return frame(index).stream().mapToLong(Row::low).min().orElseThrow();
    }

    @Override
    public long high(int index) {
      return frame(index).stream().mapToLong(Row::high).max().orElseThrow();
    }

    @Override
    public SpillFrame read(int index) {
      rowsRead += frame(index).size();
      return new Rows(List.copyOf(frame(index)));
    }

    @Override
    public void close() {
      rows.clear();
    }
  }
}
