package io.dovetail.index;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.zip.CRC32C;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * A page or a section of an index file, in version 1 of {@code StoredFormat.INDEX}. Numbers are
 * big-endian.
 *
 * <pre>
 * file    = section*
 * section = page* extent*    the extents are those of its pages
 * page    = (length:int32 block)*    for each column of the table, as BlockCodec writes it alone
 * extent  = minX:float64 maxX:float64 minY:float64 maxY:float64 offset:int64 length:int32 crc32c:int32 rows:int32
 * </pre>
 *
 * A section's extent is in the index's manifest. Its box and rows are those of all its pages, and
 * its bytes are their extents.
 */
public record Extent(Envelope box, long offset, int length, int checksum, int rows)
    implements Serializable {
  public static final int BYTES = 52;

  /** So few are tried on every extent sooner than a tree is built. */
  private static final int FEW_WINDOWS = 32;

  public static Extent read(ByteBuffer in) {
    return new Extent(
        new Envelope(in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble()),
        in.getLong(),
        in.getInt(),
        in.getInt(),
        in.getInt());
  }

  public void write(ByteBuffer out) {
    out.putDouble(box.getMinX())
        .putDouble(box.getMaxX())
        .putDouble(box.getMinY())
        .putDouble(box.getMaxY());
    out.putLong(offset).putInt(length).putInt(checksum).putInt(rows);
  }

  public long end() {
    return offset + length;
  }

  static int checksum(byte[] bytes, int from, int length) {
    CRC32C sum = new CRC32C();
    sum.update(bytes, from, length);
    return (int) sum.getValue();
  }

  /**
   * For each extent that any of the windows meets, by its position, those windows. Empty if they
   * meet more than so many times.
   */
  static Optional<SortedMap<Integer, List<Envelope>>> meeting(
      List<Extent> extents, Collection<Envelope> windows, long most) {
    Function<Envelope, List<?>> search =
        windows.size() <= FEW_WINDOWS ? window -> meeting(extents, window) : treeOf(extents)::query;
    SortedMap<Integer, List<Envelope>> met = new TreeMap<>();
    long meetings = 0;
    for (Envelope window : windows) {
      List<?> found = search.apply(window);
      meetings += found.size();
      if (meetings > most) {
        return Optional.empty();
      }
      found.forEach(
          position ->
              met.computeIfAbsent((Integer) position, unused -> new ArrayList<>()).add(window));
    }
    return Optional.of(met);
  }

  private static List<Integer> meeting(List<Extent> extents, Envelope window) {
    List<Integer> positions = new ArrayList<>();
    for (int i = 0; i < extents.size(); i++) {
      if (extents.get(i).box.intersects(window)) {
        positions.add(i);
      }
    }
    return positions;
  }

  private static STRtree treeOf(List<Extent> extents) {
    STRtree tree = new STRtree();
    for (int i = 0; i < extents.size(); i++) {
      tree.insert(extents.get(i).box, i);
    }
    return tree;
  }
}
