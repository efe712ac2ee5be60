package io.dovetail.formats.csv;

import io.dovetail.formats.Table;
import io.dovetail.formats.files.DeclaredColumns;
import io.dovetail.formats.files.FileFormat;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.TableOptions;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;

/** Tab-separated text whose columns and comments a standard fixes. */
public abstract class StandardFormat implements FileFormat {
  private static final List<String> OPTIONS =
      List.of("format", "encoding", "columns", "decimal", "null", "on-error", "rejects");

  /**
   * How a file starts.
   *
   * @param lines its first lines, comments included
   * @param rows its first rows, of which the first may be a header; none if it has none
   */
  public record Head(InputFile file, List<String> lines, List<List<String>> rows) {
    /** The fields of the first row, or so many if there is none. */
    public int width(int otherwise) {
      return rows.isEmpty() ? otherwise : rows.get(0).size();
    }
  }

  /**
   * A file's columns.
   *
   * @param aliases further names, each with that of its column
   */
  public record Columns(List<DeclaredColumns.Entry> entries, Map<String, String> aliases) {}

  /** The lines that are no rows. */
  protected abstract Comments comments();

  /** Those of the {@link #comments} that are no header either. */
  protected Comments commentsAboveHeader() {
    return comments();
  }

  /** The names of the columns that every row has. */
  protected abstract List<String> required();

  /** One for each field of the first row. A blank name is made from the position. */
  protected abstract Columns columns(Head head, TableOptions options);

  /** The text that is NULL in every column. */
  protected Optional<String> nullText() {
    return Optional.empty();
  }

  /** For {@link #recognises}: whether the text starts so, after any byte-order mark. */
  protected static boolean hasFirstLine(String head, String start) {
    return head.startsWith(start) || head.startsWith("\u00ef\u00bb\u00bf" + start);
  }

  @Override
  public final boolean isText() {
    return true;
  }

  /** Those that only CSV has make the files CSV, unless the option format names the standard. */
  @Override
  public final List<String> options() {
    return CsvTable.OPTIONS;
  }

  @Override
  public final boolean isSideFile(String lowerCaseName) {
    return Stream.of(".tbi", ".csi", ".idx", ".gzi", ".md5").anyMatch(lowerCaseName::endsWith);
  }

  @Override
  public final Table open(List<InputFile> files, TableOptions options, Configuration configuration)
      throws IOException {
    if (options.hasOnly(OPTIONS)) {
      return CsvTable.of(this, files, options, configuration);
    }
    if (options.get("format").isPresent()) {
      options.requireOnly(OPTIONS, label());
    }
    return CsvTable.of(files, false, options, configuration);
  }
}
