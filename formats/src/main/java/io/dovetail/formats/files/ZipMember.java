package io.dovetail.formats.files;

import io.dovetail.core.UserException;
import java.io.IOException;
import java.io.Serializable;
import java.nio.channels.SeekableByteChannel;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.hadoop.conf.Configuration;

/**
 * A file inside a zip archive, on any file system.
 *
 * @param name its path in there
 */
public record ZipMember(InputFile archive, String name) implements Serializable {
  /** The archive's files, in the order of their names. */
  public static List<InputFile> list(InputFile archive, Configuration configuration)
      throws IOException {
    try (ZipFile zip = open(archive, configuration)) {
      return Collections.list(zip.getEntries()).stream()
          .filter(entry -> !entry.isDirectory())
          .map(entry -> InputFile.of(new ZipMember(archive, entry.getName()), entry.getSize()))
          .sorted(Comparator.comparing(InputFile::location))
          .toList();
    }
  }

  static ZipFile open(InputFile archive, Configuration configuration) throws IOException {
    SeekableByteChannel bytes =
        new StoredChannel(archive.openStored(0, configuration), archive.length());
    try {
      return ZipFile.builder().setSeekableByteChannel(bytes).get();
    } catch (IOException | IllegalArgumentException e) {
      bytes.close();
      throw new UserException(
          archive + " is truncated or is no zip archive; copy or pack it again", e);
    }
  }
}
