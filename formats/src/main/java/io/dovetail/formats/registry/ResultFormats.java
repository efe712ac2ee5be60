package io.dovetail.formats.registry;

import io.dovetail.core.Suggestion;
import io.dovetail.core.UserException;
import io.dovetail.formats.ResultFormat;
import io.dovetail.formats.csv.CsvFormat;
import io.dovetail.formats.files.Excerpt;
import io.dovetail.formats.files.FileFormat;
import io.dovetail.formats.terminal.LinesFormat;
import io.dovetail.formats.terminal.TerminalFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The formats that results are written in. */
public final class ResultFormats {
  private ResultFormats() {}

  public static List<String> names() {
    return Stream.concat(
            Formats.ALL.stream().flatMap(format -> format.resultNames().stream().limit(1)),
            Stream.of("spreadsheet", "table", "lines"))
        .toList();
  }

  public static ResultFormat named(String name) {
    String wanted = name.toLowerCase(Locale.ROOT);
    return switch (wanted) {
      case "spreadsheet" -> CsvFormat.SPREADSHEET;
      case "table" -> new TerminalFormat();
      case "lines" -> new LinesFormat();
      default ->
          writer(wanted)
              .orElseThrow(
                  () ->
                      new UserException(
                          "unknown result format "
                              + Excerpt.of(name)
                              + "; the formats are "
                              + String.join(", ", names())
                              + Suggestion.of(name, names())));
    };
  }

  /** That of a location for which the user has named none. {@code option} is how they could. */
  public static String nameFor(String location, boolean isOneFile, String option) {
    return !isOneFile
        ? "csv"
        : forFileName(location)
            .map(known -> known.extension().substring(1))
            .orElseThrow(
                () ->
                    new UserException(
                        "the ending of "
                            + location
                            + " is not that of a format Dovetail writes; name one with "
                            + option));
  }

  /** The format that a file's extension stands for. The aligned table cuts values, so none does. */
  public static Optional<ResultFormat> forFileName(String fileName) {
    int dot = fileName.lastIndexOf('.');
    return dot < 0
        ? Optional.empty()
        : writer(fileName.substring(dot + 1).toLowerCase(Locale.ROOT));
  }

  private static Optional<ResultFormat> writer(String name) {
    for (FileFormat format : Formats.ALL) {
      if (format.resultNames().contains(name)) {
        return Optional.of(format.writer());
      }
    }
    return Optional.empty();
  }
}
