package io.dovetail.index;

import io.dovetail.core.RereadException;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.locationtech.jts.geom.Envelope;

/** A section of an index, and the windows that reach into it. */
record Section(String file, Extent extent, List<Envelope> windows, RereadException ifDamaged)
    implements Serializable {
  /** A page, and the windows that reach into it. */
  record Page(Extent extent, List<Envelope> windows) {}

  FSDataInputStream open(Configuration configuration) throws IOException {
    Path path = new Path(file);
    try {
      return path.getFileSystem(configuration).open(path);
    } catch (FileNotFoundException e) {
      throw ifDamaged;
    }
  }

  /** Those that a window meets, in the file's order. */
  List<Page> pages(FSDataInputStream in) throws IOException {
    byte[] bytes = read(in, extent.offset(), extent.length());
    check(extent, bytes, 0);
    List<Extent> all = new ArrayList<>();
    for (ByteBuffer extents = ByteBuffer.wrap(bytes); extents.hasRemaining(); ) {
      all.add(Extent.read(extents));
    }
    return Extent.meeting(all, windows, Long.MAX_VALUE).orElseThrow().entrySet().stream()
        .map(met -> new Page(all.get(met.getKey()), met.getValue()))
        .toList();
  }

  byte[] read(FSDataInputStream in, long offset, int length) throws IOException {
    byte[] bytes = new byte[length];
    try {
      in.readFully(offset, bytes);
    } catch (EOFException | FileNotFoundException | org.apache.hadoop.fs.ChecksumException e) {
      throw ifDamaged;
    }
    return bytes;
  }

  void check(Extent part, byte[] bytes, int from) {
    if (Extent.checksum(bytes, from, part.length()) != part.checksum()) {
      throw ifDamaged;
    }
  }
}
