package io.dovetail.index;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockBuilder;
import io.dovetail.core.data.BlockCodec;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.Type;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Reads the rows of a section whose boxes meet one of its windows. */
final class PageReader implements BlockReader {
  /** Reading across a smaller gap is quicker than asking a file system again. */
  private static final int GAP_BYTES = 16 << 10;

  private final Section section;
  private final FSDataInputStream in;
  private final List<Integer> wanted;
  private final List<Integer> decoded;
  private final IndexKey key;
  private final BlockBuilder found;
  private final BlockCodec codec = new BlockCodec();
  private @Nullable List<Section.Page> pages;
  private int next;

  PageReader(
      Section section,
      IndexKey key,
      List<Integer> columns,
      List<Type> types,
      Configuration configuration)
      throws IOException {
    this.section = section;
    this.wanted = IntStream.range(0, columns.size()).boxed().toList();
    this.decoded =
        Stream.concat(
                columns.stream(),
                key.parts().stream().flatMap(part -> part.columns().stream().boxed()))
            .distinct()
            .toList();
    this.key = key.withParts(part -> part.remap(decoded::indexOf));
    this.found = new BlockBuilder(types, 0);
    this.in = section.open(configuration);
  }

  @Override
  public @Nullable Block next() throws IOException {
    if (pages == null) {
      pages = section.pages(in);
    }
    while (next < pages.size() && !found.isFull()) {
      long start = pages.get(next).extent().offset();
      int last = next;
      while (last + 1 < pages.size()
          && pages.get(last + 1).extent().offset() - pages.get(last).extent().end() <= GAP_BYTES
          && pages.get(last + 1).extent().end() - start <= Block.TARGET_BYTES) {
        last++;
      }
      byte[] bytes = section.read(in, start, (int) (pages.get(last).extent().end() - start));
      for (Section.Page page : pages.subList(next, last + 1)) {
        int from = (int) (page.extent().offset() - start);
        section.check(page.extent(), bytes, from);
        keep(decode(bytes, from, page.extent()), page.windows());
      }
      next = last + 1;
    }
    return found.rows() == 0 ? null : found.build();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private Block decode(byte[] bytes, int from, Extent page) {
    Column[] columns = new Column[decoded.size()];
    ByteBuffer stored = ByteBuffer.wrap(bytes, from, page.length());
    for (int column = 0; stored.hasRemaining(); column++) {
      int length = stored.getInt();
      int position = decoded.indexOf(column);
      if (position >= 0) {
        columns[position] = codec.decode(bytes, stored.position(), length).column(0);
      }
      stored.position(stored.position() + length);
    }
    return new Block(page.rows(), List.of(columns));
  }

  /** Row by row, so that an aggregate above sees all rows of a key or none. */
  private void keep(Block page, List<Envelope> windows) {
    Envelope[] boxes = key.boxes(page);
    int[] rows = new int[boxes.length];
    int count = 0;
    for (int row = 0; row < boxes.length; row++) {
      for (Envelope window : windows) {
        if (window.intersects(boxes[row])) {
          rows[count++] = row;
          break;
        }
      }
    }
    found.addRows(page.select(wanted), rows, 0, count);
  }
}
