package io.dovetail.engine.index;

import io.dovetail.core.UserException;
import io.dovetail.core.store.RecordFile;
import io.dovetail.engine.checkpoint.Digest;
import io.dovetail.formats.Table;
import io.dovetail.index.Extent;
import io.dovetail.index.IndexFile;
import io.dovetail.planner.logical.Lists;
import io.dovetail.schemas.StoredFormat;
import io.dovetail.schemas.StoredIndex;
import io.dovetail.sql.IndexExpression;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * What an index was built from, and where its pages are.
 *
 * @param stamp a digest of {@link TableStamp#strictVersion()} from before the table was read
 * @param options those that it was read with
 * @param columns see {@link #columnsOf}
 */
record Manifest(
    IndexExpression expression,
    String stamp,
    Map<String, String> options,
    List<String> columns,
    List<IndexFile> files) {
  static List<String> columnsOf(Table table) {
    return Lists.map(table.fields(), field -> field.name() + " " + field.type());
  }

  /**
   * Throws a {@link UserException} if it, or the length of a file of pages, is not what was
   * written.
   */
  static Manifest read(IndexFolder folder, Configuration configuration) throws IOException {
    StoredIndex stored =
        RecordFile.read(new StoredIndex(), StoredFormat.INDEX, folder.manifest(), configuration);
    if (!checksum(stored).equals(stored.getChecksum())) {
      throw new UserException(folder.manifest() + " is damaged");
    }
    Map<String, Long> lengths = new HashMap<>();
    for (FileStatus file : folder.pages().getFileSystem(configuration).listStatus(folder.pages())) {
      lengths.put(file.getPath().getName(), file.getLen());
    }
    ByteBuffer extents = stored.getSections().duplicate();
    List<IndexFile> files = new ArrayList<>();
    for (String name : stored.getFiles()) {
      IndexFile file =
          new IndexFile(
              new Path(folder.pages(), name).toString(),
              Stream.generate(() -> Extent.read(extents)).limit(extents.getInt()).toList());
      if (lengths.getOrDefault(name, 0L) != file.length()) {
        throw new UserException(file.location() + " is damaged or missing");
      }
      files.add(file);
    }
    return new Manifest(
        new IndexExpression(stored.getExpression()),
        stored.getStamp(),
        stored.getOptions(),
        stored.getColumns(),
        files);
  }

  void write(IndexFolder folder, Configuration configuration) throws IOException {
    ByteBuffer extents =
        ByteBuffer.allocate(
            files.stream()
                .mapToInt(file -> Integer.BYTES + file.sections().size() * Extent.BYTES)
                .sum());
    for (IndexFile file : files) {
      extents.putInt(file.sections().size());
      file.sections().forEach(section -> section.write(extents));
    }
    StoredIndex stored =
        new StoredIndex(
            expression.text(),
            stamp,
            options,
            columns,
            Lists.map(files, IndexFile::location),
            extents.flip(),
            "");
    stored.setChecksum(checksum(stored));
    RecordFile.write(stored, StoredFormat.INDEX, folder.manifest(), configuration);
  }

  private static String checksum(StoredIndex stored) {
    return Digest.of(
        String.join(
            "\n",
            stored.getExpression(),
            stored.getStamp(),
            new TreeMap<>(stored.getOptions()).toString(),
            String.join("\n", stored.getColumns()),
            String.join("\n", stored.getFiles()),
            Digest.of(RecordFile.bytes(stored.getSections()))));
  }
}
