package io.dovetail.index;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockBuilder;
import io.dovetail.core.data.BlockCodec;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.data.Type;
import io.dovetail.core.flow.TaskContext;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Writes sorted rows, which end in the columns of a {@link Packing}, as one file of an index. */
final class PageWriter implements BlockSink {
  static final String FILES = "pages";
  static final int PAGE_ROWS = 128;

  private static final int PAGE_BYTES = 32 << 10;
  private static final int SECTION_PAGES = 256;

  private final IndexKey key;
  private final TaskContext context;
  private final Path file;
  private final BlockBuilder page;
  private final int width;
  private final BlockCodec codec = new BlockCodec();
  private final ByteArrayOutputStream encoded = new ByteArrayOutputStream();
  private final List<Extent> pages = new ArrayList<>();
  private final List<Extent> sections = new ArrayList<>();
  private @Nullable OutputStream out;
  private Envelope box = new Envelope();
  private long band;
  private long offset;

  PageWriter(IndexKey key, List<Type> types, TaskContext context) throws IOException {
    this.key = key;
    this.context = context;
    this.file = context.newOutputFile(FILES, "");
    this.page = new BlockBuilder(types, PAGE_ROWS);
    this.width = types.size();
  }

  @Override
  public void accept(Block block) throws IOException {
    Envelope[] boxes = key.boxes(block);
    long[] bands = ((LongColumn) block.column(width)).values();
    for (int row = 0; row < block.rows(); row++) {
      if (page.rows() == PAGE_ROWS || bands[row] != band || page.bytes() >= PAGE_BYTES) {
        endPage();
      }
      band = bands[row];
      page.addRow(block, row);
      box.expandToInclude(boxes[row]);
    }
  }

  @Override
  public void finish() throws IOException {
    endPage();
    endSection();
    if (out != null) {
      out.close();
      context.publish(FILES, new IndexFile(file.getName(), List.copyOf(sections)));
    }
  }

  private void endPage() throws IOException {
    if (page.rows() == 0) {
      return;
    }
    Block rows = page.build();
    encoded.reset();
    for (Column column : rows.columns()) {
      ByteBuffer bytes = codec.encode(new Block(rows.rows(), List.of(column)));
      new DataOutputStream(encoded).writeInt(bytes.remaining());
      encoded.write(bytes.array(), bytes.arrayOffset(), bytes.remaining());
    }
    pages.add(write(encoded.toByteArray(), box, rows.rows()));
    box = new Envelope();
    if (pages.size() == SECTION_PAGES) {
      endSection();
    }
  }

  private void endSection() throws IOException {
    if (pages.isEmpty()) {
      return;
    }
    ByteBuffer extents = ByteBuffer.allocate(pages.size() * Extent.BYTES);
    Envelope all = new Envelope();
    for (Extent extent : pages) {
      extent.write(extents);
      all.expandToInclude(extent.box());
    }
    sections.add(write(extents.array(), all, pages.stream().mapToInt(Extent::rows).sum()));
    pages.clear();
  }

  private Extent write(byte[] bytes, Envelope around, int rows) throws IOException {
    if (out == null) {
      out =
          new BufferedOutputStream(
              file.getFileSystem(context.configuration()).create(file), Block.TARGET_BYTES);
    }
    out.write(bytes);
    offset += bytes.length;
    return new Extent(
        around, offset - bytes.length, bytes.length, Extent.checksum(bytes, 0, bytes.length), rows);
  }
}
