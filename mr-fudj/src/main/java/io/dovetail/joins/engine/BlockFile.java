package io.dovetail.joins.engine;

import io.dovetail.core.data.Block;
import io.dovetail.core.flow.SpillFile;
import io.dovetail.fudj.FrameFile;
import io.dovetail.fudj.SpillFrame;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A spill file with a block for each frame, and in memory where each lies and what it spans. */
final class BlockFile implements FrameFile {
  private record Entry(SideFrames<?> source, long position, long low, long high) {}

  private final SpillFile file;
  private final long frameBytes;
  private final List<Entry> entries = new ArrayList<>();
  private final List<SideFrames.Rows> pending = new ArrayList<>();
  private long pendingBytes;

  BlockFile(SpillFile file, long frameBytes) {
    this.file = file;
    this.frameBytes = frameBytes;
  }

  @Override
  public void append(SpillFrame frame) throws IOException {
    SideFrames.Rows rows = (SideFrames.Rows) frame;
    long rowBytes = 1 + rows.bytes() / rows.size();
    for (int from = 0; from < rows.size(); ) {
      int count = (int) Math.min(rows.size() - from, (frameBytes - pendingBytes) / rowBytes);
      SideFrames.Rows part = slice(rows, from, Math.max(1, count));
      // Rows may differ in width.
      while (part.size() > 1 && pendingBytes + part.bytes() > frameBytes) {
        part = slice(rows, from, part.size() / 2);
      }
      if (!pending.isEmpty() && pendingBytes + part.bytes() > frameBytes) {
        writeFrame();
      } else {
        pending.add(part);
        pendingBytes += part.bytes();
        from += part.size();
      }
    }
  }

  private static SideFrames.Rows slice(SideFrames.Rows rows, int from, int count) {
    return new SideFrames.Rows(rows.source(), rows.block().slice(from, from + count));
  }

  private void writeFrame() throws IOException {
    SideFrames<?> source = pending.get(0).source();
    Block block = Block.concat(pending.stream().map(SideFrames.Rows::block).toList());
    pending.clear();
    pendingBytes = 0;
    entries.add(
        new Entry(
            source,
            file.position(),
            Arrays.stream(source.lows(block)).min().orElseThrow(),
            Arrays.stream(source.highs(block)).max().orElseThrow()));
    file.accept(block);
  }

  @Override
  public void finish() throws IOException {
    if (!pending.isEmpty()) {
      writeFrame();
    }
    file.finish();
  }

  @Override
  public int size() {
    return entries.size();
  }

  @Override
  public long low(int frame) {
    return entries.get(frame).low();
  }

  @Override
  public long high(int frame) {
    return entries.get(frame).high();
  }

  @Override
  public SpillFrame read(int frame) throws IOException {
    Entry entry = entries.get(frame);
    return new SideFrames.Rows(entry.source(), file.readAt(entry.position()));
  }

  @Override
  public void close() throws IOException {
    entries.clear();
    file.close();
  }
}
