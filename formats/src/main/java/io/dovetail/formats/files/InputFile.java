package io.dovetail.formats.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dovetail.core.UserException;
import io.dovetail.core.store.FileRange;
import java.io.BufferedInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.AccessControlException;
import org.jspecify.annotations.Nullable;

/**
 * One file of a table, by its qualified name.
 *
 * @param length its size as stored
 * @param charset that of its text
 * @param member where it lies in a zip archive, whose name its location then begins with
 */
public record InputFile(
    String location,
    long length,
    long modified,
    Compression compression,
    String charset,
    @Nullable ZipMember member)
    implements Serializable {
  /** For estimates: about how much larger packed text is once unpacked. */
  private static final int PACKING = 4;

  private static final String LOCAL = "file:";

  /** A file whose name says how it is packed. */
  public static InputFile of(FileStatus status) {
    return of(status.getPath().toString(), status.getLen(), status.getModificationTime(), null);
  }

  static InputFile of(ZipMember member, long length) {
    InputFile archive = member.archive();
    return of(archive.location + "/" + member.name(), length, archive.modified, member);
  }

  private static InputFile of(
      String location, long length, long modified, @Nullable ZipMember member) {
    Compression packing =
        length == 0
            ? Compression.NONE
            : Compression.ofExtension(
                extensionOf(location.substring(location.lastIndexOf('/') + 1)));
    return new InputFile(location, length, modified, packing, UTF_8.name(), member);
  }

  public InputFile with(Compression packing, String encoding) {
    return new InputFile(location, length, modified, packing, encoding, member);
  }

  /** Whether its text can only be reached from the start, so that one task reads it all. */
  public boolean isStreamed() {
    return compression != Compression.NONE || !isUtf8() || member != null;
  }

  /** Whether it is a file of its own on this machine's disk. */
  public boolean isLocal() {
    return member == null && location.startsWith(LOCAL);
  }

  public boolean isUtf8() {
    return charset.equals(UTF_8.name());
  }

  /** About how many bytes the files' text has. */
  public static long textLength(List<InputFile> files) {
    return files.stream()
        .mapToLong(file -> file.length * (file.compression == Compression.NONE ? 1 : PACKING))
        .sum();
  }

  public static long totalLength(List<InputFile> files) {
    long total = 0;
    for (InputFile file : files) {
      total += file.length;
    }
    return total;
  }

  public Path path() {
    return new Path(location);
  }

  /**
   * The name's ending in lower case, without its dot and any .gz or the like after it; empty if
   * there is none.
   */
  public String extension() {
    String name = path().getName();
    String last = extensionOf(name);
    return Compression.ofExtension(last) == Compression.NONE
        ? last
        : extensionOf(name.substring(0, name.length() - last.length() - 1));
  }

  private static String extensionOf(String name) {
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  public List<FileRange> split(long targetBytes, Configuration configuration) throws IOException {
    if (member != null) {
      List<String> hosts = member.archive().split(Long.MAX_VALUE, configuration).get(0).hosts();
      return List.of(new FileRange(location, length, 0, length, hosts));
    }
    return FileRange.split(
        path(), length, isStreamed() ? Long.MAX_VALUE : targetBytes, configuration);
  }

  /** The file of the same name with another extension, in either case. */
  public Optional<InputFile> companion(String extension, Configuration configuration)
      throws IOException {
    int nameAt = location.lastIndexOf('/') + 1;
    String folder = location.substring(0, nameAt);
    String stem = location.substring(nameAt).replaceFirst("\\.[^.]*$", "") + ".";
    if (member != null) {
      return ZipMember.list(member.archive(), configuration).stream()
          .filter(other -> other.location.equalsIgnoreCase(folder + stem + extension))
          .max(Comparator.comparing(other -> other.location.startsWith(folder + stem)));
    }
    String upper = extension.toUpperCase(Locale.ROOT);
    List<String> names =
        List.of(
            stem + extension,
            stem + upper,
            stem + upper.charAt(0) + extension.substring(1),
            stem.toLowerCase(Locale.ROOT) + extension,
            stem.toUpperCase(Locale.ROOT) + upper);
    for (String name : new LinkedHashSet<>(names)) {
      Path other = new Path(folder + name);
      if (other.getFileSystem(configuration).exists(other)) {
        return Optional.of(of(other.getFileSystem(configuration).getFileStatus(other)));
      }
    }
    return Optional.empty();
  }

  /** The text from {@code offset} on, unpacked and in UTF-8. */
  public InputStream open(long offset, Configuration configuration) throws IOException {
    if (!isStreamed()) {
      return openStored(offset, configuration);
    }
    InputStream text = new DecodedStream(this, openStored(0, configuration));
    text.skipNBytes(offset);
    return text;
  }

  /** The bytes as they are stored. */
  public FSDataInputStream openStored(long offset, Configuration configuration) throws IOException {
    if (member != null) {
      FSDataInputStream unpacked = MemberStream.open(this, member, configuration);
      unpacked.seek(offset);
      return unpacked;
    }
    FileSystem fileSystem = path().getFileSystem(configuration);
    if (fileSystem instanceof LocalFileSystem local) {
      // The checksum layer cannot name the .crc file of a name that has a colon.
      fileSystem = local.getRawFileSystem();
    }
    FSDataInputStream in;
    try {
      in = fileSystem.open(path());
    } catch (FileNotFoundException | AccessControlException e) {
      throw new UserException(
          "cannot open " + this + "; check that it exists and that you may read it", e);
    }
    try {
      in.seek(offset);
      return in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** The line, from 1, that holds a byte. It reads the file up to there, so it is for errors. */
  public long lineAt(long offset, Configuration configuration) throws IOException {
    try (LineCounter lines = new LineCounter(this, configuration)) {
      return lines.lineAt(offset);
    }
  }

  /** The offset after so many line ends from {@code start} on, or else the end of the text. */
  public long afterLines(long start, int lines, Configuration configuration) throws IOException {
    if (lines == 0) {
      return start;
    }
    try (InputStream in = new BufferedInputStream(open(start, configuration))) {
      long at = start;
      int ended = 0;
      int previous = 0;
      for (int c = in.read(); c >= 0; c = in.read()) {
        boolean secondHalf = c == '\n' && previous == '\r';
        if (ended == lines && !secondHalf) {
          break;
        }
        ended += (c == '\n' || c == '\r') && !secondHalf ? 1 : 0;
        previous = c;
        at++;
      }
      return at;
    }
  }

  /** The name as messages give it. */
  @Override
  public String toString() {
    return location.startsWith(LOCAL) ? location.substring(LOCAL.length()) : location;
  }
}
