package io.dovetail.formats.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dovetail.core.RereadException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;

/** Finds how text files are packed and encoded. */
public final class TextEncoding {
  public static final String WESTERN = "windows-1252";
  private static final String TOPIC = "western";
  private static final int HEAD_BYTES = 64 << 10;

  /** Further files are taken to be like the first, until a scan finds otherwise. */
  private static final int SNIFFED_FILES = 256;

  private TextEncoding() {}

  /** The files, with any packing that their names do not give away. */
  public static List<InputFile> unpacked(List<InputFile> files, Configuration configuration)
      throws IOException {
    List<InputFile> known = new ArrayList<>();
    for (InputFile file : files) {
      Compression packing = file.compression();
      if (known.size() < SNIFFED_FILES) {
        try (InputStream in = file.openStored(0, configuration)) {
          packing = Compression.of(in.readNBytes(16), packing);
        }
      } else if (packing == Compression.NONE
          && file.length() > 0
          && file.extension().equals(files.get(0).extension())
          && files.get(0).compression() == Compression.NONE) {
        packing = known.get(0).compression();
      }
      known.add(file.with(packing, file.charset()));
    }
    return known;
  }

  /** The files, with the encoding that the option names or that their first bytes show. */
  public static List<InputFile> decoded(
      List<InputFile> files, TableOptions options, Configuration configuration) throws IOException {
    Optional<String> given = given(options);
    Set<String> western = options.learnt(TOPIC).keySet();
    List<InputFile> known = new ArrayList<>();
    for (InputFile file : files) {
      String charset =
          given.isPresent()
              ? given.get()
              : western.contains(file.location())
                  ? WESTERN
                  : known.size() < SNIFFED_FILES
                      ? sniff(file, configuration)
                      : known.get(0).charset().startsWith("UTF")
                          ? known.get(0).charset()
                          : UTF_8.name();
      known.add(file.with(file.compression(), charset));
    }
    return known;
  }

  public static Optional<String> given(TableOptions options) {
    try {
      return options.get("encoding").map(name -> Charset.forName(name.strip()).name());
    } catch (IllegalArgumentException unknown) {
      throw options.badValue(
          "encoding",
          "name one such as utf-8, utf-16, windows-1252, windows-1251, gbk or shift_jis");
    }
  }

  /** For a scan that met bytes that are no UTF-8: starts over if the whole file is Western text. */
  public static void rereadIfWestern(String table, InputFile file, Configuration configuration)
      throws IOException {
    if (file.isUtf8() && isWestern(file, Long.MAX_VALUE, configuration)) {
      throw new RereadException(
          table,
          Map.of(TableOptions.correction(TOPIC, file.location()), ""),
          file + " is not UTF-8");
    }
  }

  /** The warning that a guessed code page deserves. */
  public static List<String> guesses(List<InputFile> files, TableOptions options) {
    return files.stream()
        .filter(file -> options.get("encoding").isEmpty() && file.charset().equals(WESTERN))
        .limit(1)
        .map(
            file ->
                file
                    + " is not UTF-8, and is read as "
                    + WESTERN
                    + "; for another code page set the option encoding")
        .toList();
  }

  private static String sniff(InputFile file, Configuration configuration) throws IOException {
    byte[] head;
    try (InputStream in = file.open(0, configuration)) {
      head = Arrays.copyOf(in.readNBytes(4), 4);
    }
    boolean marked = (head[0] & 0xfe) == 0xfe && (head[0] ^ head[1]) == 1;
    if (marked) {
      return head[2] == 0 && head[3] == 0 && file.length() > 2 ? "UTF-32" : "UTF-16";
    }
    if (file.length() >= 4
        && (head[0] == 0) == (head[2] == 0)
        && (head[1] == 0) == (head[3] == 0)
        && (head[0] == 0) != (head[1] == 0)) {
      return head[0] == 0 ? "UTF-16BE" : "UTF-16LE";
    }
    return isWestern(file, HEAD_BYTES, configuration) ? WESTERN : UTF_8.name();
  }

  /**
   * Western text has its accented letters singly, among plain ones. UTF-8 has no such bytes, and in
   * other code pages they fill whole words.
   */
  private static boolean isWestern(InputFile file, long limit, Configuration configuration)
      throws IOException {
    long single = 0;
    long inRuns = 0;
    byte[] run = new byte[64];
    int length = 0;
    try (InputStream in = file.open(0, configuration)) {
      byte[] buffer = new byte[HEAD_BYTES];
      int count = buffer.length;
      for (long read = 0; read < limit && count == buffer.length; read += count) {
        count = in.readNBytes(buffer, 0, buffer.length);
        for (int at = 0; at < count + (count < buffer.length ? 1 : 0); at++) {
          if (at < count && buffer[at] < 0) {
            run[Math.min(length++, run.length - 1)] = buffer[at];
          } else if (length > 0) {
            if (length <= run.length && isUtf8(Arrays.copyOf(run, length))) {
              return false;
            }
            single += length == 1 ? 1 : 0;
            inRuns += length == 1 ? 0 : length;
            length = 0;
          }
        }
      }
    }
    return single > 0 && inRuns <= 2 * single;
  }

  private static boolean isUtf8(byte[] text) {
    return Arrays.equals(text, new String(text, UTF_8).getBytes(UTF_8));
  }
}
