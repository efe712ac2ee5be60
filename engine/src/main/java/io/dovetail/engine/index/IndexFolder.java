package io.dovetail.engine.index;

import io.dovetail.engine.checkpoint.Digest;
import io.dovetail.formats.registry.TableStamp;
import java.io.IOException;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;

/**
 * One build of an index. Its name says enough to tell from a listing which builds may be a table's.
 *
 * @param place a digest of the table's location and options
 * @param files a digest of the names of its files, and its options
 * @param build starts with the time, so that later builds sort after earlier ones
 */
record IndexFolder(Path parent, String index, String place, String files, String build) {
  private static final Pattern NAME =
      Pattern.compile("(\\w+)\\.(\\w+)\\.(\\w+)\\.(\\d{13}-[-\\w]+)");
  private static final int DIGEST_LENGTH = 16;

  static IndexFolder create(Path parent, String index, TableStamp table) throws IOException {
    return new IndexFolder(
        parent,
        index,
        digest(table.place()),
        digest(table.names()),
        System.currentTimeMillis() + "-" + UUID.randomUUID());
  }

  static Optional<IndexFolder> at(Path folder) {
    Matcher name = NAME.matcher(folder.getName());
    return name.matches()
        ? Optional.of(
            new IndexFolder(
                folder.getParent(), name.group(1), name.group(2), name.group(3), name.group(4)))
        : Optional.empty();
  }

  Path path() {
    return new Path(parent, String.join(".", index, place, files, build));
  }

  /** Tasks commit their files to it. */
  Path pages() {
    return new Path(path(), "pages");
  }

  /** The build is an index once this exists. */
  Path manifest() {
    return new Path(path(), "manifest.avro");
  }

  long startMillis() {
    return Long.parseLong(build.substring(0, build.indexOf('-')));
  }

  boolean isOfTableOf(IndexFolder other) {
    return place.equals(other.place) || files.equals(other.files);
  }

  private static String digest(String text) {
    return Digest.of(text).substring(0, DIGEST_LENGTH);
  }
}
