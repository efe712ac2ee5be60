package io.dovetail.relational.window;

import io.dovetail.core.data.Block;
import io.dovetail.core.flow.SpillFile;
import io.dovetail.core.flow.TaskContext;
import java.io.Closeable;
import java.io.IOException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Holds the pages of a task's {@link Tape}s. Over budget, the least recently used go to disk. */
final class PageCache implements Closeable {
  private static final int BYTES_PER_PAGE = 128;

  /** A block, and the positions of its rows. */
  final class Page {
    final long first;
    final long end;
    private final long bytes;
    private long address = -1;

    private Page(long first, Block block) {
      this.first = first;
      this.end = first + block.rows();
      this.bytes = block.bytes() + BYTES_PER_PAGE;
    }

    Block block() throws IOException {
      Block block = resident.get(this);
      if (block == null) {
        context.progress();
        block = Objects.requireNonNull(file).readAt(address);
        admit(this, block);
      }
      return block;
    }

    void release() throws IOException {
      used -= resident.remove(this) == null ? 0 : bytes;
      if (address >= 0 && --pagesOnDisk == 0) {
        close();
      }
    }
  }

  private final TaskContext context;
  private final long budget;
  private final Map<Page, Block> resident = new LinkedHashMap<>(16, 0.75f, true);
  private long used;
  private @Nullable SpillFile file;
  private long pagesOnDisk;

  PageCache(TaskContext context, long budget) {
    this.context = context;
    this.budget = budget;
  }

  Page add(long first, Block block) throws IOException {
    Page page = new Page(first, block);
    admit(page, block);
    return page;
  }

  private void admit(Page page, Block block) throws IOException {
    Iterator<Map.Entry<Page, Block>> oldest = resident.entrySet().iterator();
    used += page.bytes;
    while (used > budget && oldest.hasNext()) {
      Map.Entry<Page, Block> entry = oldest.next();
      Page evicted = entry.getKey();
      if (evicted.address < 0) {
        if (file == null) {
          file = context.newSpillFile();
        }
        evicted.address = file.position();
        file.accept(entry.getValue());
        pagesOnDisk++;
      }
      used -= evicted.bytes;
      oldest.remove();
    }
    resident.put(page, block);
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
      file = null;
    }
  }
}
