package io.dovetail.formats.registry;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.dovetail.core.UserException;
import io.dovetail.formats.Table;
import io.dovetail.formats.csv.DelimitedFiles;
import io.dovetail.formats.files.FileFormat;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.TableOptions;
import io.dovetail.formats.files.TextEncoding;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;

/** Tells the format of a table's files. */
final class FormatDetection {
  private static final int HEAD_BYTES = 64 << 10;

  private final TableOptions options;
  private final Configuration configuration;

  FormatDetection(TableOptions options, Configuration configuration) {
    this.options = options;
    this.configuration = configuration;
  }

  /**
   * In the format that the option names, else that of the files' extensions, else that of the first
   * file's content.
   */
  Table open(List<InputFile> stored) throws IOException {
    Optional<FileFormat> named = Formats.named(options);
    Optional<FileFormat> claimed = named.or(() -> byExtensions(stored));
    List<InputFile> files =
        claimed.map(FileFormat::isText).orElse(true)
            ? TextEncoding.unpacked(stored, configuration)
            : stored;
    FileFormat format = claimed.isPresent() ? claimed.get() : byContent(files);
    if (format.isText()) {
      refuseUnlessText(files, named.isPresent());
      if (!format.declaresEncoding() || options.get("encoding").isPresent()) {
        files = TextEncoding.decoded(files, options, configuration);
      }
      format = named.isPresent() ? format : takenOver(format, head(files));
    }
    for (InputFile file : files) {
      if (!format.mayHaveNoBytes() && file.length() == 0) {
        throw new UserException(file + " is truncated: it has no bytes; copy or export it again");
      }
    }
    options.requireOnly(format.options(), format.label());
    return format.open(files, options, configuration);
  }

  private Optional<FileFormat> byExtensions(List<InputFile> files) {
    Map<FileFormat, InputFile> found = new LinkedHashMap<>();
    for (InputFile file : files) {
      Formats.withExtension(file.extension()).ifPresent(format -> found.putIfAbsent(format, file));
    }
    if (found.size() > 1) {
      throw new UserException(
          "table "
              + options.tableName()
              + " has files of different formats, such as "
              + found.values().stream()
                  .map(InputFile::toString)
                  .collect(Collectors.joining(" and "))
              + "; pick one kind with a glob such as *.csv");
    }
    return found.keySet().stream().findFirst();
  }

  private FileFormat byContent(List<InputFile> files) throws IOException {
    Optional<FileFormat> binary = recognising(head(files), false);
    if (binary.isPresent()) {
      return binary.get();
    }
    String text = head(TextEncoding.decoded(List.of(first(files)), options, configuration));
    return recognising(text, true).orElse(DelimitedFiles.CSV);
  }

  private static Optional<FileFormat> recognising(String head, boolean text) {
    return Formats.ALL.stream()
        .filter(format -> format.isText() == text && format.recognises(head))
        .findFirst();
  }

  private FileFormat takenOver(FileFormat format, String head) throws IOException {
    for (FileFormat other : Formats.ALL) {
      if (other.takesOver(format, head, options)) {
        return other;
      }
    }
    return format;
  }

  /** Such files would otherwise be reported as text with nonsense in it. */
  private void refuseUnlessText(List<InputFile> files, boolean named) throws IOException {
    String head = head(files);
    Optional<FileFormat> binary = recognising(head, false);
    if (binary.isPresent()) {
      throw new UserException(
          first(files) + " is not text; set the option format=" + binary.get().label());
    }
    if (head.startsWith("\u00d0\u00cf\u0011\u00e0")) {
      throw new UserException(
          first(files)
              + " is an old .xls workbook or another Office file; save it as .xlsx or CSV");
    }
    if (head.startsWith("PK\3\4")) {
      throw new UserException(
          first(files)
              + " is a zip archive or a workbook of another kind; name it .zip, or save the sheet as .xlsx or CSV");
    }
    if (head.startsWith("\u00fd7zXZ")) {
      throw new UserException(first(files) + " is an xz archive; unpack it");
    }
    boolean wide =
        head.matches(
            "(?s)(\u00ff\u00fe|\u00fe\u00ff|\0\0\u00fe\u00ff|[^\0]\0[^\0]\0|\0[^\0]\0[^\0]).*");
    if (!named
        && !wide
        && head.chars().limit(512).filter(c -> c < '\t').count()
            > head.chars().limit(512).count() / 16) {
      throw new UserException(
          first(files)
              + " is not text, nor of a known format; the formats are "
              + Formats.labels());
    }
  }

  private static InputFile first(List<InputFile> files) {
    return files.stream().filter(file -> file.length() > 0).findFirst().orElse(files.get(0));
  }

  private String head(List<InputFile> files) throws IOException {
    try (InputStream in = first(files).open(0, configuration)) {
      return new String(in.readNBytes(HEAD_BYTES), ISO_8859_1);
    }
  }
}
