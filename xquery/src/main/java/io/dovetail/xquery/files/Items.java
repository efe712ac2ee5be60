package io.dovetail.xquery.files;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.dovetail.core.UserException;
import io.dovetail.formats.files.InputFile;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import net.sf.saxon.Configuration;
import net.sf.saxon.om.Item;

/** The items that a path picks out of one file, a few at a time. */
public abstract sealed class Items implements Closeable permits XmlItems, JsonItems {
  private static final int BATCH_ITEMS = 2048;
  private static final int BATCH_BYTES = 2 << 20;
  private static final int NODE_BYTES = 24;
  private static final int SNIFFED_BYTES = 4096;

  final Request request;
  private final InputStream text;
  private Batch batch = new Batch(new ArrayList<>(), new IntArrayList());
  long spent;

  /**
   * What to read.
   *
   * @param number the file's place among all of the query's, which orders their nodes
   * @param required items may be left out unless their member of each of these names has the given
   *     text
   */
  public record Request(
      InputFile file,
      int number,
      List<PathStep> path,
      Projection projection,
      Map<String, String> required) {}

  /** Items, and the line that each starts on. */
  public record Batch(List<Item> items, IntArrayList lines) {}

  Items(Request request, InputStream text) {
    this.request = request;
    this.text = text;
  }

  /** A file that starts with a tag is XML; any other is JSON. */
  public static Items open(
      Request request, Configuration saxon, org.apache.hadoop.conf.Configuration hadoop)
      throws IOException {
    InputStream text = new BufferedInputStream(request.file.open(0, hadoop), SNIFFED_BYTES);
    text.mark(SNIFFED_BYTES);
    byte[] head = text.readNBytes(SNIFFED_BYTES);
    text.reset();
    boolean isWide = head.length >= 2 && (head[0] & 0xfe) == 0xfe && (head[1] & 0xfe) == 0xfe;
    if (new String(head, isWide ? UTF_16 : UTF_8).matches("(?s)\uFEFF?\\s*<.*")) {
      return new XmlItems(request, text, saxon);
    }
    if (isWide) {
      text.close();
      text = request.file.with(request.file.compression(), UTF_16.name()).open(0, hadoop);
    }
    return new JsonItems(request, text);
  }

  /** The next ones; none at the file's end. */
  public final Batch next() throws IOException {
    batch = new Batch(new ArrayList<>(), new IntArrayList());
    spent = 0;
    fill(batch);
    return batch;
  }

  @Override
  public final void close() throws IOException {
    text.close();
  }

  abstract void fill(Batch batch) throws IOException;

  abstract int line();

  final boolean isFull() {
    return batch.lines.size() >= BATCH_ITEMS || spent >= BATCH_BYTES;
  }

  /** Counts a node or a value that is built. */
  final void spend(int characters) {
    spent += NODE_BYTES + characters;
    if (spent > BATCH_BYTES && spent > Runtime.getRuntime().maxMemory() / 4) {
      throw fault(
          "XPDY0130",
          line(),
          "an item does not fit in memory; start the query with a path to smaller ones, or give the heap more");
    }
  }

  final UserException fault(String code, int line, String problem) {
    return new UserException(code + " in " + request.file + ", line " + line + ": " + problem);
  }
}
