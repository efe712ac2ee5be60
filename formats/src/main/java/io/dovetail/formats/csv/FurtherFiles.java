package io.dovetail.formats.csv;

import io.dovetail.core.UserException;
import io.dovetail.formats.files.ColumnNames;
import io.dovetail.formats.files.DeclaredColumns;
import io.dovetail.formats.files.Excerpt;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.TableOptions;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;

/**
 * Finds the layouts of the files after a table's first. Each has its own comments and title, and
 * its header may name other columns.
 */
final class FurtherFiles {
  private static final int SAME_START_BYTES = 1 << 20;
  private static final Pattern JOB_OUTPUT = Pattern.compile("part-.*|\\d{6}_\\d+.*");

  private final LayoutDetection detection;
  private final TableOptions options;
  private final Configuration configuration;

  FurtherFiles(LayoutDetection detection, TableOptions options, Configuration configuration) {
    this.detection = detection;
    this.options = options;
    this.configuration = configuration;
  }

  /** Whether a first row of words is data after all: the next part of a job's output lacks it. */
  boolean showNoHeader(LayoutDetection.Top top, List<InputFile> others) throws IOException {
    if (!JOB_OUTPUT.matcher(top.file().path().getName()).matches()
        || !new DeclaredColumns(options).isEmpty()
        || HeaderGuess.namesTypedColumn(top.rows())) {
      return false;
    }
    for (InputFile file : others) {
      FirstRows next =
          detection.top(file, Optional.of(top.rows().dialect().delimiter()), true).rows();
      if (next.width() > 0) {
        return next.width() == top.rows().width()
            && !folded(next.rows().get(0)).equals(folded(top.rows().rows().get(0)));
      }
    }
    return false;
  }

  Layouts layouts(Layout first, String mark, List<InputFile> others) throws IOException {
    Layouts layouts = new Layouts();
    layouts.add(first.model(), first);
    boolean named = !first.header().isEmpty();
    byte[] top =
        head(
            first.model(),
            named && !others.isEmpty() ? (int) Math.min(first.start(), SAME_START_BYTES) : 0);
    boolean comparable =
        top.length > 0 && top.length == first.start() && top[top.length - 1] == '\n';
    for (InputFile file : others) {
      if (file.length() == 0) {
        continue;
      }
      // The usual file is settled by one small read.
      byte[] head = head(file, Math.max(1, top.length));
      if (comparable && Arrays.equals(head, top)) {
        layouts.add(file, first);
      } else if (!named
          && options.get("skip").isEmpty()
          && head.length > 0
          && head[0] > ' '
          && ("#/%" + mark).indexOf(head[0]) < 0) {
        layouts.add(file, first.from(0, 0, first.dialect()));
      } else {
        detect(file, first).ifPresent(layout -> layouts.add(file, layout));
      }
    }
    return layouts;
  }

  /** Empty if the file has no rows. */
  private Optional<Layout> detect(InputFile file, Layout first) throws IOException {
    boolean named = !first.header().isEmpty();
    LayoutDetection.Top top = detection.top(file, Optional.of(first.dialect().delimiter()), named);
    if (top.rows().width() == 0) {
      return Optional.empty();
    }
    if (!named) {
      return Optional.of(withoutHeader(top, first));
    }
    Optional<LayoutDetection.Top> atHeader = atHeader(top, first);
    if (atHeader.isPresent()) {
      return Optional.of(like(first, detection.layout(atHeader.get(), true)));
    }
    List<String> names = top.rows().rows().get(0);
    if (names.size() == first.width()
        && options.get("header").isEmpty()
        && !HeaderGuess.isHeader(top.rows(), new DeclaredColumns(options))) {
      // A file that was cut into pieces has its header in the first.
      return Optional.of(withoutHeader(top, first));
    }
    throw new UserException(
        "the columns of "
            + file
            + ", line "
            + (top.preamble() + 1)
            + ", "
            + Excerpt.of(String.join(", ", names))
            + ", differ from those of "
            + first.model()
            + ", "
            + Excerpt.of(String.join(", ", first.header()))
            + "; the files of one table need at least half of their names in common, or the option header=false if these are rows");
  }

  /** At the first of its rows that shares most names with the first file's header. */
  private Optional<LayoutDetection.Top> atHeader(LayoutDetection.Top top, Layout first)
      throws IOException {
    if (isAlike(top.rows().rows().get(0), first.header())) {
      return Optional.of(top);
    }
    // A title that is not taken for one, or a header that was.
    List<String> lines = LayoutDetection.firstLines(top.file(), 0, configuration);
    for (int line = 0;
        line < Math.min(lines.size(), top.preamble() + first.preamble() + Preamble.MAX_LINES);
        line++) {
      List<String> cells = first.dialect().cells(lines.get(line));
      if (folded(cells).equals(folded(first.header()))) {
        FirstRows rows =
            new DialectDetection(top.file(), top.mark(), false, configuration)
                .read(Records.textStart(top.file(), line, configuration), top.rows().dialect());
        return Optional.of(
            new LayoutDetection.Top(top.file(), line, rows, top.mark(), top.commented()));
      }
      if (line >= top.preamble()
          && cells.size() == first.width()
          && cells.stream().noneMatch(String::isBlank)) {
        break;
      }
    }
    return Optional.empty();
  }

  private static boolean isAlike(List<String> names, List<String> header) {
    Set<String> own = folded(names);
    Set<String> known = folded(header);
    long shared = own.stream().filter(known::contains).count();
    return own.equals(known) || (shared > 0 && 2 * shared >= Math.min(own.size(), known.size()));
  }

  private Layout withoutHeader(LayoutDetection.Top top, Layout first) throws IOException {
    return like(
        first,
        first.from(
            top.preamble(),
            Records.textStart(top.file(), top.preamble(), configuration),
            detection.dialect(top, false, first.width())));
  }

  /**
   * What one file shows of empty rows, and of a last delimiter, holds for those with its header.
   */
  private static Layout like(Layout first, Layout own) {
    boolean sameHeader =
        stripped(own.header()).equals(stripped(first.header())) && own.width() == first.width();
    return new Layout(
        own.model(),
        first.dialect().padded()
                && (sameHeader
                    || own.header().stream().skip(1).allMatch(name -> name.startsWith(" ")))
            ? own.dialect().withPadding()
            : own.dialect(),
        own.preamble(),
        own.start(),
        own.header(),
        own.width(),
        sameHeader ? first.trailingDelimiter() : own.trailingDelimiter(),
        first.rules());
  }

  private static List<String> stripped(List<String> names) {
    return names.stream().map(String::strip).toList();
  }

  private static Set<String> folded(List<String> names) {
    return names.stream()
        .filter(name -> !name.isBlank())
        .map(name -> ColumnNames.fold(name.strip()))
        .collect(Collectors.toSet());
  }

  private byte[] head(InputFile file, int bytes) throws IOException {
    if (bytes == 0) {
      return new byte[0];
    }
    try (InputStream in = file.open(0, configuration)) {
      return in.readNBytes(bytes);
    }
  }
}
